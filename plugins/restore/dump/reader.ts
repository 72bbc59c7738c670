import { findCopyData } from './copy-data.ts';
import { CHUNK_SIZE, type DumpFile, type Range } from './file.ts';
import { Byte, endOfBlockComment, endOfLineComment, findStatementEnd } from './statement-end.ts';
import { DEFAULT_SYNTAX, syntaxAfter, type Syntax } from './syntax.ts';

const MEGABYTE = 1024 * 1024;
/** The limit bounds the memory, since a statement is copied several times on its way to the server. */
const MAX_STATEMENT_SIZE = 4 * MEGABYTE;
const MARKER_LENGTH = '\\.'.length;
const UNREADABLE_SETTING = '--jobs follows client_encoding and standard_conforming_strings only in a plain SET';
const COPY_FROM_STDIN = /^COPY\s.*\sFROM\s+stdin;$/is;

export interface Statement extends Range {
  readonly kind: 'statement';
  readonly sql: string;
  readonly syntax: Syntax;
  /** The rows of a COPY, which the statement's range includes. */
  readonly data?: Range;
}

/** A comment or a backslash command that stands between statements. */
export interface Line extends Range {
  readonly kind: 'comment' | 'command';
  readonly text: string;
}

const isSpace = (byte: number): boolean => byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);

/** Splits a part of a dump into statements, comments and backslash commands. */
export class DumpReader {
  private readonly end: number;
  private syntax: Syntax;
  private position: number;
  private buffer: Buffer;
  /** The bytes that were last read, which start at `windowStart` in the file. */
  private window: Buffer = Buffer.alloc(0);
  private windowStart: number;

  constructor(
    private readonly file: DumpFile,
    range: Range,
    syntax = DEFAULT_SYNTAX,
  ) {
    this.end = range.end;
    this.syntax = syntax;
    this.position = range.start;
    this.windowStart = range.start;
    this.buffer = Buffer.allocUnsafe(Math.min(CHUNK_SIZE, range.end - range.start));
  }

  /** Call this when the dump connects anew, since a new session has none of the dump's settings. */
  resetSyntax(): void {
    this.syntax = DEFAULT_SYNTAX;
  }

  async next(): Promise<Statement | Line | undefined> {
    for (;;) {
      this.skipSpace();
      if (this.position >= this.end) return undefined;
      const item = this.itemInWindow();
      if (!item) {
        await this.moveWindow();
        continue;
      }
      this.position = item.end;
      if (item.kind !== 'statement') return item;
      if (COPY_FROM_STDIN.test(item.sql)) return this.withData(item);
      this.syntax = syntaxAfter(item.sql, this.syntax) ?? this.file.refuse(item.start, UNREADABLE_SETTING);
      return item;
    }
  }

  private get windowEnd(): number {
    return this.windowStart + this.window.length;
  }

  private skipSpace(): void {
    while (this.position < this.windowEnd && isSpace(this.window[this.position - this.windowStart]!))
      this.position += 1;
  }

  /** Returns the next item, or `undefined` if the window does not hold the whole of it. */
  private itemInWindow(): Statement | Line | undefined {
    const { window, windowStart, syntax, position: start } = this;
    const at = start - windowStart;
    if (at >= window.length) return undefined;
    const isLineComment = window[at] === Byte.minus && window[at + 1] === Byte.minus;
    const isBlockComment = window[at] === Byte.slash && window[at + 1] === Byte.star;
    const isCommand = window[at] === Byte.backslash;
    if (isLineComment || isBlockComment || isCommand) {
      const end = isBlockComment ? endOfBlockComment(window, at) : endOfLineComment(window, at);
      if (end === window.length && this.windowEnd < this.end) return undefined;
      const text = syntax.encoding.decode(window, at, end).trimEnd();
      return { kind: isCommand ? 'command' : 'comment', text, start, end: windowStart + end };
    }
    const last = findStatementEnd(window, at, syntax);
    if (last === undefined) return undefined;
    if (window[last] === Byte.backslash) {
      this.file.refuse(windowStart + last, 'pg_dump writes no backslash command inside a statement');
    }
    const sql = syntax.encoding.decode(window, at, last + 1);
    if (sql.includes('\0')) this.file.refuseAsDamaged(start, 'the dump is damaged: this statement holds a zero byte');
    return { kind: 'statement', sql, syntax, start, end: windowStart + last + 1 };
  }

  /** Moves the window to the present position, and widens it if it was there already. */
  private async moveWindow(): Promise<void> {
    const { file, position } = this;
    if (this.windowEnd >= this.end) file.refuseAsDamaged(position, 'the dump is cut short in this statement');
    if (position === this.windowStart && this.window.length > 0) {
      if (this.buffer.length >= MAX_STATEMENT_SIZE) {
        file.refuse(position, `--jobs takes no statement of more than ${MAX_STATEMENT_SIZE / MEGABYTE} MB`);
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
