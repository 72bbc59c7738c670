import fs from 'node:fs';
import { refuse } from '../../core/errors.ts';
import { explain } from '../../core/text/explain.ts';
import type { Spool } from '../../core/wire/block-store.ts';
import { platform } from '../../platform/index.ts';
import { openNamelessFile } from '../../plugins/kit/nameless-file.ts';

/** Keeps a large result in a private file that has no name, so that nothing is left of it however the shell ends. */
export class SpoolFile implements Spool {
  private readonly fd: number;
  private size = 0;

  constructor(private readonly directory: string) {
    this.fd = this.explaining(() => openNamelessFile(directory, 'wx+'));
  }

  append(bytes: Buffer): number {
    const position = this.size;
    this.explaining(() => platform.files.writeAll(this.fd, bytes, bytes.length));
    this.size += bytes.length;
    return position;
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

  private explaining<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      // psql would have had the rows, and the script may go on to delete what it believes it has saved.
      return refuse(`could not keep the result in a temporary file in "${this.directory}": ${explain(error)}`, {
        hint: 'Point TMPDIR at a folder with more room, or set FETCH_COUNT.',
      });
    }
  }
}
