import { Question } from '../decide.ts';
import { readNumber } from '../values/number-text.ts';
import { figureKindOf, filledCount, hasFigures, isFilled, kindsOf, standApart } from './grid.ts';
import type { Row } from './table-file.ts';

// Finds totals and notes among the last rows of a table.

/** How many of the last rows are looked at. */
export const TAIL_ROWS = 200;
const MOST_FOOTER_ROWS = 20;

const TOTAL_WORDS =
  '(?:grand ?|sub-? ?)?totals?|sum|summe|(?:ins)?gesamt(?:summe)?|totaal|total[et]|summa|suma|razem|celkem|toplam|итого|всего|合計|合计|总计|합계';
const ONLY_TOTAL = new RegExp(`^(?:${TOTAL_WORDS}):?$`, 'iu');
const WITH_TOTAL = new RegExp(`^(?:${TOTAL_WORDS})(?![\\p{L}])|\\s(?:${TOTAL_WORDS}):?$`, 'iu');
const ONLY_AVERAGE = /^(?:average|avg|mean|durchschnitt|mittelwert|moyenne|promedio):?$/i;
const NOTE = /^(?:[#*†]+ |(?:generated|exported|printed) )/i;
/** The notes that no value starts like, even if a comma makes them as wide as a row. */
const CREDIT = /^(?:©|\(\d+ rows?\b|(?:sources?|notes?|quelle|fuente)\s?:)/i;
/** Smaller numbers add up by chance. */
const SMALLEST_SUM = 10;
const ROUNDING = 1e-9;
const SIGNS_OF_A_TOTAL = 2;

const labelOf = (row: Row): string => row.cells[kindsOf(row).indexOf('text')]?.trim() ?? '';
const isLoneText = (row: Row): boolean => filledCount(row) === 1 && kindsOf(row)[0] === 'text';
const amountOf = (cell = ''): number => Number((readNumber(cell, 'point') ?? readNumber(cell, 'comma'))?.plain ?? 0);

/** Whether a row has figures, and a label such as `Subtotal` or `Average`. */
export function isCalledSummary(row: Row): boolean {
  const label = row.cells.find(isFilled) ?? '';
  return (ONLY_TOTAL.test(label) || ONLY_AVERAGE.test(label)) && hasFigures(row);
}

function isSum(row: Row, above: readonly Row[], column: number): boolean {
  const terms = above.map(({ cells }) => amountOf(cells[column])).filter((term) => term !== 0);
  const sum = terms.reduce((total, term) => total + term, 0);
  const surplus = (amountOf(row.cells[column]) - sum) / sum;
  // A long table's total is more than the sum of the rows that are in view.
  const isLong = above.length >= TAIL_ROWS - MOST_FOOTER_ROWS;
  return terms.length > 1 && sum >= SMALLEST_SUM && surplus > -ROUNDING && (isLong || surplus < ROUNDING);
}

/** One sign of a total, such as sums or the word in "Total Recall", comes about by chance. Two do not. */
export function signsOfTotal(row: Row, above: readonly Row[]): number {
  const words = kindsOf(row).filter((kind) => kind === 'text');
  if (row.cells.length === 1 || filledCount(row) === words.length || words.length > 1) return 0;
  if (ONLY_TOTAL.test(labelOf(row))) return SIGNS_OF_A_TOTAL;

  const numberColumns = kindsOf(row).flatMap((kind, column) => (kind === 'number' ? [column] : []));
  const sums = numberColumns.filter((column) => isSum(row, above, column));
  // Among "Total assets" and "Total debt", one more is data.
  const isCalledTotal = WITH_TOTAL.test(labelOf(row)) && !above.some((other) => WITH_TOTAL.test(labelOf(other)));
  if (isCalledTotal) return sums.length > 0 ? 2 : 1;
  if (sums.length === 0 || sums.length < numberColumns.length) return 0;
  return isFilled(row.cells[0]) ? 1 : 2;
}

function isNote(row: Row, above: readonly Row[]): boolean {
  const isCredit = ({ cells }: Row): boolean => CREDIT.test(cells[0]?.trim() ?? '');
  if (isCredit(row)) return above.filter(isCredit).length < above.length / 2;
  const body = above.filter((other) => filledCount(other) > 1);
  if (!isLoneText(row) || body.length <= above.length / 2) return false;
  const isSetOff =
    standApart(body.at(-1), above[above.indexOf(body.at(-1)!) + 1] ?? row) && !standApart(body.at(-2), body.at(-1));
  const isPhrase = labelOf(row).includes(' ');
  return NOTE.test(labelOf(row)) || (isPhrase && (isSetOff || figureKindOf(body, 0) !== undefined));
}

/** How many rows at the end of `tail` look like totals or notes. */
export function footerSize(tail: readonly Row[]): number {
  let size = 0;
  for (let at = tail.length - 1; at > 0 && tail.length - at <= MOST_FOOTER_ROWS; at -= 1) {
    const row = tail[at]!;
    const above = tail.slice(0, at);
    if (isNote(row, above) || signsOfTotal(row, above) >= SIGNS_OF_A_TOTAL) size = tail.length - at;
    else if (!isLoneText(row)) break;
  }
  return size;
}

export function askAboutFooter(footer: readonly Row[]): Question {
  const isOne = footer.length === 1;
  const what = footer.every(isLoneText) ? 'a note' : 'a total';
  const doubt = isOne ? `the last row looks like ${what}` : `the last ${footer.length} rows look like totals or notes`;
  return new Question(`${doubt}, not like data`, footer[0]!.line, [
    { option: `--footer=${footer.length}`, purpose: `to leave ${isOne ? 'it' : 'them'} out` },
    { option: '--footer=0', purpose: `to load ${isOne ? 'it' : 'them'}` },
  ]);
}
