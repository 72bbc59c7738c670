import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;
const STOP_LIMIT_MILLISECONDS = 60_000;

/** The named pipe in a server's runtime folder. Each shell that uses the server holds it open for writing. */
export const PIPE_NAME = 'shells';

/**
 * Runs the server ("$@") until no shell holds the pipe that is its standard input, which the kernel sees to even after
 * kill -9. The pipe is unlinked and read once more, for a shell that joined at the last moment. The signal is repeated
 * because a server that is still starting ignores it.
 */
export const KEEPER_SCRIPT = `
runtime=$1 signal=$2; shift 2
"$@" </dev/null & server=$!
exec 2>/dev/null
cat; rm -f "$runtime/${PIPE_NAME}"; cat
while kill -s "$signal" "$server"; do sleep 0.02; done
cd /; rm -rf "$runtime"`;

/** One shell's hold on a running server. */
export class Membership {
  /** The server's private runtime folder. */
  readonly socketDirectory: string;
  private readonly pipe: string;
  private readonly fd: number;

  /** Throws unless the server's keeper is listening. */
  constructor(runtime: string) {
    this.socketDirectory = runtime;
    this.pipe = path.join(runtime, PIPE_NAME);
    this.fd = fs.openSync(this.pipe, O_WRONLY | O_NONBLOCK);
    if (fs.existsSync(this.pipe)) return;
    fs.closeSync(this.fd);
    throw new Error('the server is stopping');
  }

  /** The last shell to leave waits until the server has gone. */
  async leave(): Promise<void> {
    const deadline = Date.now() + STOP_LIMIT_MILLISECONDS;
    fs.closeSync(this.fd);
    while (fs.existsSync(this.socketDirectory) && !this.isHeld() && this.isKept() && Date.now() < deadline)
      await sleep(5);
  }

  private isHeld(): boolean {
    return this.probe(O_RDONLY, (fd) => fs.readSync(fd, Buffer.alloc(1))) === 'EAGAIN';
  }

  /** If the keeper was killed, there is nothing to wait for. */
  private isKept(): boolean {
    return this.probe(O_WRONLY) !== 'ENXIO';
  }

  /** The code of the error that opening and using the pipe gives, if any. */
  private probe(access: number, use?: (fd: number) => void): string | undefined {
    let fd: number | undefined;
    try {
      fd = fs.openSync(this.pipe, access | O_NONBLOCK);
      return void use?.(fd);
    } catch (error) {
      return (error as NodeJS.ErrnoException).code;
    } finally {
      if (fd !== undefined) fs.closeSync(fd);
    }
  }
}
