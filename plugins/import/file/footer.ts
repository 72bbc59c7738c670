import { countOf } from 'tusq/kit';
import { Question, type Choice } from '../decide.ts';
import { readNumber } from '../values/number-text.ts';
import { figureKindOf, filledCount, isFilled, kindsOf, standApart } from './grid.ts';
import type { Row } from './table-file.ts';

// Finds totals and notes among the last rows of a table.

/** How many of the last rows are looked at. */
export const TAIL_ROWS = 200;
const MOST_FOOTER_ROWS = 20;

const TOTAL_WORDS =
  '(?:grand ?|sub-? ?)?totals?|sum|summe|(?:ins)?gesamt(?:summe)?|totaal|total[et]|summa|suma|razem|celkem|toplam|итого|всего|合計|合计|总计|합계';
const ONLY_TOTAL = new RegExp(`^(?:${TOTAL_WORDS}):?$`, 'iu');
const WITH_TOTAL = new RegExp(`^(?:${TOTAL_WORDS})(?![\\p{L}])|\\s(?:${TOTAL_WORDS}):?$`, 'iu');
const NOTE = /^(?:[#*©†]+ |©|\(\d+ rows?\b|(?:sources?|notes?|quelle|fuente)\s?:|(?:generated|exported|printed) )/i;
/** The notes that no value starts like. */
const CREDIT = /^(?:©|(?:sources?|notes?|quelle|fuente)\s?:)/i;
/** Smaller numbers add up by chance. */
const SMALLEST_SUM = 10;

function labelOf(row: Row): string {
  const column = kindsOf(row).indexOf('text');
  return row.cells[column]?.trim() ?? '';
}

function amountOf(cell: string | undefined): number {
  const number = readNumber(cell ?? '', 'point') ?? readNumber(cell ?? '', 'comma');
  return Number(number?.plain ?? 0);
}

/** Whether each number in the row is the sum of those above it. */
function addsUp(row: Row, above: readonly Row[]): boolean {
  const columns = kindsOf(row).flatMap((kind, column) => (kind === 'number' ? [column] : []));
  const fewestTerms = isFilled(row.cells[0]) ? 3 : 2;
  const isSum = (column: number): boolean => {
    const terms = above.map(({ cells }) => amountOf(cells[column])).filter((term) => term !== 0);
    const sum = terms.reduce((total, term) => total + term, 0);
    const isEqual = Math.abs(sum - amountOf(row.cells[column])) < Math.abs(sum) * 1e-9;
    return terms.length >= fewestTerms && sum >= SMALLEST_SUM && isEqual;
  };
  return row.cells.length > 1 && columns.length > 0 && columns.every(isSum);
}

function isTotal(row: Row, above: readonly Row[]): boolean {
  const words = kindsOf(row).filter((kind) => kind === 'text');
  if (filledCount(row) === words.length || words.length > 1) return false;
  const label = labelOf(row);
  if (ONLY_TOTAL.test(label)) return true;
  // Among "Total assets" and "Total debt", one more is data. So is a film with a number in front.
  const isFirst = row.cells.find(isFilled)?.trim() === label;
  if (isFirst && WITH_TOTAL.test(label) && !above.some((other) => WITH_TOTAL.test(labelOf(other)))) return true;
  return addsUp(row, above);
}

function isLoneText(row: Row): boolean {
  return filledCount(row) === 1 && kindsOf(row)[0] === 'text';
}

/** The comma in `Source: census, 2020` can make a note as wide as a row. */
function isSplitNote(row: Row, above: readonly Row[]): boolean {
  const startsAsNote = ({ cells }: Row): boolean => CREDIT.test(cells[0]?.trim() ?? '');
  if (!startsAsNote(row)) return false;
  return above.filter(startsAsNote).length < above.length / 2;
}

function isNote(row: Row, above: readonly Row[]): boolean {
  if (!isLoneText(row)) return isSplitNote(row, above);
  const body = above.filter((other) => filledCount(other) > 1);
  if (body.length <= above.length / 2) return /^\(\d+ rows?\b/.test(labelOf(row));
  const lastOfBody = body.at(-1)!;
  const isSetOff = standApart(lastOfBody, above[above.indexOf(lastOfBody) + 1] ?? row);
  const isDoubleSpaced = body.length > 1 && standApart(body.at(-2)!, lastOfBody);
  const isProseUnderFigures = labelOf(row).includes(' ') && figureKindOf(body, 0) !== undefined;
  return NOTE.test(labelOf(row)) || isProseUnderFigures || (isSetOff && !isDoubleSpaced);
}

/** How many rows at the end of `tail` look like totals or notes. */
export function footerSize(tail: readonly Row[]): number {
  let size = 0;
  for (let at = tail.length - 1; at > 0 && tail.length - at <= MOST_FOOTER_ROWS; at -= 1) {
    const row = tail[at]!;
    const above = tail.slice(0, at);
    if (isNote(row, above) || isTotal(row, above)) size = tail.length - at;
    else if (!isLoneText(row)) break;
  }
  return size;
}

export function leaveOutLast(size: number): Choice {
  return { option: `--footer=${size}`, purpose: `to leave out the last ${size === 1 ? 'row' : countOf(size, 'row')}` };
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
