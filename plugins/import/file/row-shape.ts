import { countOf } from 'tusq/kit';
import { optionWith, Question, type Choice } from '../decide.ts';
import type { Options } from '../options.ts';
import { isFigure } from '../values/cell-kind.ts';
import { NO_DELIMITER, type CsvRecord } from './dialect.ts';
import { extentOf, isComment, isFilled, usualWidth } from './grid.ts';
import { COMMENT, type Opening } from './opening.ts';
import { namedQuoting, QUOTING_CHOICES } from './quoting.ts';
import type { Row, TableFile } from './table-file.ts';

// Questions about rows whose fields do not line up with the header.

/** A row must fit in a page of 8 kB, where a value can take 24 bytes even if it is stored apart. */
const MOST_COLUMNS_SURE_TO_FIT = 300;
const MOST_LINES_COMPARED = 100;
const SET_ROWS_ASIDE = { option: '--rejects=rejects.csv', purpose: 'to set such rows aside' };

/** Empty fields may come and go at the end of a row, past the last heading. */
function fitsHeader(row: Row, top: Row): boolean {
  return row.cells.length >= extentOf(top) && extentOf(row) <= top.cells.length;
}

/** What else than ragged rows the first rows suggest. */
function otherLayouts(row: Row, top: Row, body: readonly Row[], hasHeader: boolean): Choice[] {
  const comment = /^(#|\/\/|--)/.exec(row.cells[0] ?? '')?.[0];
  if (comment) return [{ option: optionWith('comment', comment), purpose: 'to leave out lines like it' }];
  const fitting = body.filter((other) => fitsHeader(other, top));
  if (fitting.length >= body.length / 2) return [];
  const { width, count } = usualWidth(body);
  const first = body.find(({ cells }) => cells.length === width);
  if (!first || count === 0) return [{ option: '--delimiter=none', purpose: 'if the file is one column' }];
  const startsThere = `if the table starts on line ${first.line}`;
  if (!hasHeader) return [{ option: `--skip=${first.line - 1}`, purpose: startsThere }];
  const hasRowNames = width === top.cells.length + 1 && count === body.length;
  return [
    ...(hasRowNames ? [{ option: '--row-names', purpose: 'if the first column has no heading' }] : []),
    ...(first.cells.some(isFigure) ? [] : [{ option: `--header=${first.line}`, purpose: startsThere }]),
  ];
}

function askAboutWidth(row: Row, top: Row, body: readonly Row[], hasHeader: boolean): Question {
  const isShort = row.cells.length < top.cells.length;
  const purpose = isShort ? 'if rows leave off their last fields' : 'to give the extra fields columns of their own';
  const message = `the row has ${countOf(row.cells.length, 'field')}, but the table has ${top.cells.length}`;
  const mayNotFit = !isShort && row.cells.length > MOST_COLUMNS_SURE_TO_FIT;
  const wayOut = mayNotFit ? SET_ROWS_ASIDE : { option: '--ragged', purpose };
  return new Question(message, row.line, [...otherLayouts(row, top, body, hasHeader), wayOut]);
}

/** A file that opens with comments may have more of them, which `--ragged` would take for short rows. */
function askAboutComment(row: Row, top: Row): Question {
  const header = `--header=${top.line}`;
  const leaveOut = optionWith('comment', '#');
  return new Question('this line looks like a comment, not like data', row.line, [
    { option: isComment(top) ? `${leaveOut} ${header}` : leaveOut, purpose: 'to leave out lines like it' },
    { option: `${header} --ragged`, purpose: 'to load them' },
  ]);
}

/** Two stray quotes can enclose whole rows, and leave one row that looks right. */
function askIfRowsAreSwallowed({ cells, line }: CsvRecord, delimiter: string): Question | undefined {
  if (delimiter === NO_DELIMITER || cells.length < 2) return undefined;
  const lines = cells.join(delimiter).split(/\r\n|\r|\n/, MOST_LINES_COMPARED);
  const [first = [], ...others] = lines.filter(isFilled).map((text) => text.split(delimiter));
  const isLikeFirst = (fields: string[]): boolean =>
    fields.length === cells.length &&
    first.every((field, at) => !isFigure(field) || !fields[at] || isFigure(fields[at]));
  if (others.length === 0 || first.length !== cells.length || !others.every(isLikeFirst)) return undefined;
  const message = 'the quotes here can enclose one value, or be plain text in several rows';
  return new Question(message, line, [QUOTING_CHOICES.none, QUOTING_CHOICES.doubled]);
}

/** Returns the check for each row of the table that starts with `top` and `body`. */
export function shapeCheck(
  [top, ...body]: readonly [Row, ...Row[]],
  opening: Opening,
  delimiter: string,
  options: Options,
): TableFile['check'] {
  const { exact, noHeader, ragged } = options;
  const mayHaveComments = opening.skipsComments && !noHeader && (opening.from > 1 || isComment(top));
  const mayHaveRowsCommentedOut = mayHaveComments && isComment(top);
  const isQuotingTold = namedQuoting(options) !== undefined;
  return (row: CsvRecord) => {
    const hasOtherWidth = row.cells.length !== top.cells.length;
    const isCommentedOut = mayHaveRowsCommentedOut && COMMENT.test(row.cells[0] ?? '');
    if (isCommentedOut || (mayHaveComments && hasOtherWidth && isComment(row))) return askAboutComment(row, top);
    if (hasOtherWidth && !ragged && (exact || !fitsHeader(row, top))) return askAboutWidth(row, top, body, !noHeader);
    return row.spansLines && !isQuotingTold ? askIfRowsAreSwallowed(row, delimiter) : undefined;
  };
}
