import { hasFiguresForNames, namesAllFigures, wordsOverFigures } from './first-row.ts';
import { figureKindOf, filledCount, hasFigures, isComment, isFilled, standApart, type Shape } from './grid.ts';
import { COMMENT } from './opening.ts';
import type { Row } from './table-file.ts';

// Tells titles, comments and settings from a header.

/** A setting, such as `Account,1234`, is a label and a value. */
export const CELLS_IN_A_SETTING = 2;
const MARKDOWN_HEADING_OR_FENCE = /^(?:#$|# |```)/;

/** Whether a line says itself that it is no row, as `# note` and `Date:,2020-01-31` do. */
export function isMarked(line: Row): boolean {
  const cells = line.cells.filter(isFilled);
  const hasLabels = cells.every((cell, at) => cell.endsWith(':') === (at % 2 === 0));
  // `#ff0000,1,2` is a row.
  return hasLabels || COMMENT.test(line.cells[0] ?? '') || (isComment(line) && !hasFigures(line));
}

/** Whether the commas of a line are those of a sentence, unlike the commas in a row of the table. */
export function isProse(line: Row, row: Row): boolean {
  const hasSpacedCommas = ({ text = '', cells }: Row): boolean =>
    text.includes(', ') && !cells.some((cell) => cell?.includes(', '));
  return hasSpacedCommas(line) && !hasSpacedCommas(row);
}

/** Whether a row of words can as well be data with a remark in place of its figures, as in `Al,sick,sick`. */
export const canBeRemark = (row: Row, body: readonly Row[]): boolean =>
  wordsOverFigures(row, body).length === 1 && figureKindOf(body, 0) === undefined;

/** Whether a row is less like a header than the next one, even though it has as many cells. */
export function givesWay(row: Row, [next, ...rest]: readonly Row[]): boolean {
  if (!next) return false;
  if (isProse(row, next)) return isComment(row) || standApart(row, next);
  // Years and ranges are names in `region,2019,2020`.
  const headsColumns = namesAllFigures(row, rest) && !figureKindOf(rest, 0);
  const isLikeSetting = isMarked(row) || (hasFigures(row) && !hasFigures(next) && !headsColumns);
  return isLikeSetting && !canBeRemark(next, rest);
}

/** Whether the row at `at` is no header, given that all the rows above it are titles. */
export function isPlainTitle(rows: readonly Row[], at: number, shape: Shape): boolean {
  const [row, next, ...rest] = rows.slice(at);
  if (!row || !next) return false;
  if (shape.width === 1) return MARKDOWN_HEADING_OR_FENCE.test(row.cells[0] ?? '');
  const cells = filledCount(row);
  if (shape.isFull(row) && cells >= filledCount(next) / 2) return false;
  if (row.cells.length === 1 || (cells === 1 && shape.usedColumns > 2)) return true;

  // The row right above the data is its header, however few names it has.
  const isNextWide = shape.isFull(next) || filledCount(next) > CELLS_IN_A_SETTING;
  if (isNextWide && hasFiguresForNames(next, rest)) return false;
  const isLikeTitleAbove = at > 0 && cells <= filledCount(rows[at - 1]!);
  if (cells === 1 || isLikeTitleAbove || hasFigures(row) || isMarked(row)) return true;
  if (!standApart(row, next)) return cells < shape.usedColumns / 2;
  const hasOddWidth = [next, ...rest].every((other) => other.cells.length !== row.cells.length);
  return hasOddWidth || cells <= shape.usedColumns / 2;
}
