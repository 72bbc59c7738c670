import { Question, type Choice } from '../decide.ts';
import type { Options } from '../options.ts';
import { quoted } from '../problem.ts';
import { looksLikeData, namesAllFigures } from './first-row.ts';
import { extentOf, filledCount, isFilled, SAMPLE_ROWS, shapeOf, standApart } from './grid.ts';
import { findSecondHeader } from './second-header.ts';
import type { IsKnown, Row } from './table-file.ts';
import { givesWay, isPlainTitle } from './titles.ts';
import { findTableAmong } from './upper-table.ts';

export const MOST_TITLE_ROWS = 50;

/** Where a table starts. */
export interface Top {
  /** The index of the header, or of the first row of data if the options say that there is no header. */
  readonly index: number;
  /** Tells of the titles that are left out, and of any other reading. */
  readonly warnings: readonly string[];
}

/**
 * The header is the first row that fills the table's columns, if that row has names above all their figures. Otherwise
 * it is the first row that is not plainly a title.
 */
function findHeader(rows: readonly Row[]): number {
  const shape = shapeOf(rows);
  const canHoldNames = (row: Row, at: number): boolean =>
    shape.isFull(row) && extentOf(row) > 1 && !givesWay(row, rows.slice(at + 1));
  const full = rows.slice(0, MOST_TITLE_ROWS).findIndex(canHoldNames);
  if (full >= 0 && namesAllFigures(rows[full]!, rows.slice(full + 1))) return full;
  return rows.findIndex((_, at) => !isPlainTitle(rows, at, shape));
}

/** Without a header, only a row that is not even separated can be taken for a title. */
function firstSeparated(rows: readonly Row[]): number {
  const at = rows.findIndex(({ cells }) => cells.length > 1);
  return Math.max(0, at);
}

function headerOn({ line }: Row): Choice {
  return { option: `--header=${line}`, purpose: `if line ${line} holds the names` };
}

/** Offers the upper of two tables alone, if the file is short enough for `rows` to reach its end. */
function upperTableAlone(upper: Row, lower: Row, rows: readonly Row[]): Choice[] {
  const end = rows.findLastIndex((row, at) => row.line <= lower.line && standApart(rows[at - 1], row));
  if (end <= rows.indexOf(upper) + 1 || rows.at(-1)!.line >= SAMPLE_ROWS) return [];
  return [{ option: `--header=${upper.line} --footer=${rows.length - end}`, purpose: 'for the upper table alone' }];
}

function askWhichHeader(upper: Row, lower: Row, rows: readonly Row[]): Question {
  const doubt = `the names can be on line ${upper.line} or on line ${lower.line}`;
  return new Question(doubt, undefined, [headerOn(upper), ...upperTableAlone(upper, lower, rows), headerOn(lower)]);
}

export function askIfData({ line }: Row, needsSkip = false, otherHeaders: readonly Row[] = []): Question {
  return new Question('the first row looks like data, not like column names', line, [
    ...otherHeaders.map(headerOn),
    { option: needsSkip ? `--skip=${line - 1} --no-header` : '--no-header', purpose: 'if it is data' },
    { option: `--header=${line}`, purpose: 'if it holds the names' },
  ]);
}

/** Asks if a row below the header, which is `rows[0]`, is likely to hold names too. Warns if it only may. */
function checkSecondHeader(rows: readonly Row[]): string[] {
  const found = findSecondHeader(rows);
  if (!found) return [];
  const { row, isLikely } = found;
  const [header, second, third] = rows as [Row, Row, Row];
  const warning = `line ${row.line} may be a second header, and is loaded as a row`;
  const asNames = `--header=${row.line} takes it for the names`;
  if (row !== second) {
    if (isLikely) throw askWhichHeader(header, row, rows);
    return [`${warning} (${asNames})`];
  }
  const leaveOut = `--header=${header.line} --skip=${third.line - 1}`;
  if (!isLikely) return [`${warning} (${asNames}, and ${leaveOut} leaves it out)`];
  throw new Question('the row under the header has no figures, and can be a second header', row.line, [
    { option: leaveOut, purpose: 'to leave it out' },
    { option: `--header=${header.line}`, purpose: 'if it is data' },
    { option: `--header=${row.line}`, purpose: 'if it holds the names' },
  ]);
}

function describeTitles(titles: readonly Row[], { noHeader }: Options): string[] {
  const [first, last] = [titles[0], titles.at(-1)];
  if (!first || !last) return [];
  const what = first === last ? `line ${first.line} as a title` : `lines ${first.line} to ${last.line} as titles`;
  const keeping = noHeader ? '--skip=0 --ragged loads every line' : `--header=${first.line} starts the table there`;
  return [`left out ${what}: ${quoted(first.cells.filter(isFilled).join(', '))} (${keeping})`];
}

/** `rows` are the first that are not empty, from the line that the options name. */
export function findTop(rows: readonly Row[], options: Options, isKnown: IsKnown): Top {
  if (rows.length === 0 || options.header !== undefined || options.exact) return { index: 0, warnings: [] };
  if (options.noHeader) {
    const index = options.skip === undefined && !options.ragged ? firstSeparated(rows) : 0;
    return { index, warnings: describeTitles(rows.slice(0, index), options) };
  }

  const countKnown = ({ cells }: Row): number => cells.filter(isFilled).filter(isKnown).length;
  const known = rows.slice(0, MOST_TITLE_ROWS).findIndex((row) => countKnown(row) > Math.max(1, filledCount(row) / 2));
  const index = known >= 0 ? known : findHeader(rows);
  const [titles, header, body] = [rows.slice(0, index), rows[index]!, rows.slice(index + 1)];
  const isGuess = countKnown(header) === 0;
  if (isGuess && looksLikeData(header, body)) {
    const upper = titles.findLast(({ cells }) => cells.length === header.cells.length);
    const otherHeaders = [upper, findSecondHeader([header, ...body])?.row].filter((row) => row !== undefined);
    throw askIfData(header, index !== firstSeparated(rows) || options.skip !== undefined, otherHeaders);
  }
  // Above the names of an existing table, a narrower line is none of its rows.
  const suspects = isGuess ? titles : titles.filter((title) => filledCount(title) >= filledCount(header));
  const upperHeader = findTableAmong(suspects, header, body);
  if (upperHeader) throw askWhichHeader(upperHeader, header, rows);
  return { index, warnings: [...describeTitles(titles, options), ...checkSecondHeader([header, ...body])] };
}

/** The first line of data. Together with `--header`, `--skip` reaches past the header. */
export function firstLineOfData(top: Row, { noHeader, skip }: Options): number {
  return Math.max(noHeader ? top.line : top.line + 1, Number(skip ?? 0) + 1);
}
