import { Question } from '../decide.ts';
import type { Options } from '../options.ts';
import type { Problem } from '../problem.ts';
import { askAboutFooter, footerSize, isCalledSummary, signsOfTotal, TAIL_ROWS } from './footer.ts';
import type { Row, TableFile } from './table-file.ts';

/** Watches the rows go by for ones that do not belong. What to ask about them depends on how the file ends. */
export class RowChecks {
  private readonly source: TableFile;
  private readonly seeksFooter: boolean;
  private readonly setsMisfitsAside: boolean;
  private tail: Row[] = [];
  private first: Row | undefined;
  private count = 0;
  private misfits = 0;
  private firstMisfit: { question: Question; index: number } | undefined;

  constructor(source: TableFile, { footer, exact, rejects }: Options) {
    this.source = source;
    this.setsMisfitsAside = rejects !== undefined;
    // A workbook's cells are JSON texts too, but it can end in totals, and has `asText` to show them.
    const mayHaveFooter = source.delimiter !== undefined || source.asText !== undefined;
    this.seeksFooter = footer === undefined && !exact && mayHaveFooter;
  }

  /** Returns the rows to learn the columns from. Those that `--rejects` will set aside are not among them. */
  observe(all: readonly Row[]): readonly Row[] {
    const { source, setsMisfitsAside } = this;
    const rows = setsMisfitsAside ? all.filter((row) => !source.check?.(row)) : all;
    if (!setsMisfitsAside) for (const row of rows) this.note(source.check?.(row));
    this.first ??= rows[0];
    this.tail = [...this.tail, ...rows.slice(-TAIL_ROWS)].slice(-TAIL_ROWS);
    return rows;
  }

  /** Asks about the rows that do not belong. Returns a warning if a row may be a total, but is more likely data. */
  finish(): string | undefined {
    const asText = (row: Row): Row => this.source.asText?.(row) ?? row;
    const tail = this.tail.map(asText);
    const size = this.seeksFooter ? footerSize(tail) : 0;
    const { firstMisfit } = this;
    const rowsFromMisfit = firstMisfit ? this.count - firstMisfit.index : 0;
    if (size > 0 && rowsFromMisfit <= size) throw askAboutFooter(tail.slice(-size));
    if (firstMisfit) {
      const { question, index } = firstMisfit;
      const couldBeFooter = this.seeksFooter && index > 0 && this.misfits === rowsFromMisfit;
      if (!couldBeFooter) throw question;
      const leaveOut = { option: `--footer=${rowsFromMisfit}`, purpose: 'to end the table before this row' };
      throw new Question(question.message, question.line, [...question.choices, leaveOut]);
    }

    const last = tail.at(-1);
    if (!this.seeksFooter || !last) return undefined;
    if (signsOfTotal(last, tail.slice(0, -1)) > 0 || isCalledSummary(last))
      return `line ${last.line} may be a total, and is loaded as a row (--footer=1 leaves it out)`;
    const summary = [asText(this.first!), ...tail].find(isCalledSummary);
    return summary && `line ${summary.line} may be a total, and is loaded as a row`;
  }

  private note(problem: Problem | undefined): void {
    if (problem) {
      if (!(problem instanceof Question)) throw problem;
      this.firstMisfit ??= { question: problem, index: this.count };
      this.misfits += 1;
    }
    this.count += 1;
    // Past this, the misfit cannot be part of a footer.
    if (this.firstMisfit && this.count - this.firstMisfit.index > TAIL_ROWS) throw this.firstMisfit.question;
  }
}
