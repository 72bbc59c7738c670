import type { RowBatch } from '../api/index.ts';
import { ClientError, Failure } from '../errors.ts';
import { explain } from '../system/explain.ts';
import { HEADER, readInt32 } from './inbox.ts';
import { Spool } from './spool.ts';

/** Rows past this many bytes go to a temporary file. */
export const MEMORY_LIMIT = 48 << 20;
const BLOCK_SIZE = 256 << 10;

/** Whole DataRow frames, in memory or at a position in the spool. */
interface Block {
  readonly rowCount: number;
  readonly size: number;
  readonly content: Buffer | number;
}

/** The rows of a result, kept as the frames in which they came. */
export class RowStore {
  count = 0;
  /** Set if rows could not be kept. The rest of the result is then read and dropped. */
  failure: Failure | undefined;
  private readonly columnCount: number;
  private readonly temporaryDirectory: () => string;
  private readonly blocks: Block[] = [];
  private inMemory = 0;
  private spool: Spool | undefined;
  /** The block being filled. */
  private open: Buffer | undefined;
  private openSize = 0;
  private openRows = 0;

  constructor(columnCount: number, temporaryDirectory: () => string) {
    this.columnCount = columnCount;
    this.temporaryDirectory = temporaryDirectory;
  }

  append(bytes: Buffer, start: number, end: number, rowCount: number): void {
    const size = end - start;
    const isFirst = this.count === 0;
    this.count += rowCount;
    if (this.openSize + size > BLOCK_SIZE) this.seal();
    // Most results are one small run, which is not worth a block or a copy.
    if (isFirst || size > BLOCK_SIZE) return void this.keep(bytes.subarray(start, end), rowCount);
    this.open ??= Buffer.allocUnsafeSlow(BLOCK_SIZE);
    this.openSize += bytes.copy(this.open, this.openSize, start, end);
    this.openRows += rowCount;
  }

  /** Closes the block being filled. */
  seal(): void {
    if (!this.open || this.openRows === 0) return;
    const isHeld = this.keep(this.open.subarray(0, this.openSize), this.openRows);
    if (isHeld) this.open = undefined;
    this.openSize = this.openRows = 0;
  }

  *batches(): Generator<RowBatch> {
    let cells = new Int32Array(0);
    let scratch: Buffer | undefined;
    for (const { rowCount, size, content } of this.blocks) {
      let bytes: Buffer;
      if (typeof content === 'number') {
        if (!scratch || scratch.length < size) scratch = Buffer.allocUnsafeSlow(Math.max(size, BLOCK_SIZE));
        bytes = this.spool!.read(scratch.subarray(0, size), content);
      } else {
        bytes = content;
      }
      const needed = 2 * rowCount * this.columnCount;
      if (cells.length < needed) cells = new Int32Array(needed);
      locateCells(bytes, this.columnCount, cells);
      yield { rowCount, bytes, cells: cells.length === needed ? cells : cells.subarray(0, needed) };
    }
  }

  dispose(): void {
    this.spool?.close();
    this.spool = undefined;
    this.blocks.length = 0;
  }

  /** Gives whether it holds on to `bytes`. */
  private keep(bytes: Buffer, rowCount: number): boolean {
    if (this.failure) return false;
    const size = bytes.length;
    // A first row that is over the limit by itself is in memory already.
    if (this.inMemory + size <= MEMORY_LIMIT || this.blocks.length === 0) {
      this.inMemory += size;
      this.blocks.push({ rowCount, size, content: bytes });
      return true;
    }
    try {
      this.spool ??= new Spool(this.temporaryDirectory());
      this.blocks.push({ rowCount, size, content: this.spool.append(bytes) });
    } catch (error) {
      this.dispose();
      this.failure = new Failure(
        `could not keep the result in a temporary file in "${this.temporaryDirectory()}": ${explain(error)}`,
        {
          hint: 'Point TMPDIR at a folder with more room, or set FETCH_COUNT.',
        },
      );
    }
    return false;
  }
}

function locateCells(bytes: Buffer, columnCount: number, cells: Int32Array): void {
  let slot = 0;
  for (let at = 0; at < bytes.length;) {
    const frameEnd = at + 1 + readInt32(bytes, at + 1);
    if (((bytes[at + HEADER]! << 8) | bytes[at + HEADER + 1]!) !== columnCount) {
      throw new ClientError('unexpected field count in "D" message');
    }
    at += HEADER + 2;
    for (let column = 0; column < columnCount; column += 1) {
      const size = readInt32(bytes, at);
      at += 4;
      cells[slot++] = size < 0 ? -1 : at;
      cells[slot++] = size < 0 ? -1 : (at += size);
    }
    if (at !== frameEnd) throw new ClientError('insufficient data in "D" message');
  }
}
