import type { RowBatch } from '../api/index.ts';
import { ClientError, type Failure } from '../errors.ts';
import { BlockStore, type Spool } from './block-store.ts';
import { HEADER, readInt32 } from './inbox.ts';

const BLOCK_SIZE = 256 << 10;
const NO_CELLS = new Int32Array(0);

/** The rows of a result, kept as the DataRow frames in which they came. */
export class RowStore {
  count = 0;
  private readonly blocks: BlockStore;
  private readonly rowCounts: number[] = [];
  /** The block being filled. */
  private open: Buffer | undefined;
  private openSize = 0;
  private openRows = 0;
  private onlyBatch: RowBatch[] | undefined;

  constructor(
    private readonly columnCount: number,
    openSpool: () => Spool,
  ) {
    this.blocks = new BlockStore(openSpool);
  }

  /** Set if rows could not be kept. The rest of the result is then read and dropped. */
  get failure(): Failure | undefined {
    return this.blocks.failure;
  }

  append(bytes: Buffer, start: number, end: number, rowCount: number): void {
    const size = end - start;
    this.count += rowCount;
    if (this.openSize + size > BLOCK_SIZE) this.seal();
    // Rows stay in the chunk that they arrived in. Those bound for the temporary file are gathered into larger writes.
    const staysInChunk = size > BLOCK_SIZE || (!this.open && this.blocks.hasRoom(size));
    if (staysInChunk) return this.keep(bytes.subarray(start, end), rowCount, false);
    this.open ??= Buffer.allocUnsafeSlow(BLOCK_SIZE);
    this.openSize += bytes.copy(this.open, this.openSize, start, end);
    this.openRows += rowCount;
  }

  /** Closes the block being filled. */
  seal(): void {
    if (!this.open || this.openRows === 0) return;
    this.keep(this.open.subarray(0, this.openSize), this.openRows, true);
    this.openSize = 0;
    this.openRows = 0;
  }

  /** A format may read the rows twice, and most results are one block, whose cells are then located only once. */
  batches(): Iterable<RowBatch> {
    return this.rowCounts.length > 1 ? this.readBlocks() : (this.onlyBatch ??= [...this.readBlocks()]);
  }

  dispose(): void {
    this.blocks.dispose();
  }

  private *readBlocks(): Generator<RowBatch> {
    let room = NO_CELLS;
    let index = 0;
    for (const bytes of this.blocks.read()) {
      const rowCount = this.rowCounts[index++]!;
      const needed = 2 * rowCount * this.columnCount;
      if (room.length < needed) room = new Int32Array(needed);
      locateCells(bytes, this.columnCount, room);
      yield { rowCount, bytes, cells: room.length === needed ? room : room.subarray(0, needed) };
    }
  }

  private keep(bytes: Buffer, rowCount: number, isReused: boolean): void {
    this.rowCounts.push(rowCount);
    this.blocks.add(bytes, { isReused });
  }
}

function locateCells(bytes: Buffer, columnCount: number, cells: Int32Array): void {
  let slot = 0;
  for (let at = 0; at < bytes.length;) {
    const frameEnd = at + 1 + readInt32(bytes, at + 1);
    const fieldCount = (bytes[at + HEADER]! << 8) | bytes[at + HEADER + 1]!;
    if (fieldCount !== columnCount) throw new ClientError('unexpected field count in "D" message');
    at += HEADER + 2;
    for (let column = 0; column < columnCount; column += 1) {
      const size = readInt32(bytes, at);
      at += 4;
      const isNull = size < 0;
      cells[slot] = isNull ? -1 : at;
      if (!isNull) at += size;
      cells[slot + 1] = isNull ? -1 : at;
      slot += 2;
    }
    if (at !== frameEnd) throw new ClientError('insufficient data in "D" message');
  }
}
