import { decodeBytes, encodeText, escapeByte, utf8Length } from './bytes.ts';
import { codePointAt, codePointWidth } from './unicode-width.ts';

/**
 * The client encoding, which converts between the session's bytes and strings, and measures text.
 *
 * Every string in the API is a lossless view of bytes. Valid UTF-8 reads as itself, and any other byte `b` as the lone
 * surrogate U+DC00 + `b`. So do all bytes of a character in encodings such as SJIS, whose second byte could pass for a
 * quote or a backslash. Whatever the shell sends or writes is turned back into the same bytes.
 */
export interface Encoding {
  /** PostgreSQL's name for the encoding, such as `UTF8`. */
  readonly name: string;
  /** Returns the bytes from `start` up to `end` as a string. By default it decodes them all. */
  decode(bytes: Buffer, start?: number, end?: number): string;
  /** Returns a string's bytes, reversing `decode`. */
  encode(text: string): Buffer;
  /** Returns the number of bytes in the character that starts at the offset `at`. */
  charLength(bytes: Buffer, at: number): number;
  /** Returns how many terminal columns the character at the offset `at` fills, or -1 for a control character. */
  charWidth(bytes: Buffer, at: number): number;
  /** Returns how many terminal columns a line of text fills. */
  width(text: string): number;
}

/** How an encoding lays out the characters that start with a byte above 127. */
interface Layout {
  length(lead: number, next: number | undefined): number;
  width(lead: number, bytes: Buffer, at: number): number;
  /** A later byte of a character may look like ASCII. */
  readonly ambiguous?: true;
}

const SHIFT_TWO = 0x8e;
const SHIFT_THREE = 0x8f;
const isHalfWidthKana = (lead: number): boolean => lead >= 0xa1 && lead <= 0xdf;

const singleByte: Layout = { length: () => 1, width: () => 1 };
const doubleByte: Layout = { length: () => 2, width: () => 2, ambiguous: true };
const mule: Layout = {
  length(lead) {
    if (lead >= 0x81 && lead <= 0x8d) return 2;
    if (lead >= 0x90 && lead <= 0x9b) return 3;
    return lead === 0x9c || lead === 0x9d ? 4 : 1;
  },
  width: (lead) => ((lead >= 0x90 && lead <= 0x99) || lead === 0x9c || lead === 0x9d ? 2 : 1),
};
const euc: Layout = { length: (lead) => (lead === SHIFT_THREE ? 3 : 2), width: () => 2 };
const eucJapanese: Layout = { ...euc, width: (lead) => (lead === SHIFT_TWO ? 1 : 2) };
const shiftJis: Layout = {
  length: (lead) => (isHalfWidthKana(lead) ? 1 : 2),
  width: (lead) => (isHalfWidthKana(lead) ? 1 : 2),
  ambiguous: true,
};

const LAYOUTS: Readonly<Record<string, Layout>> = {
  UTF8: { length: utf8Length, width: (_, bytes, at) => codePointWidth(codePointAt(bytes, at)) },
  EUC_JP: eucJapanese,
  EUC_JIS_2004: eucJapanese,
  EUC_CN: { ...euc, length: () => 2 },
  EUC_KR: euc,
  EUC_TW: { ...euc, length: (lead) => (lead === SHIFT_TWO ? 4 : euc.length(lead, undefined)) },
  MULE_INTERNAL: mule,
  SJIS: shiftJis,
  SHIFT_JIS_2004: shiftJis,
  BIG5: doubleByte,
  GBK: doubleByte,
  UHC: doubleByte,
  JOHAB: { ...euc, ambiguous: true },
  GB18030: { ...doubleByte, length: (_, next = 0) => (next >= 0x30 && next <= 0x39 ? 4 : 2) },
};

class ClientEncoding implements Encoding {
  private readonly layout: Layout;

  constructor(readonly name: string) {
    this.layout = LAYOUTS[name] ?? singleByte;
  }

  decode(bytes: Buffer, start = 0, end = bytes.length): string {
    if (!this.layout.ambiguous) return decodeBytes(bytes, start, end);
    let text = '';
    let plainFrom = start;
    for (let at = start; at < end;) {
      if (bytes[at]! < 0x80) {
        at += 1;
        continue;
      }
      text += bytes.toString('latin1', plainFrom, at);
      plainFrom = Math.min(end, at + this.charLength(bytes, at));
      while (at < plainFrom) text += escapeByte(bytes[at++]!);
    }
    return text + bytes.toString('latin1', plainFrom, end);
  }

  encode(text: string): Buffer {
    return encodeText(text);
  }

  charLength(bytes: Buffer, at: number): number {
    const lead = bytes[at]!;
    return lead < 0x80 ? 1 : this.layout.length(lead, bytes[at + 1]);
  }

  charWidth(bytes: Buffer, at: number): number {
    const lead = bytes[at]!;
    if (lead >= 0x80) return this.layout.width(lead, bytes, at);
    return lead < 0x20 || lead === 0x7f ? -1 : 1;
  }

  width(text: string): number {
    const bytes = encodeText(text);
    let width = 0;
    for (let at = 0; at < bytes.length; at += this.charLength(bytes, at)) {
      width += Math.max(0, this.charWidth(bytes, at));
    }
    return width;
  }
}

/** Returns the encoding that PostgreSQL knows by a name such as `UTF8`. */
export function encodingNamed(name: string): Encoding {
  return new ClientEncoding(name);
}
