import { CHUNK_SIZE, type DumpFile } from './file.ts';
import type { Line, Statement } from './reader.ts';

const HEADING = '-- PostgreSQL database dump';
const FOOTER = '-- PostgreSQL database dump complete';
const CLUSTER_HEADING = '-- PostgreSQL database cluster dump';
const NO_HEADING = `this is not pg_dump's plain output, which starts with "${HEADING}"`;
const RESTRICTION = /^\\(restrict|unrestrict) (\w+)$/;
const CONNECT_BY_NAME = /^\\connect ([\w.]+)$/;
const CONNECT_BY_STRING = /^\\connect -reuse-previous=on "(dbname=(?:[\w.]+|'(?:[^'"\\]|""|\\['\\])*'))"$/;
/** Comes before `\connect` for an unusual name, so that psql leaves the name's bytes alone. */
const KEEP_BYTES = '\\encoding SQL_ASCII';

/** Checks what pg_dump puts around its statements: the heading, the footer and a few backslash commands. */
export class Envelope {
  private readonly file: DumpFile;
  private state: 'before' | 'inside' | 'after' = 'before';
  private restrictionKey: string | undefined;

  constructor(file: DumpFile) {
    this.file = file;
  }

  /** Comes before any parsing, or a file that is not even SQL would be reported as a damaged dump. */
  async seeStart(): Promise<void> {
    const { file } = this;
    const start = await file.read(Buffer.allocUnsafe(CHUNK_SIZE), { start: 0, end: file.size });
    if (!start.includes(HEADING) && !start.includes(CLUSTER_HEADING)) file.refuse(0, NO_HEADING);
  }

  seeComment({ text, start }: Line): void {
    if (text === CLUSTER_HEADING) {
      this.file.refuse(start, "this is pg_dumpall's output, and --jobs restores one database, from pg_dump");
    } else if (text === HEADING) {
      if (this.state === 'inside') this.file.refuseAsDamaged(start, 'the dump is cut short, and another starts here');
      this.state = 'inside';
    } else if (text === FOOTER && this.state === 'inside') {
      this.state = 'after';
    }
  }

  /** Gives the connection string, if the command is `\connect`. No command is ever run as it stands. */
  seeCommand({ text, start }: Line): string | undefined {
    const [, restriction, key] = RESTRICTION.exec(text) ?? [];
    if (restriction === 'unrestrict') {
      if (key !== this.restrictionKey) this.file.refuse(start, '\\unrestrict: wrong key');
      this.restrictionKey = undefined;
      return undefined;
    }
    this.requireInside(start);
    if (this.restrictionKey !== undefined) {
      this.file.refuse(start, 'backslash commands are restricted; only \\unrestrict is allowed');
    }
    this.restrictionKey = key;
    if (restriction || text === KEEP_BYTES) return undefined;
    const name = CONNECT_BY_NAME.exec(text)?.[1];
    if (name !== undefined) return `dbname=${name}`;
    const quoted = CONNECT_BY_STRING.exec(text)?.[1];
    return quoted?.replaceAll('""', '"') ?? this.file.refuse(start, 'pg_dump writes no such backslash command');
  }

  seeStatement({ start }: Statement): void {
    this.requireInside(start);
  }

  seeEnd(): void {
    const { file } = this;
    if (this.state === 'before') this.requireInside(0);
    if (this.state === 'inside')
      file.refuseAsDamaged(file.size, `the dump is cut short: it lacks the line "${FOOTER}"`);
    if (this.restrictionKey !== undefined)
      file.refuseAsDamaged(file.size, 'the dump is cut short: it lacks \\unrestrict');
  }

  private requireInside(offset: number): void {
    if (this.state === 'before') this.file.refuse(offset, NO_HEADING);
    if (this.state === 'after') this.file.refuse(offset, "this stands after the end of pg_dump's output");
  }
}
