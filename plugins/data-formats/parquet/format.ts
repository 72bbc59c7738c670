import { isUtf8 } from 'node:buffer';
import type { ColumnSource } from 'hyparquet-writer';
import type { Format, PrintJob, RowBatch } from 'tusq';
import { distinctNames } from '../column-names.ts';
import { FULL_VALUES, PORTABLE_VALUES } from '../export-settings.ts';
import { storageFor, TEXT, type SchemaElement, type Storage } from './storage.ts';

/** A row group is built in memory. It ends at whichever of these limits comes first. */
const GROUP_ROWS = 100_000;
const GROUP_VALUES = 500_000;
const GROUP_BYTES = 8 * 2 ** 20;
const LONGEST_EXCERPT = 40;
const LAST_ASCII = 0x7f;

interface StoredColumn {
  readonly name: string;
  storage: Storage;
}

interface ColumnData extends ColumnSource {
  readonly data: unknown[];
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

/** A file has one schema, so a first reading finds the columns that have a value which only text can hold. */
async function chooseStorage({ table, warn }: PrintJob): Promise<StoredColumn[]> {
  const names = distinctNames(table.columns);
  const columns = table.columns.map((column, index) => ({ name: names[index]!, storage: storageFor(column) }));
  if (!columns.some(({ storage }) => storage.fits !== undefined)) return columns;
  for await (const batch of table.rows.batches()) {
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

/** Refuses text that is not UTF-8, the only encoding that Parquet has. */
function checkUtf8({ encoding, fail }: PrintJob, column: string, bytes: Buffer, start = 0, end = bytes.length): void {
  let at = start;
  while (at < end && bytes[at]! <= LAST_ASCII) at += 1;
  if (at === end) return;
  const mayBeUtf8 = encoding.name === 'UTF8' || encoding.name === 'SQL_ASCII';
  if (mayBeUtf8 && isUtf8(bytes.subarray(at, end))) return;
  fail(`column "${column}" has text in the encoding ${encoding.name}, and Parquet needs UTF8`, {
    hint: 'Use \\encoding UTF8, or set PGCLIENTENCODING=UTF8.',
  });
}

function emptyColumn({ name, storage }: StoredColumn): ColumnData {
  const { type } = storage.schema(name).at(-1)!;
  // The library's dictionaries take -0 for 0, so floats get none. It chooses the encoding of other types.
  const encoding = type === 'FLOAT' || type === 'DOUBLE' ? 'PLAIN' : undefined;
  // The library holds each group's least and greatest value until the file ends, however long they are.
  return { name, data: [], encoding, statistics: type !== 'BYTE_ARRAY' };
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

/** A copy of a batch, since a row group refers to the bytes of its texts after the next batch has been read. */
interface KeptBatch {
  readonly memory: ArrayBuffer;
  /** All of `memory`. */
  readonly bytes: Buffer;
  readonly cells: Int32Array;
}

/** The rows of one row group, by column. */
class RowGroup {
  readonly columnData: ColumnData[];
  private readonly job: PrintJob;
  private readonly columns: readonly StoredColumn[];
  private rowCount = 0;
  private valueCount = 0;
  private byteCount = 0;

  constructor(job: PrintJob, columns: readonly StoredColumn[]) {
    this.job = job;
    this.columns = columns;
    this.columnData = columns.map(emptyColumn);
  }

  get isFull(): boolean {
    return this.rowCount >= GROUP_ROWS || this.valueCount >= GROUP_VALUES || this.byteCount >= GROUP_BYTES;
  }

  add(batch: KeptBatch, row: number): void {
    const { cells } = batch;
    const { columns } = this;
    for (let index = 0; index < columns.length; index += 1) {
      const slot = 2 * (row * columns.length + index);
      const value = cells[slot]! < 0 ? null : this.convert(columns[index]!, batch, cells[slot]!, cells[slot + 1]!);
      this.columnData[index]!.data.push(value);
      this.valueCount += Array.isArray(value) ? 1 + value.length : 1;
    }
    this.rowCount += 1;
  }

  private convert({ name, storage }: StoredColumn, { memory, bytes }: KeptBatch, start: number, end: number): unknown {
    checkUtf8(this.job, name, bytes, start, end);
    this.byteCount += end - start;
    // Text stays bytes, which saves decoding it here and encoding it again in the library.
    if (storage.keepsText) return new Uint8Array(memory, start, end - start);
    return storage.convert(bytes.toString('utf8', start, end));
  }
}

async function* rowGroups(job: PrintJob, columns: readonly StoredColumn[]): AsyncGenerator<ColumnData[]> {
  let group = new RowGroup(job, columns);
  for await (const { rowCount, bytes, cells } of job.table.rows.batches()) {
    const memory = new Uint8Array(bytes).buffer;
    const batch = { memory, bytes: Buffer.from(memory), cells };
    for (let row = 0; row < rowCount; row += 1) {
      group.add(batch, row);
      if (!group.isFull) continue;
      yield group.columnData;
      group = new RowGroup(job, columns);
    }
  }
  yield group.columnData;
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
    for (const { name } of columns) checkUtf8(job, name, job.encoding.encode(name));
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
    for await (const columnData of rowGroups(job, columns)) {
      await file.write({ columnData, rowGroupSize: GROUP_ROWS });
      await passOn();
    }
    file.schema = schema;
    await file.finish();
    await passOn();
  },
};
