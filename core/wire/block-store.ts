import { Failure } from '../errors.ts';
import { explain } from '../text/explain.ts';
import { Spool } from './spool.ts';

/** Bytes past this many go to a temporary file. */
const MEMORY_LIMIT = 48 << 20;

/** Blocks of bytes in their order: the first in memory, and the rest in a spool. */
export class BlockStore {
  /** Set if a block could not be kept. All are then dropped. */
  failure: Failure | undefined;
  private readonly temporaryDirectory: () => string;
  private readonly blocks: (Buffer | { position: number; size: number })[] = [];
  private inMemory = 0;
  private spool: Spool | undefined;

  constructor(temporaryDirectory: () => string) {
    this.temporaryDirectory = temporaryDirectory;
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
      this.spool ??= new Spool(this.temporaryDirectory());
      this.blocks.push({ position: this.spool.append(bytes), size: bytes.length });
    } catch (error) {
      this.dispose();
      this.failure = new Failure(
        `could not keep the result in a temporary file in "${this.temporaryDirectory()}": ${explain(error)}`,
        { hint: 'Point TMPDIR at a folder with more room, or set FETCH_COUNT.' },
      );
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
