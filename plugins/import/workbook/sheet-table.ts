import { countOf } from 'tusq/kit';
import { optionWith } from '../decide.ts';
import type { Bytes } from '../file/bytes.ts';
import { SAMPLE_ROWS } from '../file/grid.ts';
import { findTop, firstLineOfData } from '../file/header.ts';
import { textOf } from '../file/json-text.ts';
import type { Row, Skipped, TableFile } from '../file/table-file.ts';
import { isNamed } from '../matching.ts';
import { nameByPosition } from '../names.ts';
import type { Options } from '../options.ts';
import { Problem, quoted } from '../problem.ts';
import { Archive } from './archive.ts';
import { chooseSheet, warnOfOtherSheets } from './choose-sheet.ts';
import { Placeholders } from './placeholders.ts';
import { sheetRows, type SheetRow } from './sheet-rows.ts';
import { readWorkbook } from './workbook.ts';

const isFilled = ({ cells, uncomputed }: SheetRow): boolean => cells.length > 0 || uncomputed !== undefined;

/** The first rows from line `from`, as they would stand in a CSV file. */
async function sampleOf(source: AsyncIterable<SheetRow[]>, from: number): Promise<Row[]> {
  const sample: SheetRow[] = [];
  for await (const rows of source) {
    const wanted = rows.filter((row) => row.line >= from && isFilled(row));
    sample.push(...wanted.slice(0, SAMPLE_ROWS - sample.length));
    if (sample.length === SAMPLE_ROWS) break;
  }
  const length = Math.max(0, ...sample.map(({ cells }) => cells.length));
  return sample.map(({ line, cells }) => ({
    line,
    cells: Array.from({ length }, (_, at) => textOf(cells[at]).trim()),
  }));
}

export async function sheetTable(
  bytes: Bytes,
  options: Options,
  isKnown: (name: string) => boolean,
): Promise<TableFile> {
  const workbook = await readWorkbook(await Archive.open(bytes));
  const sheet = await chooseSheet(workbook, options.sheet);
  const skippedLines = Number(options.skip ?? 0);
  const from = options.header === undefined ? skippedLines + 1 : Number(options.header);
  const sample = await sampleOf(sheetRows(workbook, sheet), from);
  const { index: at, warnings } = findTop(sample, options, isKnown);
  const top = sample[at];
  if (!top) throw new Problem(options.header ? `there is no header on line ${options.header}` : 'the sheet is empty');
  const headings = top.cells.map((cell = '') => (options.noHeader ? '' : cell));
  const firstLine = firstLineOfData(top, options);
  const skippedUnderHeader = options.noHeader ? 0 : firstLine - top.line - 1;
  const otherSheets = options.sheet === undefined ? warnOfOtherSheets(workbook, sheet) : undefined;
  const layout = options.noHeader ? 'no header' : `header on line ${top.line}`;
  const skipped: Skipped = new Map([['leading row', from - 1 + skippedUnderHeader]]);
  const isLoaded = (column: number): boolean => !isNamed(options.ignore, headings[column] ?? '', column);
  const nameOf = (column: number): string => headings[column] || nameByPosition(column);
  const placeholders = new Placeholders();
  let errorCount = 0;

  return {
    get description(): string {
      const errors = errorCount > 0 ? `, ${countOf(errorCount, 'error cell')} read as text` : '';
      return `sheet ${quoted(sheet.name)}, ${layout}${errors}`;
    },
    get warnings(): string[] {
      return [otherSheets, ...warnings, placeholders.warning(nameOf)].filter((warning) => warning !== undefined);
    },
    headings,
    isJson: true,
    skipped,
    asText: ({ line, cells }) => ({ line, cells: Array.from(cells, (cell) => textOf(cell).trim()) }),
    async *rows(): AsyncGenerator<Row[]> {
      let nextLine = firstLine;
      let emptyRows = 0;
      for await (const stored of sheetRows(workbook, sheet)) {
        const rows = stored.filter((row) => row.line >= firstLine && (options.exact || isFilled(row)));
        for (const { cells } of rows) while (headings.length < cells.length) headings.push('');
        for (const { line } of rows) {
          emptyRows += line - nextLine;
          nextLine = line + 1;
        }
        yield rows;
      }
      skipped.set('empty row', emptyRows);
    },
    check({ line, cells, errors, uncomputed, results }: SheetRow): Problem | undefined {
      for (const [column, isNonZero] of results ?? []) if (isLoaded(column)) placeholders.observe(column, isNonZero);
      for (const column of errors ?? [])
        if (isLoaded(column) && !options.null.includes(textOf(cells[column]))) errorCount += 1;
      const column = uncomputed?.find(isLoaded);
      if (column === undefined) return undefined;
      const name = nameOf(column);
      return new Problem(`column "${name}" has a formula that was saved without its result`, {
        line,
        hint: `Open and save the workbook in a spreadsheet, or use ${optionWith('ignore', name)} to leave the column out.`,
      });
    },
  };
}
