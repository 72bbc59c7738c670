import { isFigureKind, kindOf, type CellKind } from '../values/cell-kind.ts';
import type { Row } from './table-file.ts';

// Measures a few rows of cells, so that titles, headers and footers can be told from data.

/** The layout of a table is told from this many of its first rows. */
export const SAMPLE_ROWS = 200;
/** This many rows are enough to tell what a column holds. */
export const TELLING_ROWS = 30;

export const isFilled = (cell: string | undefined): cell is string => cell !== undefined && cell !== '';
export const isComment = ({ cells }: Row): boolean => cells[0]?.startsWith('#') ?? false;
export const filledCount = ({ cells }: Row): number => cells.filter(isFilled).length;
/** The number of fields up to the last that holds something. */
export const extentOf = ({ cells }: Row): number => cells.findLastIndex(isFilled) + 1;
export const hasFigures = (row: Row): boolean => kindsOf(row).some(isFigureKind);
export const valuesIn = (rows: readonly Row[], column: number): string[] =>
  rows.map(({ cells }) => cells[column]).filter(isFilled);

/** The commonest number of fields above one, and how many rows have it. A tie goes to the lower rows. */
export function usualWidth(rows: readonly Row[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  let usual = { width: 1, count: 0 };
  for (const { cells } of rows) {
    if (cells.length <= 1) continue;
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (count >= usual.count) usual = { width: cells.length, count };
  }
  return usual;
}

/** The table that most of the rows belong to. */
export interface Shape {
  readonly width: number;
  /** How many columns hold more than a few remarks. */
  readonly usedColumns: number;
  /** Whether a row has the table's width and fills those columns, apart from the first, which a header may not name. */
  isFull(row: Row): boolean;
}

export function shapeOf(rows: readonly Row[]): Shape {
  // In a short file the settings above the table can outnumber its rows, so the lower half is measured too.
  const samples = [rows, rows.slice(Math.floor(rows.length / 2 - 1))];
  const width = Math.max(...samples.map((sample) => usualWidth(sample).width));
  const isUsed = (column: number): boolean =>
    samples.some((sample) => valuesIn(sample, column).length >= Math.max(2, sample.length / 3));
  const columns = Array.from({ length: width }, (_, column) => column).filter(isUsed);
  const isFull = (row: Row): boolean =>
    row.cells.length >= width && extentOf(row) <= width && columns.slice(1).every((at) => isFilled(row.cells[at]));
  return { width, usedColumns: columns.length, isFull };
}

/** Whether an empty line lies between two rows. */
export function standApart(upper: Row | undefined, lower: Row | undefined): boolean {
  if (!upper || !lower) return false;
  const linesOfUpper = upper.cells.join(' ').split(/\r\n|\r|\n/).length;
  return lower.line > upper.line + linesOfUpper;
}

const knownKinds = new WeakMap<Row, CellKind[]>();

export function kindsOf(row: Row): readonly CellKind[] {
  // A row that is commented out is still a row.
  const kinds = knownKinds.get(row) ?? Array.from(row.cells, (cell) => kindOf(cell?.replace(/^# /, '')));
  knownKinds.set(row, kinds);
  return kinds;
}

/** The kind of figure in a column, or `undefined` unless it has more figures than words. */
export function figureKindOf(rows: readonly Row[], column: number): CellKind | undefined {
  const kinds = rows.slice(0, TELLING_ROWS).map((row) => kindsOf(row)[column] ?? 'empty');
  const figures = kinds.filter(isFigureKind);
  const words = kinds.filter((kind) => kind === 'text');
  const middle = Math.floor(figures.length / 2);
  return figures.length > words.length ? figures[middle] : undefined;
}
