import { findCopyData } from './copy-data.ts';
import { CHUNK_SIZE, type DumpFile, type Range } from './file.ts';
import { Settings } from './settings.ts';
import { Byte, endOfLineComment, findStatementEnd } from './statement-end.ts';

const MEGABYTE = 1024 * 1024;
/** A statement is held several times over on its way to the server. */
const LONGEST_STATEMENT = 4 * MEGABYTE;
const MARKER_LENGTH = '\\.'.length;
const COPY_FROM_STDIN = /^COPY\s.*\sFROM\s+stdin;$/is;

export interface Statement extends Range {
  readonly kind: 'statement';
  readonly sql: string;
  /** Those in force when it runs. */
  readonly settings: Settings;
  /** The rows of a COPY, which the statement's range includes. */
  readonly data?: Range;
}

/** A comment or a backslash command that stands between statements. */
export interface Line extends Range {
  readonly kind: 'comment' | 'command';
  readonly text: string;
}

const isSpace = (byte: number): boolean => byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);

/** Splits a part of a dump into statements. Those that make a setting are not given, but go with the ones after them. */
export class DumpReader {
  private readonly file: DumpFile;
  private readonly end: number;
  private settings: Settings;
  private position: number;
  private buffer: Buffer;
  /** The bytes at hand, which start at `windowStart` in the file. */
  private window: Buffer = Buffer.alloc(0);
  private windowStart: number;

  constructor(file: DumpFile, range: Range, settings = new Settings()) {
    this.file = file;
    this.end = range.end;
    this.settings = settings;
    this.position = range.start;
    this.windowStart = range.start;
    this.buffer = Buffer.allocUnsafe(Math.min(CHUNK_SIZE, range.end - range.start));
  }

  /** For when the dump connects anew. */
  forgetSettings(): void {
    this.settings = new Settings();
  }

  async next(): Promise<Statement | Line | undefined> {
    for (;;) {
      this.skipSpace();
      if (this.position >= this.end) return undefined;
      const item = this.itemInWindow();
      if (!item) {
        await this.readOn();
        continue;
      }
      this.position = item.end;
      if (item.kind !== 'statement') return item;
      if (COPY_FROM_STDIN.test(item.sql)) return this.withData(item);
      const changed = this.settings.after({ sql: item.sql, start: item.start });
      if (!changed) return item;
      this.settings = changed;
    }
  }

  private get windowEnd(): number {
    return this.windowStart + this.window.length;
  }

  private skipSpace(): void {
    while (this.position < this.windowEnd && isSpace(this.window[this.position - this.windowStart]!))
      this.position += 1;
  }

  /** `undefined` unless the window holds the whole of it. */
  private itemInWindow(): Statement | Line | undefined {
    const { window, windowStart, settings, position: start } = this;
    const at = start - windowStart;
    if (at >= window.length) return undefined;
    const isComment = window[at] === Byte.minus && window[at + 1] === Byte.minus;
    if (isComment || window[at] === Byte.backslash) {
      const lineEnd = endOfLineComment(window, at);
      if (lineEnd === window.length && this.windowEnd < this.end) return undefined;
      const text = settings.encoding.decode(window, at, lineEnd).trimEnd();
      return { kind: isComment ? 'comment' : 'command', text, start, end: windowStart + lineEnd };
    }
    const last = findStatementEnd(window, at, settings);
    if (last === undefined) return undefined;
    if (window[last] === Byte.backslash) {
      this.file.refuse(windowStart + last, 'pg_dump writes no backslash command inside a statement');
    }
    const sql = settings.encoding.decode(window, at, last + 1);
    if (sql.includes('\0')) this.file.refuseAsDamaged(start, 'the dump is damaged: this statement holds a zero byte');
    return { kind: 'statement', sql, settings, start, end: windowStart + last + 1 };
  }

  /** Moves the window to the present position, and widens it if it was there already. */
  private async readOn(): Promise<void> {
    const { file, position } = this;
    if (this.windowEnd >= this.end) file.refuseAsDamaged(position, 'the dump is cut short in this statement');
    if (position === this.windowStart && this.window.length > 0) {
      if (this.buffer.length >= LONGEST_STATEMENT) {
        file.refuse(position, `--jobs takes no statement of more than ${LONGEST_STATEMENT / MEGABYTE} MB`);
      }
      this.buffer = Buffer.allocUnsafe(this.buffer.length * 2);
    }
    this.window = await file.read(this.buffer, { start: position, end: this.end });
    this.windowStart = position;
  }

  private async withData(statement: Statement): Promise<Statement> {
    const data = await findCopyData(this.file, statement);
    this.position = data.end + MARKER_LENGTH;
    return { ...statement, data, end: this.position };
  }
}
