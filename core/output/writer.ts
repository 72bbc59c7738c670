import type { Terminal, Writer } from '../api/index.ts';
import { Failure, Misuse } from '../errors.ts';
import { encodeText } from '../text/bytes.ts';
import { explain } from '../text/explain.ts';

const CAPACITY = 64 * 1024;
/** Below this many bytes, a loop copies faster than a call into native code. */
const SHORT = 48;
/** How long output may sit in the buffer while the shell waits for the server. */
const LINGER_MILLISECONDS = 2;

/** Where a writer's bytes end up. */
export interface Sink {
  /** Whether the reader has gone. */
  readonly isClosed?: boolean;
  /** Describes the terminal, if the sink is one. */
  readonly terminal?: () => Terminal;
  /** Blocks until the bytes are written, or throws the system's error. The caller reuses the bytes afterwards. */
  write(bytes: Uint8Array, length: number): void;
  /** Only for a sink that cannot block, and so queues the bytes. Waits until the queue is empty. */
  readonly drain?: () => Promise<void>;
}

export class WriteFailure extends Failure {
  readonly reason: string;
  /** The system's error code, such as `EPIPE`. */
  readonly code: string | undefined;

  constructor(target: string, error: unknown) {
    super(`could not write to ${target}: ${explain(error)}`);
    this.reason = explain(error);
    this.code = (error as NodeJS.ErrnoException).code;
  }
}

/** Keeps writers in order: only one of them holds unwritten bytes at a time. */
export class WriteOrder {
  private holder: BufferedWriter | undefined;
  private isWatching = false;

  claim(writer: BufferedWriter): void {
    this.flush();
    this.holder = writer;
    if (this.isWatching) return;
    this.isWatching = true;
    process.nextTick(this.flushSoon);
  }

  flush(): void {
    const { holder } = this;
    this.holder = undefined;
    holder?.release();
  }

  /** Runs when the shell begins to wait. Most output is written by then, and a timer would slow every wait down. */
  private readonly flushSoon = (): void => {
    this.isWatching = this.holder !== undefined;
    if (!this.isWatching) return;
    setTimeout(() => {
      this.isWatching = false;
      this.flush();
    }, LINGER_MILLISECONDS).unref();
  };
}

export class BufferedWriter implements Writer {
  /** Called as soon as a write fails. */
  onFailure: ((failure: WriteFailure) => void) | undefined;
  written = 0;
  private readonly buffer = Buffer.allocUnsafeSlow(CAPACITY);
  private length = 0;
  /** The buffer's usable size. It is zero while another writer has the turn, so one check covers room and order. */
  private limit = 0;
  /** Whether a failure has been thrown to a caller, which will have reported it. */
  protected hasThrown = false;
  private failure: WriteFailure | undefined;

  constructor(
    protected readonly name: string,
    private readonly sink: Sink,
    protected readonly order: WriteOrder,
  ) {}

  get isClosed(): boolean {
    return this.sink.isClosed ?? false;
  }

  get terminal(): Terminal | undefined {
    return this.sink.terminal?.();
  }

  write(data: string | Uint8Array): void {
    if (typeof data !== 'string') {
      // A value without a length would corrupt the buffer's length, and all later output would be lost.
      if (!ArrayBuffer.isView(data)) throw new Misuse('only a string or a Buffer can be written');
      return this.copy(data, 0, data.length);
    }
    if (data.length > SHORT) return this.write(encodeText(data));
    if (this.length + data.length > this.limit) this.makeRoom();
    const { buffer, length } = this;
    for (let at = 0; at < data.length; at += 1) {
      const code = data.charCodeAt(at);
      if (code >= 0x80) return this.write(encodeText(data));
      buffer[length + at] = code;
    }
    this.length += data.length;
  }

  copy(bytes: Uint8Array, start: number, end: number): void {
    const size = end - start;
    if (size <= 0) return;
    if (this.length + size > this.limit) this.makeRoom();
    if (size > CAPACITY) return this.send(bytes.subarray(start, end), size);
    const { buffer } = this;
    let { length } = this;
    this.length += size;
    if (size > SHORT) buffer.set(new Uint8Array(bytes.buffer, bytes.byteOffset + start, size), length);
    else for (let at = start; at < end; at += 1) buffer[length++] = bytes[at]!;
  }

  copyIfPlain(bytes: Uint8Array, start: number, end: number, special: Uint8Array): boolean {
    if (this.length + end - start > this.limit) this.makeRoom();
    const { buffer } = this;
    let { length } = this;
    // Copying while checking saves a pass. Bytes that would not fit the buffer are only checked.
    for (let at = start; at < end; at += 1, length += 1) {
      const byte = bytes[at]!;
      if (special[byte] !== 0) return false;
      if (length < CAPACITY) buffer[length] = byte;
    }
    if (length > CAPACITY) this.copy(bytes, start, end);
    else this.length = length;
    return true;
  }

  byte(value: number): void {
    if (this.length >= this.limit) this.makeRoom();
    this.buffer[this.length++] = value;
  }

  repeat(value: number, count: number): void {
    while (count > 0) {
      const size = Math.min(count, CAPACITY);
      if (this.length + size > this.limit) this.makeRoom();
      const { buffer, length } = this;
      if (size > SHORT) buffer.fill(value, length, length + size);
      else for (let at = length; at < length + size; at += 1) buffer[at] = value;
      this.length += size;
      count -= size;
    }
  }

  async drain(): Promise<void> {
    if (this.sink.drain) await this.sink.drain();
    this.check();
  }

  /** Throws if a write has failed since the last check. */
  check(): void {
    const { failure } = this;
    this.failure = undefined;
    if (!failure) return;
    this.hasThrown = true;
    throw failure;
  }

  /** Writes out the buffer, and gives up this writer's turn. Only `WriteOrder` calls this. */
  release(): void {
    const { length } = this;
    this.length = 0;
    this.limit = 0;
    if (length > 0) this.send(this.buffer, length);
  }

  private makeRoom(): void {
    this.order.claim(this);
    this.limit = CAPACITY;
  }

  private send(bytes: Uint8Array, length: number): void {
    if (this.failure) return;
    try {
      this.sink.write(bytes, length);
      this.written += length;
    } catch (error) {
      this.failed(error);
    }
  }

  private failed(error: unknown): void {
    this.failure ??= new WriteFailure(this.name, error);
    this.onFailure?.(this.failure);
  }
}
