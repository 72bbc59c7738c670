import { Question } from '../decide.ts';
import type { Options } from '../options.ts';
import { askAboutFooter, footerSize, leaveOutLast, TAIL_ROWS } from './footer.ts';
import type { Row, TableFile } from './table-file.ts';

/** Watches the rows go by for ones that do not belong. What to ask about them depends on how the file ends. */
export class RowChecks {
  private readonly source: TableFile;
  private readonly seeksFooter: boolean;
  private tail: Row[] = [];
  private count = 0;
  private misfits = 0;
  private firstMisfit: { question: Question; index: number } | undefined;

  constructor(source: TableFile, { footer, exact }: Options) {
    this.source = source;
    // A workbook's cells are JSON texts too, but it can end in totals, and has `asText` to show them.
    const mayHaveFooter = !source.isJson || source.asText !== undefined;
    this.seeksFooter = footer === undefined && !exact && mayHaveFooter;
  }

  observe(rows: readonly Row[]): void {
    for (const row of rows) {
      const question = this.source.check?.(row);
      if (question) {
        this.firstMisfit ??= { question, index: this.count };
        this.misfits += 1;
      }
      this.count += 1;
      // Past this, the misfit cannot be part of a footer.
      if (this.firstMisfit && this.count - this.firstMisfit.index > TAIL_ROWS) throw this.firstMisfit.question;
    }
    this.tail = [...this.tail, ...rows.slice(-TAIL_ROWS)].slice(-TAIL_ROWS);
  }

  finish(): void {
    const tail = this.tail.map((row) => this.source.asText?.(row) ?? row);
    const size = this.seeksFooter ? footerSize(tail) : 0;
    const { firstMisfit } = this;
    const rowsFromMisfit = firstMisfit ? this.count - firstMisfit.index : 0;
    if (size > 0 && rowsFromMisfit <= size) throw askAboutFooter(tail.slice(-size));
    if (!firstMisfit) return;
    const { question, index } = firstMisfit;
    const couldBeFooter = this.seeksFooter && index > 0 && this.misfits === rowsFromMisfit;
    if (!couldBeFooter) throw question;
    throw new Question(question.message, question.line, [...question.choices, leaveOutLast(rowsFromMisfit)]);
  }
}
