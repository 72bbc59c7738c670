import type { Cell, Encoding, RowBatch, Rows, Table, ValueTable } from '../api/index.ts';
import { Misuse } from '../errors.ts';
import { encodeText } from '../text/bytes.ts';

const BYTES_PER_PAUSE = 256 << 10;

export type Batches = () => Iterable<RowBatch> | AsyncIterable<RowBatch>;

export function* decodeBatch(
  { rowCount, bytes, cells }: RowBatch,
  columnCount: number,
  encoding: Encoding,
): Generator<Cell[]> {
  for (let row = 0, slot = 0; row < rowCount; row += 1) {
    const values: Cell[] = [];
    for (; values.length < columnCount; slot += 2) {
      values.push(cells[slot] === -1 ? null : encoding.decode(bytes, cells[slot], cells[slot + 1]));
    }
    yield values;
  }
}

export function encodeBatch(values: readonly (Buffer | null)[], rowCount: number): RowBatch {
  const cells = new Int32Array(2 * values.length).fill(-1);
  let at = 0;
  values.forEach((value, index) => {
    if (value === null) return;
    cells[2 * index] = at;
    at += value.length;
    cells[2 * index + 1] = at;
  });
  return { rowCount, cells, bytes: Buffer.concat(values.filter((value) => value !== null)) };
}

export interface RowsLayout {
  readonly count: number;
  readonly columnCount: number;
  readonly encoding: Encoding;
  readonly batches: Batches;
}

export function rowsFrom({ count, columnCount, encoding, batches }: RowsLayout): Rows {
  return {
    count,
    batches: () => {
      const source = batches();
      return Symbol.asyncIterator in source ? source : asynchronous(source);
    },
    async *values() {
      for await (const batch of batches()) yield* decodeBatch(batch, columnCount, encoding);
    },
  };
}

/** The same batches, with a `pause` now and then. */
export function paced(batches: Batches, pause: () => Promise<void>): Batches {
  return async function* () {
    let bytes = 0;
    for await (const batch of batches()) {
      if (bytes >= BYTES_PER_PAUSE) {
        await pause();
        bytes = 0;
      }
      bytes += batch.bytes.length;
      yield batch;
    }
  };
}

export function tableFrom(table: ValueTable, encoding: Encoding): Table {
  const columns = table.columns.map((column) =>
    typeof column === 'string' ? { name: column, align: 'left' as const } : column,
  );
  // A record has no numbered cells, and would print as a row of nulls.
  if (!table.rows.every(Array.isArray)) throw new Misuse('each row must be an array of cells');
  const values = table.rows.flatMap((row) =>
    columns.map((_, index) => (row[index] == null ? null : encodeText(String(row[index])))),
  );
  const count = table.rows.length;
  const batches = count === 0 ? [] : [encodeBatch(values, count)];
  return {
    ...table,
    columns,
    rows: rowsFrom({ count, columnCount: columns.length, encoding, batches: () => batches }),
  };
}

function asynchronous<Item>(items: Iterable<Item>): AsyncIterable<Item> {
  const iterator = items[Symbol.iterator]();
  return { [Symbol.asyncIterator]: () => ({ next: () => Promise.resolve(iterator.next()) }) };
}
