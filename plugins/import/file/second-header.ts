import { CAPITALISED, isLowerCase, wordsOverFigures } from './first-row.ts';
import { extentOf, figureKindOf, filledCount, hasFigures, isFilled, standApart, valuesIn } from './grid.ts';
import type { Row } from './table-file.ts';

// Looks for a row of names below the header: a second heading, or the header of a further table.

/** A row of data can show two signs by chance, as `Ann,not measured,refused` and `,Al,absent` do. */
const SIGNS_OF_NAMES = 3;
const UNIT = /^[[(].*[\])]$|[%°/€$£]|^\p{Ll}{1,2}$/u;

export interface SecondHeader {
  readonly row: Row;
  /** Otherwise the row is more likely data. */
  readonly isLikely: boolean;
}

/** Counts the signs that a row of words holds names. Each different word above figures is one, and a strong sign two. */
function countSigns(row: Row, header: Row, body: readonly Row[]): number {
  const cells = row.cells.flatMap((text, column) => (isFilled(text) ? [{ text, column }] : []));
  const overWords = cells.filter(({ column }) => !figureKindOf(body, column));
  const novel = overWords.filter(({ text, column }) => !valuesIn(body, column).includes(text));
  // Headings repeat each other, as `Response` and `Open-Ended Response` do.
  const echoes = novel.filter((cell) => cells.some((other) => other !== cell && other.text.endsWith(cell.text)));
  const hasOtherCase = novel.some(({ text, column }) => {
    const values = valuesIn(body, column);
    return values.length > 1 && values.every((value) => isLowerCase(value) !== isLowerCase(text));
  });
  // A heading that spans columns is saved once with gaps after it, or once for each column.
  const lacksOwnName = (column: number): boolean =>
    column > 0 && (!isFilled(header.cells[column]) || header.cells[column] === header.cells[column - 1]);
  const canHoldRemarks = (column: number): boolean => column >= extentOf(header) && !figureKindOf(body, column);
  const words = wordsOverFigures(row, body);

  const weakSigns = [
    // A row of data starts with its own name or number, and its remarks are seldom capitalised.
    !isFilled(row.cells[0]) && isFilled(body[0]!.cells[0]),
    words.length > 1 && words.every((word) => CAPITALISED.test(word)),
    words.some((word) => UNIT.test(word)),
    echoes.length > 0,
    // Nothing in the row is a value like those under it.
    echoes.length === overWords.length,
  ];
  const strongSigns = [
    cells.some(({ column }) => lacksOwnName(column) && !canHoldRemarks(column)),
    novel.some(({ text, column }) => text === header.cells[column]),
    hasOtherCase,
  ];
  return words.length + weakSigns.filter(Boolean).length + 2 * strongSigns.filter(Boolean).length;
}

/** Looks at the row under the header, which is `rows[0]`, and at each row that an empty line sets off. */
export function findSecondHeader(rows: readonly Row[]): SecondHeader | undefined {
  let possible: SecondHeader | undefined;
  for (const [at, row] of rows.entries()) {
    const body = rows.slice(at + 1);
    if (at === 0 || body.length === 0) continue;
    // Files that were joined repeat their header.
    if (row.cells.join() === rows[0]!.cells.join()) possible ??= { row, isLikely: false };
    const hasCaption = at > 1 && filledCount(rows[at - 1]!) === 1 && standApart(rows[at - 2], rows[at - 1]);
    const followsGap = hasCaption || standApart(rows[at - 1], row);
    const startsBlock = followsGap && filledCount(row) > 1 && !standApart(row, body[0]);
    if ((at > 1 && !startsBlock) || hasFigures(row)) continue;

    const signs = countSigns(row, rows[0]!, body) + Number(startsBlock) + Number(hasCaption);
    if (signs >= SIGNS_OF_NAMES) return { row, isLikely: true };
    if (at > 1 || wordsOverFigures(row, body).length > 0) possible ??= { row, isLikely: false };
  }
  return possible;
}
