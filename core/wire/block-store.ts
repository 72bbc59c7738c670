import { Failure } from '../errors.ts';

/** Bytes past this many go to a temporary file. */
const MEMORY_LIMIT = 48 << 20;

/** A temporary file. Opening it and appending to it throw the `Failure` to show. */
export interface Spool {
  /** Gives the position at which the bytes now stand. */
  append(bytes: Buffer): number;
  /** Fills `into`, and gives it back. */
  read(into: Buffer, position: number): Buffer;
  close(): void;
}

/** Blocks of bytes in their order: the first in memory, and the rest in a spool. */
export class BlockStore {
  /** Set if a block could not be kept. All are then dropped. */
  failure: Failure | undefined;
  private readonly openSpool: () => Spool;
  private readonly blocks: (Buffer | { position: number; size: number })[] = [];
  private inMemory = 0;
  private spool: Spool | undefined;

  constructor(openSpool: () => Spool) {
    this.openSpool = openSpool;
  }

  hasRoom(size: number): boolean {
    // A first block that is over the limit by itself is in memory already.
    return this.inMemory + size <= MEMORY_LIMIT || this.blocks.length === 0;
  }

  /** Bytes are `lent` if the caller will reuse their buffer, and are then copied. */
  add(bytes: Buffer, { lent }: { lent: boolean }): void {
    if (this.failure) return;
    if (this.hasRoom(bytes.length)) {
      this.inMemory += bytes.length;
      this.blocks.push(lent ? Buffer.from(bytes) : bytes);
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
