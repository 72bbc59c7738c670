import fs from 'node:fs';
import net from 'node:net';
import { Failure } from '../../core/errors.ts';
import { nextTurn } from '../../core/interruption.ts';
import type { ScriptFile } from '../../core/repl/input.ts';
import { explain } from '../../core/text/explain.ts';
import { platform } from '../../platform/index.ts';
import type { Needs } from './parts.ts';
import { isTerminal, loadTty } from './terminal.ts';

const CHUNK_SIZE = 64 * 1024;
const CHUNKS_PER_TURN = 16;
const PIPE_TYPE = 0o010000;

export type ReaderContext = Needs<'interruption' | 'output'>;

/** Reads a file descriptor on demand. It never reads ahead, so that child processes get the input that is theirs. */
export class ByteReader implements ScriptFile {
  readonly stats: fs.Stats;
  readonly isTerminal: boolean;
  readonly hasCrLf = platform.files.hasCrLf;
  /** The number of bytes read from the descriptor. */
  position = 0;
  private readonly returned: Buffer[] = [];
  private stream: net.Socket | undefined;
  private deliver: ((outcome: Buffer | Error | undefined) => void) | undefined;
  private ended = false;
  private reads = 0;

  constructor(
    private readonly fd: number,
    private readonly context: ReaderContext,
    private readonly ownsDescriptor: boolean,
  ) {
    this.stats = fs.fstatSync(fd);
    this.isTerminal = this.stats.isCharacterDevice() && isTerminal(fd);
  }

  get size(): number | undefined {
    return this.stats.isFile() ? this.stats.size : undefined;
  }

  /** Whether reading may have to wait for another process or a person. */
  get mayWait(): boolean {
    // On Windows, `isFIFO` is false even for a pipe.
    const isPipe = (this.stats.mode & fs.constants.S_IFMT) === PIPE_TYPE;
    return this.isTerminal || isPipe || this.stats.isSocket();
  }

  /** Returns the next bytes, which the caller may keep, or `undefined` at the end. On a timeout the buffer is empty. */
  async read(milliseconds?: number): Promise<Buffer | undefined> {
    const returned = this.returned.pop();
    if (returned) return returned;
    if (this.ended) return undefined;
    try {
      const chunk = this.mayWait ? await this.readStream(milliseconds) : await this.readFile();
      this.position += chunk?.length ?? 0;
      return chunk;
    } catch (error) {
      throw error instanceof Failure ? error : new Failure(`could not read from input file: ${explain(error)}`);
    }
  }

  /** Returns the next bytes if they are available now, as a file's always are. */
  async readWithoutWaiting(): Promise<Buffer | undefined> {
    const chunk = await this.read(1);
    return chunk?.length ? chunk : undefined;
  }

  /** The number of bytes that were read from the descriptor and then passed to `unread`. */
  get returnedBytes(): number {
    return this.returned.reduce((sum, { length }) => sum + length, 0);
  }

  /** Makes `bytes` the next to be read. */
  unread(bytes: Buffer): void {
    if (bytes.length > 0) this.returned.push(bytes);
  }

  close(): void {
    if (!this.ownsDescriptor) return;
    if (this.stream) this.stream.destroy();
    else fs.closeSync(this.fd);
  }

  private async readFile(): Promise<Buffer | undefined> {
    this.reads += 1;
    if (this.reads % CHUNKS_PER_TURN === 0) await nextTurn();
    const chunk = Buffer.allocUnsafeSlow(CHUNK_SIZE);
    const length = fs.readSync(this.fd, chunk, 0, CHUNK_SIZE, null);
    return length === 0 ? undefined : chunk.subarray(0, length);
  }

  private async readStream(milliseconds: number | undefined): Promise<Buffer | undefined> {
    if (this.isTerminal) this.context.output.flush();
    else this.context.output.flushWriters();
    const arrival = new Promise<Buffer | Error | undefined>((resolve) => (this.deliver = resolve));
    this.stream ??= this.openStream();
    const stream = this.stream.resume();
    const { deliver } = this;
    // On a busy machine the timer may fire before the event loop has polled, so one more poll comes first.
    const giveUp = (): void => void setImmediate(() => deliver?.(Buffer.alloc(0)));
    const timer = milliseconds === undefined ? undefined : setTimeout(giveUp, milliseconds);
    try {
      const outcome = await this.context.interruption.race(arrival);
      if (outcome instanceof Error) throw outcome;
      return outcome;
    } finally {
      clearTimeout(timer);
      this.deliver = undefined;
      stream.pause();
    }
  }

  private openStream(): net.Socket {
    const scratch = Buffer.allocUnsafeSlow(CHUNK_SIZE);
    const callback = (length: number): boolean => {
      this.deliver?.(Buffer.from(scratch.subarray(0, length)));
      return false;
    };
    const options = { onread: { buffer: scratch, callback }, readable: true, writable: false };
    const stream = this.isTerminal
      ? new (loadTty().ReadStream)(this.fd, options)
      : new net.Socket({ ...options, fd: this.fd });
    if (!this.isTerminal) keepBlocking(stream);
    stream.on('error', (error) => this.deliver?.(error));
    return stream.on('end', () => {
      // A terminal can be read again after Ctrl-D.
      if (this.isTerminal) this.stream = undefined;
      else this.ended = true;
      this.deliver?.(undefined);
    });
  }
}

/**
 * Node makes a pipe non-blocking. If we were killed, it would stay so for the other programs that share it. We read
 * only when data is available, so a blocking pipe does no harm.
 */
function keepBlocking(stream: net.Socket): void {
  const { _handle: handle } = stream as unknown as { _handle: { setBlocking(isBlocking: boolean): void } };
  handle.setBlocking(true);
}
