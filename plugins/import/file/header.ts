import { decide, Question, type Candidate, type Choice } from '../decide.ts';
import type { Options } from '../options.ts';
import { isFigureKind } from '../values/cell-kind.ts';
import { hasFiguresForNames, looksLikeData, namesOverFigures } from './first-row.ts';
import { extentOf, filledCount, isComment, isFilled, kindsOf, standApart, usualWidth } from './grid.ts';
import type { Row } from './table-file.ts';

/** Whether a name is that of a column of the existing table. */
export type IsKnown = (name: string) => boolean;

export const MOST_TITLE_ROWS = 50;

const headerOn = ({ line }: Row): Choice => ({
  option: `--header=${line}`,
  purpose: `if line ${line} holds the names`,
});

/** Finds the header among the first rows that are not empty. */
class HeaderSearch {
  private readonly rows: readonly Row[];
  private readonly width: number;
  /** The most fields that any row fills. Spreadsheets pad their rows with empty ones. */
  private readonly fullest: number;

  constructor(rows: readonly Row[]) {
    this.rows = rows;
    this.width = usualWidth(rows).width;
    this.fullest = Math.max(...rows.map(filledCount));
  }

  /** The index of the header, or of the first row of data if there is none. */
  find(): number {
    const { rows } = this;
    let top = rows.findIndex((_, at) => !this.isPlainTitle(at));
    for (let at = top + 1; at < Math.min(rows.length, MOST_TITLE_ROWS) && !this.isData(at - 1); at += 1) {
      if (!this.couldReplace(top, at)) continue;
      const isRuledOut = rows.slice(top, at).every((row) => this.isTitleAbove(row, at));
      if (!isRuledOut && this.hasOneStrayWord(at)) continue;
      const left = isRuledOut ? [at] : [top, at];
      const doubt = `the names can be on line ${rows[top]!.line} or on line ${rows[at]!.line}`;
      top = decide(
        left.map((index) => this.candidate(index)),
        doubt,
      );
    }
    return top;
  }

  /** A header that is set off from figures above it, such as the settings of an instrument. */
  findLower(top: number): Row | undefined {
    const { rows } = this;
    const isHeader = (at: number): boolean => standApart(rows[at - 1]!, rows[at]) && this.namesAllFigures(at);
    return rows.slice(0, MOST_TITLE_ROWS).find((_, at) => at > top && isHeader(at));
  }

  private candidate(at: number): Candidate<number> {
    return { ...headerOn(this.rows[at]!), reading: at, gives: String(at) };
  }

  private below(at: number): readonly Row[] {
    return this.rows.slice(at + 1);
  }

  private fits(row: Row): boolean {
    return row.cells.length >= this.width && extentOf(row) <= this.width;
  }

  private isData(at: number): boolean {
    const row = this.rows[at]!;
    const below = this.below(at);
    if (!this.fits(row) || filledCount(row) <= this.fullest / 2) return false;
    // A figure with words under it may be the date in a title.
    const [next] = below;
    const isOverFigures = !next || kindsOf(next).some(isFigureKind) || namesOverFigures(row, below).columns > 0;
    return isOverFigures && hasFiguresForNames(row, below);
  }

  private namesAllFigures(at: number): boolean {
    const row = this.rows[at]!;
    const { names, columns } = namesOverFigures(row, this.below(at));
    return row.cells.length >= this.width && names > 0 && names === columns;
  }

  /** A row that no table would have for its header. */
  private isPlainTitle(at: number): boolean {
    const row = this.rows[at]!;
    const below = this.below(at);
    if (this.width === 1) return /^(#$|# |```)/.test(row.cells[0] ?? '') && below.length > 0;
    const isOddWidth = !this.fits(row) && below.every(({ cells }) => cells.length !== row.cells.length);
    if (isOddWidth && standApart(row, below[0]) && !this.isData(at + 1)) return true;

    const filled = filledCount(row);
    const fuller = below.slice(0, MOST_TITLE_ROWS).findIndex((other) => filledCount(other) > filled);
    if (fuller < 0) return false;
    if (row.cells.length === 1) return true;
    // A remark beside one row does not make titles of all the rows above it.
    const rest = below.slice(fuller);
    if (rest.filter((other) => filledCount(other) > filled).length < Math.max(2, rest.length / 3)) return false;
    if (filled === 1 && this.width > 2) return true;
    if (this.isData(at + 1 + fuller)) return false;
    if (filled === 1) return isFilled(row.cells[0]);
    return filled <= filledCount(below[fuller]!) / 2 && (standApart(row, below[0]) || isComment(row));
  }

  /** Whether the row at `at` has a claim to be the header, in place of the one at `top`. */
  private couldReplace(top: number, at: number): boolean {
    const row = this.rows[at]!;
    if (this.namesAllFigures(at))
      return filledCount(row) > this.fullest / 2 && !hasFiguresForNames(row, this.below(at));
    const hasOnlyWords = !kindsOf(row).some(isFigureKind) && !this.isData(at);
    return at === top + 1 && hasOnlyWords && filledCount(row) > 2 * filledCount(this.rows[top]!);
  }

  /** In a wide table, a lone word at the top of the only column of figures is more likely a value, such as `unknown`. */
  private hasOneStrayWord(at: number): boolean {
    return this.width > 2 && namesOverFigures(this.rows[at]!, this.below(at)).names === 1;
  }

  /** Whether `row` is ruled out as the header, given the names at `at`. */
  private isTitleAbove(row: Row, at: number): boolean {
    const header = this.rows[at]!;
    const { names } = namesOverFigures(header, this.below(at));
    if (names === 0) return false;
    if (!this.fits(row) || isComment(row) || kindsOf(row).some(isFigureKind)) return true;
    if (filledCount(row) === 1 || filledCount(row) <= filledCount(header) / 2) return true;
    // One word among figures may be a stray value, but several in a row are names.
    const isSetOff = standApart(row, header) && !standApart(header, this.rows[at + 1]);
    return names > 1 && (isSetOff || filledCount(row) < filledCount(header));
  }
}

/** Without a header, only a row that is not even separated can be taken for a title. */
function firstSeparated(rows: readonly Row[]): number {
  const at = rows.findIndex(({ cells }) => cells.length > 1);
  return Math.max(0, at);
}

function firstWithKnownNames(rows: readonly Row[], isKnown: IsKnown): number {
  return rows.slice(0, MOST_TITLE_ROWS).findIndex((row) => {
    const known = row.cells.filter(isFilled).filter(isKnown);
    return known.length > Math.max(1, filledCount(row) / 2);
  });
}

/**
 * The index of the row at which the table starts, which is its header unless the options say that it has none.
 * `rows` are the first that are not empty, from the line that the options name.
 */
export function findTop(rows: readonly Row[], options: Options, isKnown: IsKnown): number {
  if (rows.length === 0 || options.header !== undefined || options.exact) return 0;
  if (options.noHeader) return options.skip === undefined ? firstSeparated(rows) : 0;
  const known = firstWithKnownNames(rows, isKnown);
  if (known >= 0) return known;

  const search = new HeaderSearch(rows);
  const at = search.find();
  const top = rows[at]!;
  if (top.cells.filter(isFilled).some(isKnown) || !looksLikeData(top, rows.slice(at + 1))) return at;
  const lower = search.findLower(at);
  // A header may name fewer columns than the rows fill, and then looks like a title.
  const upper = rows.slice(0, at).findLast(({ cells }) => cells.length === top.cells.length);
  const needsSkip = at !== firstSeparated(rows) || options.skip !== undefined;
  throw new Question('the first row looks like data, not like column names', top.line, [
    ...(upper ? [headerOn(upper)] : []),
    ...(lower ? [headerOn(lower)] : []),
    { option: needsSkip ? `--skip=${top.line - 1} --no-header` : '--no-header', purpose: 'if it is data' },
    { option: `--header=${top.line}`, purpose: 'if it holds the names' },
  ]);
}
