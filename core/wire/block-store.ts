import { Failure } from '../errors.ts';

/** Bytes past this many go to a temporary file. */
const MEMORY_LIMIT = 48 << 20;

/** A temporary file. Opening and appending throw a `Failure` that is ready to show. */
export interface Spool {
  /** Returns the position of the bytes in the file. */
  append(bytes: Buffer): number;
  /** Fills `into`, and returns it. */
  read(into: Buffer, position: number): Buffer;
  close(): void;
}

/** Keeps blocks of bytes in order: the first ones in memory, and the rest in a spool. */
export class BlockStore {
  /** Set if a block could not be kept. All blocks are then dropped. */
  failure: Failure | undefined;
  private readonly blocks: (Buffer | { position: number; size: number })[] = [];
  private inMemory = 0;
  private spool: Spool | undefined;

  constructor(private readonly openSpool: () => Spool) {}

  hasRoom(size: number): boolean {
    // A first block that is over the limit by itself is in memory already.
    return this.inMemory + size <= MEMORY_LIMIT || this.blocks.length === 0;
  }

  /** With `isReused`, the caller will overwrite the buffer, so bytes that stay in memory are copied. */
  add(bytes: Buffer, { isReused }: { isReused: boolean }): void {
    if (this.failure) return;
    if (this.hasRoom(bytes.length)) {
      this.inMemory += bytes.length;
      this.blocks.push(isReused ? Buffer.from(bytes) : bytes);
      return;
    }
    try {
      this.spool ??= this.openSpool();
      this.blocks.push({ position: this.spool.append(bytes), size: bytes.length });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.dispose();
      this.failure = error;
    }
  }

  /** Each block is valid until the next is asked for. */
  *read(): Generator<Buffer> {
    let scratch: Buffer | undefined;
    for (const block of this.blocks) {
      if (Buffer.isBuffer(block)) {
        yield block;
      } else {
        if (!scratch || scratch.length < block.size) scratch = Buffer.allocUnsafeSlow(block.size);
        yield this.spool!.read(scratch.subarray(0, block.size), block.position);
      }
    }
  }

  dispose(): void {
    this.spool?.close();
    this.spool = undefined;
    this.blocks.length = 0;
  }
}
