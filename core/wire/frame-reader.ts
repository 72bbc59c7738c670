import type { Column, Encoding } from '../api/index.ts';
import { ConnectionLost } from '../errors.ts';
import type { Fields } from '../text/server-message.ts';
import { HEADER, readInt32, type Inbox } from './inbox.ts';

/** int8, int2, int4, oid, xid, cid, float4, float8, money, numeric and xid8. */
const NUMBER_TYPES = new Set([20, 21, 23, 26, 28, 29, 700, 701, 790, 1700, 5069]);
/** Only psql 19 knows that this type is a number. */
const OID8 = 6437;

/** Reads the body of the inbox's current frame, and refuses to read past its end. */
export class FrameReader {
  private at: number;

  constructor(
    private readonly inbox: Inbox,
    private readonly encoding: Encoding,
  ) {
    this.at = inbox.start + HEADER;
  }

  byte(): number {
    return this.inbox.bytes[this.skip(1)]!;
  }

  int32(): number {
    return readInt32(this.inbox.bytes, this.skip(4));
  }

  string(): string {
    const { bytes, end } = this.inbox;
    const start = this.at;
    let zero = start;
    while (zero < end && bytes[zero] !== 0) zero += 1;
    this.skip(zero + 1 - start);
    return this.encoding.decode(bytes, start, zero);
  }

  fields(): Fields {
    const fields: Fields = {};
    for (let code = this.byte(); code !== 0; code = this.byte()) fields[String.fromCharCode(code)] = this.string();
    return fields;
  }

  columns(shell: { psqlVersion(): number }): Column[] {
    const columns: Column[] = [];
    for (let count = (this.byte() << 8) | this.byte(); count > 0; count -= 1) {
      const name = this.string();
      this.skip(6); // The column's table, and its number there.
      const type = this.int32() >>> 0;
      this.skip(2); // The type's size.
      const typeModifier = this.int32();
      const isBinary = ((this.byte() << 8) | this.byte()) === 1;
      const isNumber = NUMBER_TYPES.has(type) || (type === OID8 && shell.psqlVersion() >= 19);
      const column: Column = { name, align: isNumber ? 'right' : 'left', type, typeModifier };
      columns.push(isBinary ? { ...column, isBinary } : column);
    }
    return columns;
  }

  /** Returns the position before the skip. */
  private skip(size: number): number {
    const { at } = this;
    this.at += size;
    if (this.at <= this.inbox.end) return at;
    throw new ConnectionLost(`insufficient data in "${String.fromCharCode(this.inbox.type)}" message`);
  }
}
