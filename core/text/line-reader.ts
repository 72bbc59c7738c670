import { refuse } from '../errors.ts';
import type { Chunks } from './chunks.ts';
import type { Encoding } from './encodings.ts';

/** Just under the longest string that V8 can make. */
export const TEXT_LIMIT = 500_000_000;
/** `readAhead` stops at this many bytes. */
const LOOK_AHEAD_LIMIT = 256 << 10;
const NEWLINE = 0x0a;
const EMPTY = Buffer.alloc(0);

/** Cuts chunks into lines. Each line is decoded when it is taken, since the line before may have changed the encoding. */
export class LineReader {
  private chunk: Buffer = EMPTY;
  private at = 0;
  private readonly hasCrLf: boolean;

  constructor(private chunks: Chunks) {
    this.hasCrLf = chunks.hasCrLf ?? false;
  }

  /** The number of bytes that have been read but not yet taken as lines. */
  get unread(): number {
    return this.chunk.length - this.at;
  }

  /** The next line without its newline, if it has all been read already. */
  bufferedLine(encoding: Encoding): string | undefined {
    const end = this.chunk.indexOf(NEWLINE, this.at);
    if (end < 0) return undefined;
    const line = encoding.decode(this.chunk, this.at, end);
    this.at = end + 1;
    return this.withoutReturn(line);
  }

  async line(encoding: Encoding): Promise<string | undefined> {
    const buffered = this.bufferedLine(encoding);
    if (buffered !== undefined) return buffered;
    const parts = [this.takeRest()];
    let length = parts[0]!.length;
    for (let chunk = await this.chunks.read(); chunk; chunk = await this.chunks.read()) {
      const end = chunk.indexOf(NEWLINE);
      parts.push(end < 0 ? chunk : chunk.subarray(0, end));
      length += parts.at(-1)!.length;
      if (length > TEXT_LIMIT) refuse(`input line is longer than the limit of ${TEXT_LIMIT} bytes`);
      if (end < 0) continue;
      this.chunk = chunk;
      this.at = end + 1;
      return this.withoutReturn(encoding.decode(Buffer.concat(parts)));
    }
    return length === 0 ? undefined : encoding.decode(Buffer.concat(parts));
  }

  /** Returns the unread bytes without taking them. */
  peek(): Buffer {
    return this.chunk.subarray(this.at);
  }

  skip(length: number): void {
    this.at += length;
  }

  /** Reads more, if that takes no waiting and little is buffered. Returns whether it did. */
  async readAhead(): Promise<boolean> {
    const more = this.unread < LOOK_AHEAD_LIMIT ? await this.chunks.readWithoutWaiting?.() : undefined;
    if (more) this.chunk = Buffer.concat([this.takeRest(), more]);
    return more !== undefined;
  }

  /** Puts the unread bytes back into the source, and returns the source for reading by chunks. */
  release(): Chunks {
    this.chunks.unread(this.takeRest());
    return this.chunks;
  }

  continueWith(chunks: Chunks): void {
    this.chunks = chunks;
  }

  private withoutReturn(line: string): string {
    return this.hasCrLf && line.endsWith('\r') ? line.slice(0, -1) : line;
  }

  private takeRest(): Buffer {
    const rest = this.chunk.subarray(this.at);
    this.chunk = EMPTY;
    this.at = 0;
    return rest;
  }
}
