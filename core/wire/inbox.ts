import type { Link } from '../api/index.ts';
import { CONNECTION_CLOSED, ConnectionLost } from '../errors.ts';
import { pauseFor } from '../interruption.ts';

export const HEADER = 5;
/** Past this many unread bytes, the server is made to wait. */
const HIGH_WATER = 1 << 20;
/** As in libpq, only these frames may be long. A long one of another type means that the stream is garbled. */
const MAY_BE_LONG = 'DdTtENA';
const SHORT_FRAME = 30_000;
/**
 * The server reads and sends this many bytes at a time. In a long answer, waking the client for each piece costs the
 * server a tenth of its speed. So after a read of about this size the inbox pauses briefly, and lets several pieces gather.
 */
export const SERVER_BUFFER = 8192;
const ROOMY_READ = 96 << 10;
const GATHER_MILLISECONDS = 0.3;
const READY_FOR_QUERY = 0x5a;
const READY_SIZE = HEADER + 1;
const EMPTY = Buffer.alloc(0);

/** The frames that the server has sent, taken one at a time. */
export class Inbox {
  /** The current frame is `bytes` from `start`, where its type is, to `end`. */
  bytes: Buffer = EMPTY;
  start = 0;
  end = 0;
  /** Called whenever more bytes have arrived. */
  onArrival: (() => void) | undefined;
  private readonly chunks: Buffer[] = [];
  private unreadSize = 0;
  private gatherUntil = 0;
  /** A frame that spans chunks, and how much of it has come. */
  private partial: Buffer | undefined;
  private filled = 0;
  private isClosed = false;
  private isDiscarding = false;
  private wake: (() => void) | undefined;

  constructor(private readonly link: Link) {
    link.listen({ data: (chunk) => this.receive(chunk), end: () => this.close() });
  }

  get type(): number {
    return this.bytes[this.start]!;
  }

  /** The type of the frame that `advance` would move to, if any of it has come. */
  get nextType(): string | undefined {
    const type = this.partial?.[0] ?? this.bytes[this.end] ?? this.chunks[0]?.[0];
    return type === undefined ? undefined : String.fromCharCode(type);
  }

  get hasUnread(): boolean {
    return this.chunks.length > 0 || this.end < this.bytes.length || this.isClosed;
  }

  /** Whether the last bytes to arrive are a ReadyForQuery frame, so that the server has read all that it was sent. */
  get endsWithReady(): boolean {
    const chunk = this.chunks.at(-1) ?? this.bytes;
    const start = chunk.length - READY_SIZE;
    return this.hasUnread && chunk[start] === READY_FOR_QUERY && readInt32(chunk, start + 1) === READY_SIZE - 1;
  }

  /** Moves to the next frame, if it has all arrived. Throws if it never will. */
  advance(): boolean {
    for (;;) {
      if (!this.partial && this.bytes.length - this.end >= HEADER && this.frameWithinChunk()) return true;
      const chunk = this.chunks.shift();
      if (!chunk) {
        if (this.isClosed) throw new ConnectionLost(closingMessage(this.link));
        this.link.resume();
        return false;
      }
      this.unreadSize -= chunk.length;
      if (this.partial) {
        if (this.fill(this.partial, chunk)) return true;
      } else {
        this.bytes = this.end === this.bytes.length ? chunk : Buffer.concat([this.bytes.subarray(this.end), chunk]);
        this.end = 0;
      }
    }
  }

  /** Takes in the frames of the same type that follow the current one, up to `most` in all. Returns how many there are. */
  extend(most: number): number {
    const { bytes, type } = this;
    let { end } = this;
    let count = 1;
    for (; count < most && end + HEADER <= bytes.length && bytes[end] === type; count += 1) {
      const size = 1 + readInt32(bytes, end + 1);
      if (size < HEADER || end + size > bytes.length) break;
      end += size;
    }
    this.end = end;
    return count;
  }

  /** Settles when more has come, or the connection has closed. */
  arrival(): Promise<void> {
    if (this.gatherUntil > 0) pauseFor(this.gatherUntil - performance.now());
    return new Promise((resolve) => (this.wake = resolve));
  }

  get isAwaited(): boolean {
    return this.wake !== undefined;
  }

  endWait(): void {
    this.wake?.();
    this.wake = undefined;
  }

  /** Reads on and keeps nothing, so that the server is never held up by replies that nobody will ask for. */
  discardRest(): void {
    this.isDiscarding = true;
    this.link.resume();
  }

  close(): void {
    this.isClosed = true;
    this.endWait();
  }

  private receive(chunk: Buffer): void {
    if (this.isDiscarding) return;
    this.chunks.push(chunk);
    const isTrickling = chunk.length >= SERVER_BUFFER && chunk.length < ROOMY_READ;
    this.gatherUntil = isTrickling ? performance.now() + GATHER_MILLISECONDS : 0;
    this.unreadSize += chunk.length;
    if (this.unreadSize > HIGH_WATER) this.link.pause();
    this.endWait();
    this.onArrival?.();
  }

  private frameWithinChunk(): boolean {
    const { bytes, end: start } = this;
    const length = readInt32(bytes, start + 1);
    if (length < HEADER - 1 || (length > SHORT_FRAME && !MAY_BE_LONG.includes(String.fromCharCode(bytes[start]!)))) {
      const type = String.fromCharCode(bytes[start]!);
      throw new ConnectionLost(`lost synchronization with server: got message type "${type}", length ${length}`);
    }
    if (start + 1 + length <= bytes.length) {
      this.start = start;
      this.end = start + 1 + length;
      return true;
    }
    this.partial = Buffer.allocUnsafe(1 + length);
    this.filled = bytes.copy(this.partial, 0, start);
    return false;
  }

  private fill(partial: Buffer, chunk: Buffer): boolean {
    const used = chunk.copy(partial, this.filled);
    this.filled += used;
    if (this.filled < partial.length) return false;
    if (used < chunk.length) this.chunks.unshift(chunk.subarray(used));
    this.unreadSize += chunk.length - used;
    this.partial = undefined;
    this.bytes = partial;
    this.start = 0;
    this.end = partial.length;
    return true;
  }
}

/** libpq's message blames the server, which may be running well behind a broken tunnel. */
function closingMessage({ info: { tunnel } }: Link): string {
  if (!tunnel) return CONNECTION_CLOSED;
  return `the connection through ${tunnel} closed unexpectedly\n\tEither the tunnel broke or the server ended the session.`;
}

/** Reads without Buffer's checks of its arguments, which are slow in a loop over millions of cells. */
export function readInt32(bytes: Buffer, at: number): number {
  return (bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!;
}
