import fs from 'node:fs';
import type { Writable } from 'node:stream';
import { pauseFor } from '../system/interruption.ts';
import { hasCode } from '../text/explain.ts';

/** Where a writer's bytes end up. */
export interface Sink {
  readonly isClosed?: boolean;
  /** Throws the system's error. The bytes are not its to keep. */
  write(bytes: Uint8Array, length: number): void;
  /** Settles once more can be taken. */
  ready?(): Promise<void>;
}

/** Writes by blocking, which is backpressure at its simplest and leaves nothing unwritten at exit. */
export function descriptorSink(fd: number): Sink {
  return {
    write(bytes, length) {
      for (let done = 0; done < length;) {
        try {
          done += fs.writeSync(fd, bytes, done, length - done);
        } catch (error) {
          // Another process may have made a shared pipe non-blocking.
          if (!hasCode(error, 'EAGAIN')) throw error;
          pauseFor(1);
        }
      }
    },
  };
}

/** The input of a child process, which may stop reading when it has seen enough, as `head` and pagers do. */
export class PipeSink implements Sink {
  private readonly stream: Writable;
  private written = Promise.resolve();

  constructor(stream: Writable) {
    this.stream = stream.on('error', () => stream.destroy());
  }

  get isClosed(): boolean {
    return this.stream.destroyed;
  }

  write(bytes: Uint8Array, length: number): void {
    if (this.isClosed) return;
    this.written = new Promise((resolve) => this.stream.write(Buffer.from(bytes.subarray(0, length)), () => resolve()));
  }

  ready(): Promise<void> {
    return this.written;
  }
}
