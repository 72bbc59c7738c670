import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode } from 'tusq/kit';
import { PIPE_NAME } from './keeper.ts';

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;
const STOP_LIMIT_MILLISECONDS = 60_000;
const POLL_MILLISECONDS = 5;

/** One shell's claim on a running server: the server stays up until every lease has been released. */
export class Lease {
  /** The server's private runtime folder. */
  readonly socketDirectory: string;
  private readonly pipe: string;
  private readonly fd: number;

  /** Throws unless the server's keeper is listening. */
  constructor(runtimeFolder: string) {
    this.socketDirectory = runtimeFolder;
    this.pipe = path.join(runtimeFolder, PIPE_NAME);
    this.fd = fs.openSync(this.pipe, O_WRONLY | O_NONBLOCK);
    if (fs.existsSync(this.pipe)) return;
    fs.closeSync(this.fd);
    throw new Error('the server is stopping');
  }

  /** The last shell to leave waits until the server has gone. */
  async release(): Promise<void> {
    const deadline = Date.now() + STOP_LIMIT_MILLISECONDS;
    fs.closeSync(this.fd);
    while (this.isServerStopping() && Date.now() < deadline) await sleep(POLL_MILLISECONDS);
  }

  private isServerStopping(): boolean {
    return fs.existsSync(this.socketDirectory) && !this.hasOtherShells() && !this.hasLostKeeper();
  }

  /** Reading an empty pipe would block if it has a writer, and gives the end of the file if it has none. */
  private hasOtherShells(): boolean {
    let fd: number | undefined;
    try {
      fd = fs.openSync(this.pipe, O_RDONLY | O_NONBLOCK);
      fs.readSync(fd, Buffer.alloc(1));
      return false;
    } catch (error) {
      return hasCode(error, 'EAGAIN');
    } finally {
      if (fd !== undefined) fs.closeSync(fd);
    }
  }

  /** A pipe without a reader cannot be opened for writing. */
  private hasLostKeeper(): boolean {
    try {
      fs.closeSync(fs.openSync(this.pipe, O_WRONLY | O_NONBLOCK));
      return false;
    } catch (error) {
      return hasCode(error, 'ENXIO');
    }
  }
}
