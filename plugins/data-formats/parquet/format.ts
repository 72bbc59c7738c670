import { isUtf8 } from 'node:buffer';
import type { Format, PrintJob, RowBatch } from 'tusq';
import { distinctNames } from '../column-names.ts';
import { FULL_VALUES, PORTABLE_VALUES } from '../export-settings.ts';
import { rowGroups, type StoredColumn } from './row-groups.ts';
import { storageFor, TEXT, type SchemaElement } from './storage.ts';

const LONGEST_EXCERPT = 40;
const LAST_ASCII = 0x7f;

/** Refuses text that is not UTF-8, the only encoding that Parquet has. */
function checkUtf8(job: PrintJob, column: string, bytes: Buffer, start = 0, end = bytes.length): void {
  let at = start;
  while (at < end && bytes[at]! <= LAST_ASCII) at += 1;
  if (at === end) return;
  const { encoding, fail } = job;
  const mayBeUtf8 = encoding.name === 'UTF8' || encoding.name === 'SQL_ASCII';
  if (mayBeUtf8 && isUtf8(bytes.subarray(at, end))) return;
  fail(`column "${column}" has text in the encoding ${encoding.name}, and Parquet needs UTF8`, {
    hint: 'Use \\encoding UTF8, or set PGCLIENTENCODING=UTF8.',
  });
}

function checkBatchIsUtf8(job: PrintJob, names: readonly string[], { rowCount, bytes, cells }: RowBatch): void {
  for (let cell = 0; cell < rowCount * names.length; cell += 1)
    checkUtf8(job, names[cell % names.length]!, bytes, cells[2 * cell], cells[2 * cell + 1]);
}

/** Returns the first value of the column at `index` that its storage cannot keep exactly. */
function findMisfit({ storage }: StoredColumn, index: number, width: number, batch: RowBatch): string | undefined {
  const { rowCount, bytes, cells } = batch;
  for (let row = 0; storage.fits && row < rowCount; row += 1) {
    const slot = 2 * (row * width + index);
    if (cells[slot]! < 0) continue;
    const text = bytes.toString('utf8', cells[slot], cells[slot + 1]);
    if (!storage.fits(text)) return text;
  }
  return undefined;
}

/**
 * A file has one schema, so a first reading finds the columns that have a value which only text can hold. It also
 * checks the encoding, before anything is written.
 */
async function chooseStorage(job: PrintJob): Promise<StoredColumn[]> {
  const { table, encoding, warn } = job;
  const names = distinctNames(table.columns);
  for (const name of names) checkUtf8(job, name, encoding.encode(name));
  const columns = table.columns.map((column, index) => ({ name: names[index]!, storage: storageFor(column) }));
  for await (const batch of table.rows.batches()) {
    checkBatchIsUtf8(job, names, batch);
    for (const [index, column] of columns.entries()) {
      const text = findMisfit(column, index, columns.length, batch);
      if (text === undefined) continue;
      column.storage = TEXT;
      const excerpt = text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}...` : text;
      warn?.(`column "${column.name}" is written as text, to keep values such as ${JSON.stringify(excerpt)}`);
    }
  }
  return columns;
}

/**
 * The values are as Parquet stores them already, so the library is told their true types only for the file's footer. It
 * would otherwise quote JSON, and go through all dates and decimals to convert them.
 */
function asStored(element: SchemaElement): SchemaElement {
  const { name, type, repetition_type } = element;
  if (type === 'INT32' || type === 'INT64') return { name, type, repetition_type };
  return type === 'BYTE_ARRAY' ? { name, type, repetition_type, converted_type: 'UTF8' } : element;
}

export const parquet: Format = {
  name: 'parquet',
  fileExtensions: ['.parquet'],
  exportSettings: {
    table: { ...PORTABLE_VALUES, bytea_output: 'hex', client_encoding: 'UTF8' },
    query: { ...FULL_VALUES, bytea_output: 'hex' },
  },
  binary: true,
  forPrograms: true,
  rawValues: true,
  async print(job) {
    const { table, out, fail } = job;
    if (table.columns.length === 0) fail('a Parquet file needs at least one column');
    if (table.columns.some(({ isBinary }) => isBinary))
      fail('the rows of a binary cursor cannot be written as Parquet');
    const { ByteWriter, ParquetWriter } = await import('hyparquet-writer');
    const { snappyCompressor } = await import('hysnappy');
    const columns = await chooseStorage(job);
    const root: SchemaElement = { name: 'schema', num_children: columns.length };
    const schema = [root, ...columns.flatMap(({ name, storage }) => storage.schema(name))];

    const buffer = new ByteWriter();
    // The writer's own compressor takes three times as long.
    const compressors = { SNAPPY: snappyCompressor() };
    const file = new ParquetWriter({ writer: buffer, compressors, schema: schema.map(asStored) });
    const passOn = async (): Promise<void> => {
      out.write(new Uint8Array(buffer.getBuffer()));
      buffer.index = 0;
      await out.drain();
    };
    for await (const group of rowGroups(table.rows, columns)) {
      await file.write({ columnData: group.columnData(), rowGroupSize: group.rowCount });
      await passOn();
    }
    file.schema = schema;
    await file.finish();
    await passOn();
  },
};
