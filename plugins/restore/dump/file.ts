import fs from 'node:fs';
import type { Interruption } from 'tusq';
import { afterPolling } from 'tusq/internal';
import { fail, Interrupted } from 'tusq/kit';

export const CHUNK_SIZE = 256 * 1024;
const READS_PER_PAUSE = 16;
const NEWLINE = 0x0a;

/** The bytes from `start` up to `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A dump, any part of which can be read at any time. */
export class DumpFile {
  readonly size: number;
  /** The offset at which the latest read ended. */
  position = 0;
  /** Maps the start of each COPY's data to its end, so that the data is searched only once. */
  readonly copyEnds = new Map<number, number>();
  private reads = 0;
  /** The number of the line on which each chunk starts. It is filled only as far as `lineAt` has needed. */
  private readonly firstLines = [1];

  constructor(
    private readonly fd: number,
    readonly name: string,
    private readonly interruption: Interruption,
  ) {
    this.size = fs.fstatSync(fd).size;
  }

  /** Fills `buffer` as far as `range` reaches, and returns the part that was filled. */
  async read(buffer: Buffer, range: Range): Promise<Buffer> {
    this.reads += 1;
    // The reads block, so Ctrl-C and the progress line must be given their turn.
    if (this.reads % READS_PER_PAUSE === 0) await afterPolling();
    if (this.interruption.requested) throw new Interrupted();
    return this.readNow(buffer, range);
  }

  /** All the chunks share one buffer, so each must be used up before the next is asked for. */
  async *chunks({ start, end }: Range): AsyncGenerator<Buffer> {
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_SIZE, end - start));
    for (let at = start; at < end; at += buffer.length) yield await this.read(buffer, { start: at, end });
  }

  /** Returns the number of the line at `offset`. Counting only on demand spares a pass over the data. */
  lineAt(offset: number): number {
    const { firstLines } = this;
    const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
    const newlinesIn = (chunk: number): number =>
      countNewlines(this.readNow(buffer, { start: chunk * CHUNK_SIZE, end: offset }));
    const wanted = Math.floor(offset / CHUNK_SIZE);
    for (let chunk = firstLines.length - 1; chunk < wanted; chunk += 1) {
      firstLines.push(firstLines[chunk]! + newlinesIn(chunk));
    }
    return firstLines[wanted]! + newlinesIn(wanted);
  }

  /** Refuses the dump because of the text at `offset`. */
  refuse(offset: number, reason: string): never {
    return this.failAt(offset, reason, 'Without --jobs, unpacked SQL runs as an ordinary script.');
  }

  /** Like `refuse`, but does not suggest running the dump as a script, which could restore a part and report success. */
  refuseAsDamaged(offset: number, reason: string): never {
    return this.failAt(offset, reason, 'Make or copy the dump again.');
  }

  close(): void {
    fs.closeSync(this.fd);
  }

  private failAt(offset: number, reason: string, advice: string): never {
    return fail(`${this.name}:${this.lineAt(offset)}: ${reason}`, { hint: `Nothing was run. ${advice}` });
  }

  private readNow(buffer: Buffer, { start, end }: Range): Buffer {
    const length = Math.min(buffer.length, end - start);
    for (let done = 0; done < length;) {
      const count = fs.readSync(this.fd, buffer, done, length - done, start + done);
      if (count === 0) fail(`${this.name}: the file shrank while it was being read`);
      done += count;
    }
    this.position = start + length;
    return buffer.subarray(0, length);
  }
}

function countNewlines(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) count += 1;
  return count;
}
