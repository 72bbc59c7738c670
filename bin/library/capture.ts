import fs from 'node:fs';
import os from 'node:os';
import type { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { openNamelessFile } from '../../plugins/kit/nameless-file.ts';

const CHUNK_SIZE = 256 << 10;
const FORWARDING_INTERVAL_MILLISECONDS = 20;

/**
 * Stands in for a standard stream. It is a file without a name, which child processes can write to as well, and which
 * never makes a writer wait for a reader in the same process.
 */
export class Capture {
  readonly fd = openNamelessFile(os.tmpdir(), 'ax+');
  private taken = 0;

  /** Copies the file to a stream until `work` has settled and all is passed on. Rejects if the stream fails. */
  async forwardDuring(work: Promise<unknown>, stream: NodeJS.WritableStream): Promise<void> {
    let isDone = false;
    const done = Promise.allSettled([work]).then(() => (isDone = true));
    // A failed write is reported to its callback. Without a listener, it would also end the process.
    const ignore = (): void => {};
    stream.on('error', ignore);
    while (!isDone) {
      await this.forwardTo(stream);
      await Promise.race([done, sleep(FORWARDING_INTERVAL_MILLISECONDS)]);
    }
    await this.forwardTo(stream);
    stream.off('error', ignore);
  }

  /** Returns the unread bytes as text, and empties the file. */
  take(): string {
    const rest = Buffer.concat([...this.unread()]);
    this.clear();
    return rest.toString();
  }

  clear(): void {
    try {
      fs.ftruncateSync(this.fd);
      this.taken = 0;
    } catch {
      // Windows does not shorten a file that is open for appending. The space is freed when the shell closes.
      this.taken = fs.fstatSync(this.fd).size;
    }
  }

  close(): void {
    fs.closeSync(this.fd);
  }

  private async forwardTo(stream: NodeJS.WritableStream): Promise<void> {
    for (const chunk of this.unread()) {
      const error = await new Promise<Error | null | undefined>((resolve) => stream.write(chunk, resolve));
      // A stream that failed earlier, as in opening its file, tells a writer only that it is destroyed.
      if (error) throw (stream as Writable).errored ?? error;
    }
  }

  private *unread(): Generator<Buffer> {
    for (;;) {
      const size = Math.min(CHUNK_SIZE, fs.fstatSync(this.fd).size - this.taken);
      if (size <= 0) return;
      const chunk = Buffer.allocUnsafe(size);
      const length = fs.readSync(this.fd, chunk, 0, size, this.taken);
      this.taken += length;
      yield chunk.subarray(0, length);
    }
  }
}
