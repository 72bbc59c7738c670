import { isNamed } from '../matching.ts';
import type { Options } from '../options.ts';
import { Problem } from '../problem.ts';
import { csvRecords, sampleRows } from './csv.ts';
import { delimiterName, describeDelimiter, detectDelimiter, exportedDelimiter, namedDelimiter } from './delimiter.ts';
import type { CsvRecord, Dialect, Quoting } from './dialect.ts';
import { extentOf, isComment, isFilled } from './grid.ts';
import { findTop, firstLineOfData } from './header.ts';
import type { Lines } from './lines.ts';
import { COMMENT, findStart, sampleFrom, type Start } from './opening.ts';
import { detectQuoting, namedQuoting, QUOTING_CHOICES, type QuotedFile } from './quoting.ts';
import { askAboutComment, askAboutWidth, askIfRowsAreSwallowed, fitsHeader } from './row-shape.ts';
import {
  MAX_COLUMNS,
  tooManyColumns,
  type IsKnown,
  type Row,
  type Skipped,
  type TableFile,
  type TextLayout,
} from './table-file.ts';

const QUOTING_REMARKS: Readonly<Record<Quoting, string>> = {
  doubled: '',
  backslash: ', backslash escapes',
  none: ', no quoting',
  copy: ", COPY's escapes",
};

async function findDialect(
  file: QuotedFile,
  sample: readonly Lines[],
  start: Start,
  options: Options,
): Promise<Dialect> {
  const { from } = start;
  const headerLine = options.header === undefined ? undefined : from;
  const comments = options.comment === undefined ? undefined : { prefix: options.comment, headerLine, onSkip() {} };
  const opening = { sample, from, comments, quoting: namedQuoting(options) };
  const delimiter =
    namedDelimiter(options) ??
    start.declaredDelimiter ??
    (options.exact ? exportedDelimiter(opening, options) : detectDelimiter(opening));
  if (opening.quoting) return { delimiter, comments, quoting: opening.quoting };
  const rows = sampleRows(sample, { delimiter, comments, quoting: 'doubled' }, from);
  const isSampleClean = !rows.some(({ hasStrayQuote }) => hasStrayQuote);
  return { delimiter, comments, quoting: await detectQuoting(file, { delimiter, comments }, from, isSampleClean) };
}

/** The first records as they stand, empty ones too. An exact header may be longer than any sample. */
async function firstRecords(file: QuotedFile, dialect: Dialect, from: number): Promise<CsvRecord[]> {
  for await (const records of csvRecords(file.lines(), dialect, from)) if (records.length > 0) return records;
  return [];
}

function headingsOf({ cells }: Row, { noHeader, exact }: Options): string[] {
  if (noHeader) return cells.map(() => '');
  return cells.map((cell = '') => (exact ? cell : cell.trim()));
}

function checkColumnLimit(row: Row): void {
  if (extentOf(row) > MAX_COLUMNS) throw tooManyColumns(row.line);
}

/** Gives a column without a name to each field past the header. */
function widen(headings: string[], rows: readonly Row[]): void {
  for (const row of rows) {
    if (row.cells.length <= headings.length) continue;
    checkColumnLimit(row);
    while (headings.length < extentOf(row)) headings.push('');
  }
}

function spacesKept(headings: readonly string[], { exact, text }: Options): Dialect['keepsSpaces'] {
  if (exact) return () => true;
  if (text.length === 0) return undefined;
  const kept: boolean[] = [];
  return (position) => (kept[position] ??= isNamed(text, headings[position] ?? '', position));
}

function layoutOf({ delimiter, quoting }: Dialect, top: Row, { noHeader, rowNames }: Options): TextLayout {
  const options = [`--delimiter=${delimiterName(delimiter)}`, QUOTING_CHOICES[quoting].option];
  if (noHeader) options.push('--no-header');
  if (rowNames) options.push('--row-names');
  return { header: noHeader ? undefined : top.text, options };
}

export async function csvTable(file: QuotedFile, options: Options, isKnown: IsKnown): Promise<TableFile> {
  const { exact, noHeader, ragged } = options;
  const start = await findStart(() => file.lines(), options);
  const { from } = start;
  const sample = await sampleFrom(file.lines(), from);
  const dialect = { ...(await findDialect(file, sample, start, options)), keepsText: options.rejects !== undefined };
  const { delimiter, quoting } = dialect;
  const sampled = exact
    ? await firstRecords(file, { ...dialect, keepsSpaces: () => true }, from)
    : sampleRows(sample, { ...dialect, keepsText: true }, from);
  const { index: at, warnings } = findTop(sampled, options, isKnown);
  const written = sampled[at];
  if (!written) {
    // A quote that is never closed is the better thing to report.
    for await (const records of csvRecords(file.lines(), dialect, from)) void records;
    throw new Problem(options.header === undefined ? 'the file is empty' : `there is no header on line ${from}`);
  }
  checkColumnLimit(written);
  const top = options.rowNames && !noHeader ? { ...written, cells: ['', ...written.cells] } : written;
  const headings = headingsOf(top, options);
  const body = sampled.slice(at + 1);
  const mayHaveComments = start.hasComments === true && !noHeader && (from > 1 || isComment(top));
  const isQuotingTold = namedQuoting(options) !== undefined;
  const firstLine = firstLineOfData(top, options);
  const headerPlace = noHeader ? 'no header' : `header on line ${top.line}`;

  const skipped: Skipped = new Map();
  const countAsSkipped = (noun: string, count = 1): void => void skipped.set(noun, (skipped.get(noun) ?? 0) + count);
  // COPY writes a row of nulls as such, so only a bare line is empty there.
  const isEmpty = ({ cells }: Row): boolean =>
    quoting === 'copy' ? cells.length < headings.length && !cells.some(isFilled) : !cells.some(isFilled);

  return {
    description: `${describeDelimiter(delimiter)}${QUOTING_REMARKS[quoting]}, ${headerPlace}`,
    warnings,
    headings,
    headerLine: top.line,
    isJson: false,
    hasEmptyStrings: true,
    delimiter,
    layout: layoutOf(dialect, written, options),
    skipped,
    async *rows(): AsyncGenerator<Row[]> {
      skipped.clear();
      countAsSkipped(start.hasComments ? 'comment' : 'leading line', from - 1);
      if (!noHeader) countAsSkipped('leading line', firstLine - top.line - 1);
      const comments = dialect.comments && { ...dialect.comments, onSkip: () => countAsSkipped('comment') };
      const reading = { ...dialect, comments, keepsSpaces: spacesKept(headings, options) };
      for await (const records of csvRecords(file.lines(), reading, from)) {
        const below = (records[0]?.line ?? 0) >= firstLine ? records : records.filter(({ line }) => line >= firstLine);
        const rows = exact ? below : below.filter((row) => !isEmpty(row));
        countAsSkipped('empty row', below.length - rows.length);
        if (ragged) widen(headings, rows);
        yield rows;
      }
    },
    check(row: CsvRecord) {
      const hasOtherWidth = row.cells.length !== top.cells.length;
      const isCommentedOut = mayHaveComments && isComment(top) && COMMENT.test(row.cells[0] ?? '');
      if (isCommentedOut || (mayHaveComments && hasOtherWidth && isComment(row))) return askAboutComment(row, top);
      if (hasOtherWidth && !ragged && (exact || !fitsHeader(row, top))) return askAboutWidth(row, top, body, !noHeader);
      return row.spansLines && !isQuotingTold ? askIfRowsAreSwallowed(row, delimiter) : undefined;
    },
  };
}
