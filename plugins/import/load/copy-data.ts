import type { Cell } from 'tusq';
import type { Row, TableFile } from '../file/table-file.ts';
import { valueOf, type Plan } from '../plan.ts';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const SPACE = 0x20;
const CAPITAL_N = 0x4e;
const BACKSLASH = 0x5c;
const LAST_ASCII = 0x7f;
const FIRST_SIZE = 128 * 1024;
/** Up to this length, a loop copies a value faster than a call into Node does. */
const LONGEST_LOOPED = 64;
const NEEDS_ESCAPE = /[\\\t\n\r]/;

function escaped(value: string): string {
  return value.replaceAll('\\', '\\\\').replaceAll('\t', '\\t').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
}

/** Gathers rows as lines of COPY's text format. */
export class CopyLines {
  private readonly plan: Plan;
  private buffer = Buffer.allocUnsafe(FIRST_SIZE);
  private length = 0;
  /** Where the last whole row ends. */
  private rowsEnd = 0;

  constructor(plan: Plan) {
    this.plan = plan;
  }

  /** Throws a `Problem`, and adds nothing, if a cell does not fit its column. */
  add(row: Row): void {
    const { plan } = this;
    this.length = this.rowsEnd;
    for (const column of plan.columns) {
      this.addValue(valueOf(row, column, plan));
      this.addByte(TAB);
    }
    // The line ends in place of its last tab.
    if (plan.columns.length > 0) this.length -= 1;
    this.addByte(LINE_FEED);
    this.rowsEnd = this.length;
  }

  /** Returns the lines that were added since the last call. */
  take(): Buffer {
    const lines = Buffer.from(this.buffer.subarray(0, this.rowsEnd));
    this.rowsEnd = 0;
    return lines;
  }

  private addValue(value: Cell): void {
    if (value === null) {
      this.addByte(BACKSLASH);
      this.addByte(CAPITAL_N);
    } else if (value.length > LONGEST_LOOPED || !this.addIfPlain(value)) {
      const text = NEEDS_ESCAPE.test(value) ? escaped(value) : value;
      this.makeRoom(Buffer.byteLength(text));
      this.length += this.buffer.write(text, this.length);
    }
  }

  /** Adds a value and returns true, if it is ASCII that needs no escapes. */
  private addIfPlain(value: string): boolean {
    this.makeRoom(value.length);
    const { buffer, length } = this;
    for (let at = 0; at < value.length; at += 1) {
      const code = value.charCodeAt(at);
      if (code < SPACE || code > LAST_ASCII || code === BACKSLASH) return false;
      buffer[length + at] = code;
    }
    this.length += value.length;
    return true;
  }

  private addByte(byte: number): void {
    this.makeRoom(1);
    this.buffer[this.length] = byte;
    this.length += 1;
  }

  private makeRoom(size: number): void {
    if (this.length + size <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(2 * this.length + size);
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }
}

/** All the rows of a file in COPY's text format. */
export async function* copyData(source: TableFile, plan: Plan): AsyncGenerator<Buffer> {
  const lines = new CopyLines(plan);
  for await (const rows of source.rows()) {
    for (const row of rows) lines.add(row);
    yield lines.take();
  }
}
