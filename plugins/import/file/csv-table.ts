import { isNamed } from '../matching.ts';
import type { Options } from '../options.ts';
import { Problem } from '../problem.ts';
import { csvRecords, sampleRows } from './csv.ts';
import { delimiterName, describeDelimiter, findDelimiter } from './delimiter.ts';
import type { CsvRecord, Dialect, Quoting } from './dialect.ts';
import { extentOf, isFilled } from './grid.ts';
import { findTop, firstLineOfData } from './header.ts';
import { readOpening } from './opening.ts';
import { detectQuoting, namedQuoting, QUOTING_CHOICES, type QuotedFile } from './quoting.ts';
import { shapeCheck } from './row-shape.ts';
import { MAX_COLUMNS, tooManyColumns, type IsKnown, type Row, type TableFile, type TextLayout } from './table-file.ts';

const QUOTING_REMARKS: Readonly<Record<Quoting, string>> = {
  doubled: '',
  backslash: ', backslash escapes',
  none: ', no quoting',
  copy: ", COPY's escapes",
};

/** The first records as they stand, empty ones too. An exact header may be longer than any sample. */
async function firstRecords(file: QuotedFile, dialect: Dialect, from: number): Promise<CsvRecord[]> {
  for await (const records of csvRecords(file.lines(), dialect, from)) if (records.length > 0) return records;
  return [];
}

/** Gives a column without a name to each field past the header. */
function widen(headings: string[], rows: readonly Row[]): void {
  for (const row of rows) {
    if (row.cells.length <= headings.length) continue;
    if (extentOf(row) > MAX_COLUMNS) throw tooManyColumns(row.line);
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
  const opening = await readOpening(() => file.lines(), options);
  const { from, sample, comments } = opening;
  const delimiter = findDelimiter(opening, namedQuoting(options), options);
  const quoting = namedQuoting(options) ?? (await detectQuoting(file, opening, delimiter));
  const dialect = { delimiter, quoting, comments, keepsText: options.rejects !== undefined };
  const sampled = exact
    ? await firstRecords(file, { ...dialect, keepsSpaces: () => true }, from)
    : sampleRows(sample, dialect, from);
  const { index: at, warnings } = findTop(sampled, options, isKnown);
  const written = sampled[at];
  if (!written) {
    // A quote that is never closed is the better thing to report.
    for await (const records of csvRecords(file.lines(), dialect, from)) void records;
    throw new Problem(options.header === undefined ? 'the file is empty' : `there is no header on line ${from}`);
  }
  if (extentOf(written) > MAX_COLUMNS) throw tooManyColumns(written.line);
  const top = options.rowNames && !noHeader ? { ...written, cells: ['', ...written.cells] } : written;
  const names = top.cells.map((cell = '') => (exact ? cell : cell.trim()));
  const headings = noHeader ? names.map(() => '') : names;
  const firstLine = firstLineOfData(top, options);
  const headerPlace = noHeader ? 'no header' : `header on line ${top.line}`;

  const skipped = new Map<string, number>();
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
      countAsSkipped(opening.skipsComments ? 'comment' : 'leading line', from - 1);
      if (!noHeader) countAsSkipped('leading line', firstLine - top.line - 1);
      const reading = { ...dialect, onSkip: countAsSkipped, keepsSpaces: spacesKept(headings, options) };
      for await (const records of csvRecords(file.lines(), reading, from)) {
        const below = (records[0]?.line ?? 0) >= firstLine ? records : records.filter(({ line }) => line >= firstLine);
        const rows = exact ? below : below.filter((row) => !isEmpty(row));
        countAsSkipped('empty row', below.length - rows.length);
        if (ragged) widen(headings, rows);
        yield rows;
      }
    },
    check: shapeCheck([top, ...sampled.slice(at + 1)], opening, delimiter, options),
  };
}
