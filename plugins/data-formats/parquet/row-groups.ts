import type { ColumnSource } from 'hyparquet-writer';
import type { RowBatch, Rows } from 'tusq';
import type { Storage } from './storage.ts';

// Gathers rows into row groups. A group holds the server's bytes, and converts one column at a time as it is written.

/** A row group ends at whichever of these limits comes first. */
const GROUP_ROWS = 100_000;
const GROUP_BYTES = 8 * 2 ** 20;
const GROUP_LIST_ITEMS = 500_000;

/** Text is taken to repeat if fewer than this share of its first values differ. */
const SAMPLE_SIZE = 1000;
const DISTINCT_SHARE = 0.9;
const LONGEST_REPEATED_TEXT = 256;
const COMMA = 0x2c;

export interface StoredColumn {
  readonly name: string;
  storage: Storage;
}

/** Some rows of a batch. The batch is a copy, since the original lasts only until the next one is read. */
interface Part {
  /** The memory of `bytes`, from its start. */
  readonly memory: ArrayBuffer;
  readonly bytes: Buffer;
  readonly cells: Int32Array;
}

type CellConverter = (part: Part, start: number, end: number) => unknown;

const cellAsString: CellConverter = ({ bytes }, start, end) => bytes.toString('utf8', start, end);
const cellAsBytes: CellConverter = ({ memory }, start, end) => new Uint8Array(memory, start, end - start);
const shortCellAsString: CellConverter = (part, start, end) =>
  end - start <= LONGEST_REPEATED_TEXT ? cellAsString(part, start, end) : cellAsBytes(part, start, end);

export class RowGroup {
  rowCount = 0;
  private readonly parts: Part[] = [];
  private converted: { readonly index: number; readonly values: unknown[] } | undefined;

  constructor(private readonly columns: readonly StoredColumn[]) {}

  add(part: Part): void {
    this.parts.push(part);
    this.rowCount += part.cells.length / 2 / this.columns.length;
  }

  /** Returns the columns as the library takes them. Their values are made only when it comes to them. */
  columnData(): ColumnSource[] {
    return this.columns.map(({ name, storage }, index) => {
      const { type } = storage.schema(name).at(-1)!;
      const values = (): unknown[] => this.valuesOf(index);
      return {
        name,
        // The library's dictionaries take -0 for 0, so floats get none. It chooses the encoding of other types.
        encoding: type === 'FLOAT' || type === 'DOUBLE' ? 'PLAIN' : undefined,
        // The library holds each group's least and greatest value until the file ends, however long they are.
        statistics: type !== 'BYTE_ARRAY',
        get data(): unknown[] {
          return values();
        },
      };
    });
  }

  private valuesOf(index: number): unknown[] {
    if (this.converted?.index !== index)
      this.converted = { index, values: this.convert(index, this.converterFor(index), this.rowCount) };
    return this.converted.values;
  }

  private converterFor(index: number): CellConverter {
    const { storage } = this.columns[index]!;
    if (!storage.keepsText) return ({ bytes }, start, end) => storage.convert(bytes.toString('utf8', start, end));
    // The library makes a dictionary faster from strings, and writes all other text faster from bytes.
    const sample = this.convert(index, shortCellAsString, SAMPLE_SIZE).filter((value) => value !== null);
    const repeats = new Set(sample).size < DISTINCT_SHARE * sample.length;
    return repeats ? shortCellAsString : cellAsBytes;
  }

  /** Returns the values of a column in at most the first `count` rows. */
  private convert(index: number, convertCell: CellConverter, count: number): unknown[] {
    const values: unknown[] = [];
    const slotsInRow = 2 * this.columns.length;
    for (const part of this.parts) {
      const { cells } = part;
      for (let slot = 2 * index; slot < cells.length && values.length < count; slot += slotsInRow)
        values.push(cells[slot]! < 0 ? null : convertCell(part, cells[slot]!, cells[slot + 1]!));
    }
    return values;
  }
}

/** Tells when a row group is full. */
class Gauge {
  private rows = 0;
  private bytes = 0;
  private listItems = 0;

  constructor(private readonly columns: readonly StoredColumn[]) {}

  get isFull(): boolean {
    return this.rows >= GROUP_ROWS || this.bytes >= GROUP_BYTES || this.listItems >= GROUP_LIST_ITEMS;
  }

  add({ bytes, cells }: RowBatch, row: number): void {
    const { columns } = this;
    this.rows += 1;
    for (let index = 0; index < columns.length; index += 1) {
      const slot = 2 * (row * columns.length + index);
      const start = cells[slot]!;
      const end = cells[slot + 1]!;
      // A cell's offsets take room too, even if it is null.
      this.bytes += end - start + cells.BYTES_PER_ELEMENT;
      if (!columns[index]!.storage.isList) continue;
      for (let at = start; at < end; at += 1) if (bytes[at] === COMMA) this.listItems += 1;
    }
  }
}

/** Yields no group that is empty. */
export async function* rowGroups(rows: Rows, columns: readonly StoredColumn[]): AsyncGenerator<RowGroup> {
  const slotsInRow = 2 * columns.length;
  let group = new RowGroup(columns);
  let gauge = new Gauge(columns);
  for await (const batch of rows.batches()) {
    const memory = new Uint8Array(batch.bytes).buffer;
    const bytes = Buffer.from(memory);
    for (let row = 0; row < batch.rowCount;) {
      const firstRow = row;
      for (; row < batch.rowCount && !gauge.isFull; row += 1) gauge.add(batch, row);
      group.add({ memory, bytes, cells: batch.cells.slice(firstRow * slotsInRow, row * slotsInRow) });
      if (!gauge.isFull) continue;
      yield group;
      group = new RowGroup(columns);
      gauge = new Gauge(columns);
    }
  }
  if (group.rowCount > 0) yield group;
}
