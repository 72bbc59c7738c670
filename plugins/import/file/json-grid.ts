import type { Options } from '../options.ts';
import { Problem } from '../problem.ts';
import { looksLikeData } from './first-row.ts';
import { askIfData } from './header.ts';
import { JsonCursor } from './json-cursor.ts';
import { forEachItem, requireValid, textOf } from './json-text.ts';
import { inBatches, MAX_COLUMNS, tooManyColumns, type IsKnown, type Row, type TableFile } from './table-file.ts';

// A table whose rows are arrays, the first of which may hold the names.

/** The rows stand in one array, or follow one another as in JSON Lines. */
export type GridForm = 'array' | 'lines';

/** Returns `undefined` for text that is a single list of values, or whose arrays are batches of objects. */
export async function findGridForm(cursor: JsonCursor): Promise<GridForm | undefined> {
  if (!(await cursor.take('['))) return undefined;
  if (await cursor.take('[')) return (await cursor.peek()) === '{' ? undefined : 'array';
  if (['{', ']'].includes((await cursor.peek()) ?? '')) return undefined;
  do {
    await cursor.peek();
    await cursor.skipValue();
  } while (await cursor.take(','));
  return (await cursor.take(']')) && (await cursor.peek()) === '[' ? 'lines' : undefined;
}

async function* gridRows(cursor: JsonCursor, form: GridForm): AsyncGenerator<Row> {
  if (form === 'array') await cursor.take('[');
  while ((await cursor.peek()) === '[') {
    const { line } = cursor;
    const text = await cursor.value();
    requireValid(text, line);
    const cells: string[] = [];
    forEachItem(text, (_, json) => cells.push(json === 'null' ? '' : json));
    yield { line, cells, text };
    await cursor.take(',');
  }
  const isClosed = form === 'lines' || (await cursor.take(']'));
  if (!isClosed || (await cursor.peek()) !== undefined)
    throw new Problem('expected the array of a row, or the end of the table', { line: cursor.line });
}

export async function jsonGrid(
  text: () => AsyncIterable<string>,
  form: GridForm,
  options: Options,
  isKnown: IsKnown,
): Promise<TableFile> {
  const batches = (): AsyncGenerator<Row[]> => inBatches(gridRows(new JsonCursor(text()), form));
  const firstBatch = (await batches().next()).value as Row[];
  const sample = firstBatch.map((row): Row => ({ ...row, cells: row.cells.map(textOf) }));
  const [top, ...body] = sample as [Row, ...Row[]];
  const names = top.cells.map((cell = '') => cell);
  if (names.length > MAX_COLUMNS) throw tooManyColumns();
  const isTold = options.header !== undefined || options.noHeader || names.some(isKnown);
  if (Number(options.header ?? 1) > 1 || options.skip !== undefined)
    throw new Problem('an array of arrays is read from its first row, so it takes no --skip or later --header');
  if (!isTold && looksLikeData(top, body)) throw askIfData({ ...top, line: 1 });
  const kind = form === 'array' ? 'JSON array of arrays' : 'JSON Lines of arrays';
  return {
    description: `${kind}, ${options.noHeader ? 'no header' : 'the first is the header'}`,
    headings: options.noHeader ? names.map(() => '') : names,
    warnings: [],
    isJson: true,
    // A lone array would be read as a list of values, so rows without a header are not written as arrays.
    layout: options.noHeader ? undefined : { header: top.text, options: ['--format=jsonl'] },
    async *rows(): AsyncGenerator<Row[]> {
      let headerRows = 1;
      for await (const rows of batches()) {
        yield options.noHeader ? rows.map(({ line, cells }) => ({ line, cells })) : rows.slice(headerRows);
        headerRows = 0;
      }
    },
    check({ line, cells }): Problem | undefined {
      if (cells.length === names.length) return undefined;
      return new Problem(`the row's length is ${cells.length}, but the first row's is ${names.length}`, { line });
    },
  };
}
