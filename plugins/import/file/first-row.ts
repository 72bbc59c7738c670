import { isFigureKind } from '../values/cell-kind.ts';
import { figureKindOf, hasFigures, isFilled, kindsOf, valuesIn } from './grid.ts';
import type { Row } from './table-file.ts';

// Whether a row holds names or data, judged by the rows below it.

export const YEAR = /^(?:19|20)\d\d$/;
const NEAR_A_YEAR = /^[12]\d{3}$/;
/** Fewer rows than this have the same pattern by chance. */
const FEWEST_ALIKE = 2;
export const CAPITALISED = /^\p{Lu}\p{Ll}/u;

export const isLowerCase = (text: string): boolean => /\p{Ll}/u.test(text) && !/\p{Lu}/u.test(text);

/** Years head columns, unless those hold years too, or the row has other figures. */
function hasYearHeadings(row: Row, body: readonly Row[]): boolean {
  const columns = kindsOf(row).flatMap((kind, column) => (isFigureKind(kind) ? [column] : []));
  const years = columns.map((column) => row.cells[column]!);
  if (years.length === 0 || !years.every((year) => YEAR.test(year))) return false;
  const below = columns.flatMap((column) => valuesIn(body, column));
  if (new Set(years).size === 1) return body.length > 0 && !below.some((value) => NEAR_A_YEAR.test(value));
  return below.filter((value) => YEAR.test(value)).length <= below.length / 2;
}

/** What a row has at the top of the columns of figures below it. */
export interface Heads {
  readonly columns: number;
  readonly names: number;
  /** The row has a figure of its own above one of them, and no name before that. */
  readonly startsWithFigure: boolean;
}

export function namesOverFigures(row: Row, body: readonly Row[]): Heads {
  const yearsAreNames = hasYearHeadings(row, body);
  const heads = { columns: 0, names: 0, startsWithFigure: false };
  kindsOf(row).forEach((kind, column) => {
    const below = figureKindOf(body, column);
    // A column of row labels often has no name.
    if (below === undefined || (column === 0 && kind === 'empty')) return;
    // Dates and ranges such as 0-14 can name columns of numbers.
    const headsNumbers = below === 'number' && isFigureKind(kind) && kind !== 'number';
    if (kind === 'text' || headsNumbers || (kind === 'number' && yearsAreNames)) heads.names += 1;
    else if (isFigureKind(kind) && heads.names === 0) heads.startsWithFigure = true;
    heads.columns += 1;
  });
  return heads;
}

export function namesAllFigures(row: Row, body: readonly Row[]): boolean {
  const { names, columns } = namesOverFigures(row, body);
  return names > 0 && names === columns;
}

/** The different words that a row has above columns of figures. */
export function wordsOverFigures(row: Row, body: readonly Row[]): string[] {
  const words = row.cells.filter((_, column) => kindsOf(row)[column] === 'text' && figureKindOf(body, column));
  return [...new Set(words as string[])];
}

/** Whether a row has figures, or nothing, where its names would be. `id,1,2` has names, and `7,n.d.,2` has not. */
export function hasFiguresForNames(row: Row, body: readonly Row[]): boolean {
  const { names, columns, startsWithFigure } = namesOverFigures(row, body);
  if (startsWithFigure) return true;
  if (names > 0 || hasYearHeadings(row, body)) return false;
  return columns > 0 || hasFigures(row);
}

/** `AB-12` and `XY-34` have the same pattern. */
const patternOf = (value: string): string => value.replace(/\p{L}/gu, 'a').replace(/\d/g, '0');

/** Among words, a value gives itself away by coming again, or by being a code like the rest. */
function blendsIn(cell: string | undefined, below: readonly string[]): boolean {
  if (!isFilled(cell) || below.length < FEWEST_ALIKE) return false;
  if (below.filter((value) => value === cell).length >= FEWEST_ALIKE) return true;
  return /\d/.test(cell) && below.every((value) => patternOf(value) === patternOf(cell));
}

export function looksLikeData(row: Row, body: readonly Row[]): boolean {
  if (hasFiguresForNames(row, body)) return true;
  if (namesOverFigures(row, body).names > 0) return false;
  // Files that were joined repeat their header.
  const others = body.filter(({ cells }) => cells.join() !== row.cells.join());
  return row.cells.some((cell, column) => blendsIn(cell, valuesIn(others, column)));
}
