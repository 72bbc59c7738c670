import { Question } from '../decide.ts';
import type { Options } from '../options.ts';
import { Problem } from '../problem.ts';
import { looksLikeData } from './first-row.ts';
import type { IsKnown } from './header.ts';
import { JsonCursor } from './json-cursor.ts';
import { forEachItem, requireValid, textOf } from './json-text.ts';
import { MAX_COLUMNS, tooManyColumns, type Row, type TableFile } from './table-file.ts';

// A table as an array of arrays, the first of which may hold the names.

const SAMPLE_ROWS = 200;

/** Whether the text starts as an array of arrays that are not just batches of objects. */
export async function isJsonGrid(cursor: JsonCursor): Promise<boolean> {
  return (await cursor.take('[')) && (await cursor.take('[')) && (await cursor.peek()) !== '{';
}

async function* gridRows(cursor: JsonCursor): AsyncGenerator<Row[]> {
  let rows: Row[] = [];
  await cursor.take('[');
  while ((await cursor.peek()) === '[') {
    const { line } = cursor;
    const array = await cursor.value();
    requireValid(array, line);
    const cells: string[] = [];
    forEachItem(array, (_, json) => cells.push(json === 'null' ? '' : json));
    rows.push({ line, cells });
    if (rows.length === SAMPLE_ROWS) {
      yield rows;
      rows = [];
    }
    await cursor.take(',');
  }
  const isWhole = (await cursor.take(']')) && (await cursor.peek()) === undefined;
  if (!isWhole) throw new Problem('expected the array of a row, or the end of the table', { line: cursor.line });
  yield rows;
}

export async function jsonGrid(
  text: () => AsyncIterable<string>,
  options: Options,
  isKnown: IsKnown,
): Promise<TableFile> {
  const sample: Row[] = [];
  for await (const rows of gridRows(new JsonCursor(text()))) {
    for (const { line, cells } of rows) sample.push({ line, cells: cells.map(textOf) });
    break;
  }
  const [top, ...body] = sample as [Row, ...Row[]];
  const names = top.cells.map((cell = '') => cell);
  if (names.length > MAX_COLUMNS) throw tooManyColumns();
  const isTold = options.header !== undefined || options.noHeader || names.some(isKnown);
  if (Number(options.header ?? 1) > 1 || options.skip !== undefined)
    throw new Problem('an array of arrays is read from its first row, so it takes no --skip or later --header');
  if (!isTold && looksLikeData(top, body)) {
    throw new Question('the first row looks like data, not like column names', top.line, [
      { option: '--no-header', purpose: 'if it is data' },
      { option: '--header=1', purpose: 'if it holds the names' },
    ]);
  }
  return {
    description: `JSON array of arrays, ${options.noHeader ? 'no header' : 'the first is the header'}`,
    headings: options.noHeader ? names.map(() => '') : names,
    isJson: true,
    async *rows(): AsyncGenerator<Row[]> {
      let headerRows = options.noHeader ? 0 : 1;
      for await (const rows of gridRows(new JsonCursor(text()))) {
        yield rows.slice(headerRows);
        headerRows = 0;
      }
    },
    check({ line, cells }): undefined {
      if (cells.length === names.length) return;
      throw new Problem(`the row's length is ${cells.length}, but the first row's is ${names.length}`, { line });
    },
  };
}
