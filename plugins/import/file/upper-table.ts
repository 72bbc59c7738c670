import { isFigureKind, kindOf, type CellKind } from '../values/cell-kind.ts';
import { namesAllFigures, namesOverFigures, YEAR } from './first-row.ts';
import { figureKindOf, filledCount, hasFigures, isFilled, kindsOf, standApart, valuesIn } from './grid.ts';
import type { Row } from './table-file.ts';
import { canBeRemark, CELLS_IN_A_SETTING, isMarked, isProse } from './titles.ts';

// Checks that the lines above a header hold no rows, before they are left out.

/** So many settings seldom have values that are all of one kind. */
const MANY_SETTINGS = 4;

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
  // One amount under a name is a table. Titles are phrases, so it takes more of those to make a list.
  const hasName = cells > 1 && wordCount(lastValueOf(top)) === 1;
  const mostByChance = (length: number): number => (cells === 1 ? Math.max(1, length) : Number(length > 0 || !hasName));
  const countAlike = (length: number): number => lengths.filter((other) => other === length).length;
  return lengths.some((length) => countAlike(length) > Math.max(mostByChance(length), values.length / 2));
}

/** Whether a header names figures, and has no name that comes again, in the header or in its column. */
function isBeyondDoubt(header: Row, body: readonly Row[]): boolean {
  const repeatsName = new Set(header.cells.filter(isFilled)).size < filledCount(header);
  const hasValueForName = header.cells.some((cell = '', column) => valuesIn(body, column).includes(cell));
  return !repeatsName && !hasValueForName && namesOverFigures(header, body).names > 0;
}

/** Whether a line above the header can be the real header, or a row of the same table. */
function canBelong(line: Row, isSetOff: boolean, header: Row, body: readonly Row[]): boolean {
  const cells = filledCount(line);
  if (cells === 1) return false;
  const fitsColumn = (kind: CellKind, column: number): boolean =>
    kind === 'empty' || kind === 'missing' || isFigureKind(kind) === (figureKindOf(body, column) !== undefined);
  const canBeRow = line.cells.length >= header.cells.length && kindsOf(line).every(fitsColumn);
  const fillsMost = cells > filledCount(header) / 2;
  const isMoreThanSetting = fillsMost && (cells > CELLS_IN_A_SETTING || cells >= filledCount(header));

  if (isSetOff) return isMoreThanSetting && canBeRow;
  if (fillsMost && namesAllFigures(line, body) && canBeRemark(header, body)) return true;
  return (isMoreThanSetting || !isBeyondDoubt(header, body)) && (canBeRow || !hasFigures(line));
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
  return blocks.flat().find((line) => canBelong(line, !blocks.at(-1)!.includes(line), header, body));
}
