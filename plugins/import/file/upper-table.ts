import { isFigureKind, kindOf, type CellKind } from '../values/cell-kind.ts';
import { CAPITALISED, isLowerCase, namesAllFigures, namesOverFigures, wordsOverFigures, YEAR } from './first-row.ts';
import { figureKindOf, filledCount, hasFigures, isFilled, kindsOf, standApart, valuesIn } from './grid.ts';
import type { Row } from './table-file.ts';
import { canBeRemark, CELLS_IN_A_SETTING, isMarked, isProse } from './titles.ts';

// Checks that the lines above a header hold no rows, before they are left out.

/** So many settings seldom have values that are all of one kind. */
const MANY_SETTINGS = { words: 4, figures: 3 };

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
  const kinds = new Set(values.map(kindOf));
  const many = kinds.has('text') ? MANY_SETTINGS.words : MANY_SETTINGS.figures;
  if (cells > 1 && kinds.size === 1 && values.length >= many) return true;
  // Dates are what titles and settings are made of, so they show nothing.
  const lengths = values.filter((value) => kindOf(value) !== 'date' && !YEAR.test(value)).map(wordCount);
  // One amount under a name is a table. Titles are phrases, so it takes more of those to make a list.
  const hasName = cells > 1 && wordCount(lastValueOf(top)) === 1;
  const mostByChance = (length: number): number => (cells === 1 ? Math.max(1, length) : Number(length > 0 || !hasName));
  const countAlike = (length: number): number => lengths.filter((other) => other === length).length;
  return lengths.some((length) => countAlike(length) > Math.max(mostByChance(length), values.length / 2));
}

/** Whether a header has the marks of a row: a name that comes again, or lower-case remarks after a name like `Bob`. */
function isLikeRow(header: Row, body: readonly Row[]): boolean {
  const repeatsName = new Set(header.cells.filter(isFilled)).size < filledCount(header);
  const hasValueForName = header.cells.some((cell = '', column) => valuesIn(body, column).includes(cell));
  const hasRemarks = wordsOverFigures(header, body).some(isLowerCase) && !figureKindOf(body, 0);
  return repeatsName || hasValueForName || (hasRemarks && CAPITALISED.test(header.cells[0] ?? ''));
}

/** Whether a line above the header can be the real header, or a row of the same table. */
function canBelong(line: Row, isSetOff: boolean, header: Row, body: readonly Row[]): boolean {
  const cells = filledCount(line);
  const fitsColumn = (kind: CellKind, column: number): boolean =>
    kind === 'empty' || kind === 'missing' || isFigureKind(kind) === (figureKindOf(body, column) !== undefined);
  const canBeRow = line.cells.length >= header.cells.length && kindsOf(line).every(fitsColumn);
  const fillsMost = cells > filledCount(header) / 2;
  const isMoreThanSetting = fillsMost && (cells > CELLS_IN_A_SETTING || cells >= filledCount(header));

  if (cells === 1) {
    const isLikeLabel = canBeRow && wordCount(lastValueOf(line)) <= wordCount(header.cells[0] ?? '');
    return !isSetOff && isLikeLabel && (isLikeRow(header, body) || body.some((row) => filledCount(row) === 1));
  }
  if (isSetOff) return isMoreThanSetting && canBeRow;
  if (fillsMost && namesAllFigures(line, body) && canBeRemark(header, body)) return true;
  const isHeaderInDoubt = isLikeRow(header, body) || namesOverFigures(header, body).names === 0;
  return (isMoreThanSetting || isHeaderInDoubt) && (canBeRow || !hasFigures(line));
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
    // A line that starts as one of the rows below does is no title.
    const sharesLabel = lines.some(({ cells }) => labels.has(cells[0] ?? ''));
    if (top && (sharesLabel || startsTable(top, lines))) return top;
  }
  // One cell on the first line is a title.
  const lines = blocks.flat().filter((line, at) => at > 0 || filledCount(line) > 1);
  const found = lines.find((line) => canBelong(line, !blocks.at(-1)!.includes(line), header, body));
  return found && filledCount(found) === 1 ? blocks.at(-1)![0] : found;
}
