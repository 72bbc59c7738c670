import fs from 'node:fs';
import { openNamelessFile } from '../system/nameless-file.ts';
import { writeAll } from '../system/write-all.ts';

/** A private temporary file that has no name, so that nothing is left of it however the shell ends. */
export class Spool {
  private readonly fd: number;
  private size = 0;

  constructor(directory: string) {
    this.fd = openNamelessFile(directory, 'wx+');
  }

  /** Gives the position at which the bytes now stand. */
  append(bytes: Buffer): number {
    writeAll(this.fd, bytes, bytes.length);
    this.size += bytes.length;
    return this.size - bytes.length;
  }

  read(into: Buffer, position: number): Buffer {
    for (let done = 0; done < into.length;) {
      const count = fs.readSync(this.fd, into, done, into.length - done, position + done);
      if (count === 0) throw new Error('the temporary file of rows ended early');
      done += count;
    }
    return into;
  }

  close(): void {
    fs.closeSync(this.fd);
  }
}
