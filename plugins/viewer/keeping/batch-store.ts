import fs from 'node:fs';
import { Readable } from 'node:stream';
import type { RowBatch, System } from 'tusq';
import { spool } from 'tusq/kit';

/** Batches past this many bytes go to a temporary file. */
const MEMORY_LIMIT = 16 << 20;

/** Where a batch lies in the temporary file: the offsets of its cells, and then its bytes. */
interface FiledBatch {
  readonly rowCount: number;
  readonly position: number;
  readonly cellsSize: number;
  readonly bytesSize: number;
}

/** Copies of row batches, in bounded memory. The temporary file is private and has no name, so it goes at exit. */
export class BatchStore {
  /** The bytes that are held, in memory and in the file. */
  size = 0;
  private readonly batches: (RowBatch | FiledBatch)[] = [];
  private fd: number | undefined;
  private fileSize = 0;
  /** The batch that was last read from the file, and the memory that it occupies. */
  private loaded: { index: number; batch: RowBatch } | undefined;
  private scratch = new ArrayBuffer(0);

  constructor(private readonly system: Pick<System, 'env'>) {}

  /** Throws the system's error if the file cannot be written. */
  async append({ rowCount, bytes, cells }: RowBatch): Promise<void> {
    const size = bytes.length + cells.byteLength;
    this.size += size;
    if (this.size <= MEMORY_LIMIT) {
      this.batches.push({ rowCount, bytes: Buffer.from(bytes), cells: cells.slice() });
      return;
    }
    this.fd ??= await spool(Readable.from([]), this.system);
    fs.writeFileSync(this.fd, cells);
    fs.writeFileSync(this.fd, bytes);
    this.batches.push({ rowCount, position: this.fileSize, cellsSize: cells.byteLength, bytesSize: bytes.length });
    this.fileSize += size;
  }

  /** The result is valid until another batch is asked for. */
  at(index: number): RowBatch {
    const stored = this.batches[index]!;
    if ('bytes' in stored) return stored;
    if (this.loaded?.index !== index) this.loaded = { index, batch: this.read(stored) };
    return this.loaded.batch;
  }

  clear(): void {
    if (this.fd !== undefined) fs.closeSync(this.fd);
    this.fd = undefined;
    this.loaded = undefined;
    this.scratch = new ArrayBuffer(0);
    this.batches.length = 0;
  }

  private read({ rowCount, position, cellsSize, bytesSize }: FiledBatch): RowBatch {
    const size = cellsSize + bytesSize;
    if (this.scratch.byteLength < size) this.scratch = new ArrayBuffer(size);
    const memory = Buffer.from(this.scratch, 0, size);
    for (let done = 0; done < size;) {
      const count = fs.readSync(this.fd!, memory, done, size - done, position + done);
      if (count === 0) throw new Error('the temporary file of rows ended early');
      done += count;
    }
    const cells = new Int32Array(this.scratch, 0, cellsSize / Int32Array.BYTES_PER_ELEMENT);
    return { rowCount, cells, bytes: memory.subarray(cellsSize) };
  }
}
