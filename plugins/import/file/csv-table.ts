import { countOf } from 'tusq/kit';
import type { Options } from '../options.ts';
import { Problem, quoted } from '../problem.ts';
import { csvRecords, type CsvRecord } from './csv.ts';
import { detectDelimiter, findFirstRow, findHeader, looksLikeData, sampleRows } from './layout.ts';
import type { Lines } from './lines.ts';
import { MAX_COLUMNS, type Row, type TableFile } from './table-file.ts';

const DELIMITER_NAMES: Readonly<Record<string, string>> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs' };
/** No line holds one, so every line is a single field. */
const NO_DELIMITER = '\uffff';
/** Excel's way for a file to name its delimiter. */
const SEP_LINE = /^"?sep=([^"])"?\1*\s*$/i;

export interface CsvFile {
  readonly sample: readonly Lines[];
  lines(): AsyncIterable<Lines>;
}

function namedDelimiter({ delimiter, format }: Options): string | undefined {
  if (delimiter === undefined) return format === 'tsv' ? '\t' : undefined;
  return delimiter.length > 1 ? '\t' : delimiter;
}

const isFilled = (cell: string): boolean => cell !== '';

/** Empty fields may come and go at the end of a row, past the last heading. */
function checkWidth({ cells, line }: CsvRecord, headings: readonly string[]): void {
  const isShort = headings.slice(cells.length).some(isFilled);
  if (!isShort && !cells.slice(headings.length).some(isFilled)) return;
  throw new Problem(`the row has ${countOf(cells.length, 'field')}, but the table has ${headings.length}`, {
    line,
    hint: 'If the layout was misread, use --delimiter, --header=LINE or --footer=ROWS.',
  });
}

export async function csvTable(
  file: CsvFile,
  options: Options,
  isKnown: (name: string) => boolean,
): Promise<TableFile> {
  const declared = SEP_LINE.exec(file.sample[0]?.texts[0] ?? '')?.[1];
  const from = Number(options.header ?? (declared ? 2 : 1));
  const delimiter = namedDelimiter(options) ?? declared ?? (await detectDelimiter(file.sample, from)) ?? NO_DELIMITER;
  const sample = await sampleRows(file.sample, delimiter, from);
  const at = options.header !== undefined ? 0 : options.noHeader ? findFirstRow(sample) : findHeader(sample, isKnown);
  const top = sample[at];
  if (!top) {
    for await (const records of csvRecords(file.sample, delimiter, from)) void records;
    throw new Problem(options.header === undefined ? 'the file is empty' : `there is no header on line ${from}`);
  }
  if (top.cells.findLastIndex(isFilled) >= MAX_COLUMNS)
    throw new Problem(`there are more columns than the limit of ${MAX_COLUMNS}`, { line: top.line });
  const isTold = options.header !== undefined || options.noHeader || top.cells.some(isKnown);
  if (!isTold && looksLikeData(top, sample.slice(at + 1))) {
    throw new Problem('the first row looks like data, not like column names', {
      line: top.line,
      hint: `Use --no-header if it is data, or --header=${top.line} if it holds the names.`,
    });
  }

  const headings = top.cells.map((cell) => (options.noHeader ? '' : cell.trim()));
  // Without names, the first row sets the width.
  const expected = options.noHeader ? top.cells : headings;
  const separated =
    delimiter === NO_DELIMITER ? 'one column' : `separated by ${DELIMITER_NAMES[delimiter] ?? quoted(delimiter)}`;
  const skipped = at > 0 ? ` (${countOf(at, 'title row')} skipped)` : '';
  return {
    description: `${separated}, ${options.noHeader ? 'no header' : `header on line ${top.line}`}${skipped}`,
    headings,
    isJson: false,
    delimiter,
    async *rows(): AsyncGenerator<Row[]> {
      let headersLeft = options.noHeader ? 0 : 1;
      for await (const records of csvRecords(file.lines(), delimiter, top.line)) {
        yield records.filter(({ cells }) => cells.some(isFilled) && headersLeft-- <= 0);
      }
    },
    check(row) {
      if (row.cells.length !== expected.length) checkWidth(row as CsvRecord, expected);
    },
  };
}
