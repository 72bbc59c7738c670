import { isFigureKind, kindOf, type CellKind } from '../values/cell-kind.ts';
import { namesAllFigures, namesOverFigures, wordsOverFigures, YEAR } from './first-row.ts';
import { figureKindOf, filledCount, hasFigures, isComment, isFilled, kindsOf, standApart, valuesIn } from './grid.ts';
import type { Row } from './table-file.ts';

// Checks that the lines above a header are only titles, comments and settings, before they are left out.

/** A setting, such as `Account,1234`, is a label and a value. */
export const CELLS_IN_A_SETTING = 2;
/** So many settings seldom all have words for their values. */
const MANY_SETTINGS = 4;

/** Whether a line says itself that it is no row, as `# note` and `Date:,2020-01-31` do. */
export function isMarked(line: Row): boolean {
  const labels = line.cells.filter((cell) => cell?.endsWith(':'));
  return isComment(line) || (labels.length > 0 && labels.length <= filledCount(line) / 2);
}

/** Whether the commas of a line are those of a sentence, unlike the commas in a row of the table. */
export function isProse(line: Row, row: Row | undefined): boolean {
  const hasSpacedCommas = ({ text = '' }: Row): boolean => text.replace(/"[^"]*"/g, '').includes(', ');
  return row !== undefined && hasSpacedCommas(line) && !hasSpacedCommas(row);
}

/** Whether a row of words can as well be data with a remark in place of its figures, as in `Al,sick,sick`. */
export const canBeRemark = (row: Row, body: readonly Row[]): boolean =>
  wordsOverFigures(row, body).length === 1 && figureKindOf(body, 0) === undefined;

const lastValueOf = ({ cells }: Row): string => cells.findLast(isFilled)!;
/** A figure has no words. */
const wordCount = (value: string): number => (kindOf(value) === 'text' ? value.trim().split(/\s+/).length : 0);

/** Whether `lines` are the rows of a narrow table under `top`. The rows of a table are alike, and titles are not. */
function startsTable(top: Row, lines: readonly Row[]): boolean {
  const cells = filledCount(top);
  const wideLines = lines.filter((line) => filledCount(line) > CELLS_IN_A_SETTING);
  if (cells > CELLS_IN_A_SETTING) return wideLines.length > (hasFigures(top) ? 1 : 0);
  if (hasFigures(top)) return false;

  const values = lines.filter((line) => filledCount(line) === cells).map(lastValueOf);
  const areOfOneKind = new Set(values.map(kindOf)).size === 1;
  if (cells > 1 && values.length >= MANY_SETTINGS && areOfOneKind) return true;
  // Dates are what titles and settings are made of, so they show nothing.
  const lengths = values.filter((value) => kindOf(value) !== 'date' && !YEAR.test(value)).map(wordCount);
  return lengths.some((length) => {
    const alike = lengths.filter((other) => other === length).length;
    // One amount under a name is a table. Titles are phrases, so it takes more of those to make a list.
    const mostByChance = cells === 1 ? Math.max(1, length) : Math.min(1, length + wordCount(lastValueOf(top)) - 1);
    return alike > Math.max(mostByChance, values.length / 2);
  });
}

/** Whether a line above the header can be the real header, or a row of the same table. */
function canBelong(line: Row, header: Row, body: readonly Row[]): boolean {
  const cells = filledCount(line);
  if (cells === 1) return false;
  const fillsMost = cells > filledCount(header) / 2;
  if (fillsMost && namesAllFigures(line, body) && canBeRemark(header, body)) return true;

  const fitsColumn = (kind: CellKind, column: number): boolean =>
    kind === 'empty' || kind === 'missing' || isFigureKind(kind) === (figureKindOf(body, column) !== undefined);
  const canBeRow = line.cells.length >= header.cells.length && kindsOf(line).every(fitsColumn);
  if (fillsMost && cells >= Math.min(CELLS_IN_A_SETTING + 1, filledCount(header))) return canBeRow || !hasFigures(line);
  // A shorter line is a title or a setting, provided that the header is beyond doubt.
  const repeatsName = new Set(header.cells.filter(isFilled)).size < filledCount(header);
  return canBeRow && (repeatsName || namesOverFigures(header, body).names === 0);
}

/** Returns the first of the lines above `header` that may be part of a table, and so must not be left out unasked. */
export function findTableAmong(titles: readonly Row[], header: Row, body: readonly Row[]): Row | undefined {
  const blocks: Row[][] = [[]];
  for (const [at, title] of titles.entries()) {
    if (!isMarked(title) && !isProse(title, header)) blocks.at(-1)!.push(title);
    if (standApart(title, titles[at + 1] ?? header)) blocks.push([]);
  }

  const labels = new Set(valuesIn(body, 0));
  for (const block of blocks) {
    // A caption may stand above the table.
    const firstWide = block.findIndex((line) => filledCount(line) > 1);
    const [top, ...lines] = block.slice(Math.max(0, firstWide));
    const sharesLabel = lines.some(({ cells }) => labels.has(cells[0] ?? ''));
    if (top && (sharesLabel || startsTable(top, lines))) return top;
  }
  // Of the lines that are set off, only those as full as the header can be part of its table.
  const isNear = (line: Row): boolean => blocks.at(-1)!.includes(line) || filledCount(line) >= filledCount(header);
  return blocks.flat().find((line) => isNear(line) && canBelong(line, header, body));
}
