import { CHUNK_SIZE, type DumpFile } from './file.ts';
import type { Line } from './reader.ts';

const HEADING = '-- PostgreSQL database dump';
const FOOTER = '-- PostgreSQL database dump complete';
const CLUSTER_HEADING = '-- PostgreSQL database cluster dump';
const NO_HEADING = `this is not pg_dump's plain output, which starts with "${HEADING}"`;
const RESTRICTION = /^\\(restrict|unrestrict) (\w+)$/;
const CONNECT_BY_NAME = /^\\connect (?<quote>"?)(?<name>[\w.]+)\k<quote>$/;
const CONNECT_BY_STRING = /^\\connect -reuse-previous=on "(dbname=(?:[\w.]+|'(?:[^'"\\]|""|\\['\\])*'))"$/;
/** pg_dump writes this before the `\connect` for an unusual name, so that psql leaves the name's bytes alone. */
const KEEP_BYTES = '\\encoding SQL_ASCII';

/**
 * Checks what pg_dump puts around its statements: the heading, the footer and a few backslash commands. They show that
 * the dump is complete. Other statements may stand before and after it, since people and tools wrap dumps in their own.
 */
export class Envelope {
  private state: 'before' | 'inside' | 'after' = 'before';
  private restrictionKey: string | undefined;

  constructor(private readonly file: DumpFile) {}

  /** Call this before any parsing, or a file that is not even SQL would be reported as a damaged dump. */
  async checkStart(): Promise<void> {
    const { file } = this;
    const start = await file.read(Buffer.allocUnsafe(CHUNK_SIZE), { start: 0, end: file.size });
    if (!start.includes(HEADING) && !start.includes(CLUSTER_HEADING)) file.refuse(0, NO_HEADING);
  }

  /** Returns whether the comment is the heading of a dump. */
  checkComment({ text, start }: Line): boolean {
    if (text === CLUSTER_HEADING) {
      this.file.refuse(start, "this is pg_dumpall's output, and --jobs restores one database, from pg_dump");
    } else if (text === HEADING) {
      if (this.state === 'inside') this.file.refuseAsDamaged(start, 'the dump is cut short, and another starts here');
      this.state = 'inside';
    } else if (text === FOOTER && this.state === 'inside') {
      this.state = 'after';
    }
    return text === HEADING;
  }

  /** Returns the connection string, if the command is `\connect`. No command is ever run as it stands. */
  checkCommand({ text, start }: Line): string | undefined {
    const [, restriction, key] = RESTRICTION.exec(text) ?? [];
    if (restriction === 'unrestrict') {
      if (key !== this.restrictionKey) this.file.refuse(start, '\\unrestrict: wrong key');
      this.restrictionKey = undefined;
      return undefined;
    }
    if (this.restrictionKey !== undefined) {
      this.file.refuse(start, 'backslash commands are restricted; only \\unrestrict is allowed');
    }
    this.restrictionKey = key;
    if (restriction || text === KEEP_BYTES) return undefined;
    const name = CONNECT_BY_NAME.exec(text)?.groups!.name;
    if (name !== undefined) return `dbname=${name}`;
    const quoted = CONNECT_BY_STRING.exec(text)?.[1];
    return quoted?.replaceAll('""', '"') ?? this.file.refuse(start, 'pg_dump writes no such backslash command');
  }

  checkEnd(): void {
    const { file } = this;
    if (this.state === 'before') file.refuse(0, NO_HEADING);
    if (this.state === 'inside')
      file.refuseAsDamaged(file.size, `the dump is cut short: it lacks the line "${FOOTER}"`);
    if (this.restrictionKey !== undefined)
      file.refuseAsDamaged(file.size, 'the dump is cut short: it lacks \\unrestrict');
  }
}
