import type { Encoding } from 'tusq';
import type { Break } from './line-styles.ts';

export const SPACE = 0x20;
const TAB = 0x09;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const TAB_STOP = 8;

/** One line of a cell, and the terminal columns that it fills. */
export interface Line {
  readonly bytes: Buffer;
  readonly width: number;
}

/** The width of a cell that can be written as it stands, or -1 if it holds a control character. */
export function simpleWidth(bytes: Buffer, start: number, end: number, encoding: Encoding): number {
  let width = 0;
  for (let at = start; at < end;) {
    const byte = bytes[at]!;
    if (byte >= SPACE && byte < 0x7f) {
      width += 1;
      at += 1;
    } else {
      const charWidth = encoding.charWidth(bytes, at);
      if (charWidth < 0) return -1;
      width += charWidth;
      at += encoding.charLength(bytes, at);
    }
  }
  return width;
}

/** The lines of a cell, with tabs expanded and other control characters spelled out. */
export function linesOf(bytes: Buffer, start: number, end: number, encoding: Encoding): Line[] {
  const lines: Line[] = [];
  let pieces: Buffer[] = [];
  let width = 0;
  let from = start;
  const endLine = (at: number): void => {
    const rest = bytes.subarray(from, at);
    lines.push({ bytes: pieces.length === 0 ? rest : Buffer.concat([...pieces, rest]), width });
    pieces = [];
    width = 0;
  };
  for (let at = start; at < end;) {
    const charWidth = encoding.charWidth(bytes, at);
    const length = encoding.charLength(bytes, at);
    if (charWidth >= 0) {
      width += charWidth;
    } else if (bytes[at] === NEWLINE) {
      endLine(at);
    } else {
      const spelled = spellControl(bytes[at + length - 1]!, length, width);
      pieces.push(bytes.subarray(from, at), Buffer.from(spelled));
      width += spelled.length;
    }
    at += length;
    if (charWidth < 0) from = at;
  }
  endLine(end);
  return lines;
}

/** What is shown for a control character of `length` bytes. `code` is its last byte, which in UTF-8 is its code too. */
function spellControl(code: number, length: number, column: number): string {
  if (length === 1 && code === TAB) return ' '.repeat(TAB_STOP - (column % TAB_STOP));
  if (length === 1 && code === RETURN) return '\\r';
  const hex = code.toString(16).toUpperCase().padStart(2, '0');
  return length === 1 ? `\\x${hex}` : `\\u00${hex}`;
}

export function linesOfText(text: string, encoding: Encoding): Line[] {
  const bytes = encoding.encode(text);
  const width = simpleWidth(bytes, 0, bytes.length, encoding);
  return width < 0 ? linesOf(bytes, 0, bytes.length, encoding) : [{ bytes, width }];
}

export function widestOf(lines: readonly Line[]): number {
  return lines.reduce((widest, { width }) => Math.max(widest, width), 0);
}

/** A piece of a cell that fills one line of the screen. */
export interface Segment extends Line {
  /** What separates it from the next piece. */
  readonly following: Break;
}

/** Cuts lines to at most `limit` columns, though never to less than a character. */
export function* segmentsOf(lines: readonly Line[], limit: number, encoding: Encoding): Generator<Segment, undefined> {
  for (const [index, { bytes, width: lineWidth }] of lines.entries()) {
    let start = 0;
    let remainingWidth = lineWidth;
    while (remainingWidth > limit) {
      let end = start;
      let width = 0;
      for (; end < bytes.length; end += encoding.charLength(bytes, end)) {
        const charWidth = encoding.charWidth(bytes, end);
        if (width > 0 && width + charWidth > limit) break;
        width += charWidth;
      }
      if (end >= bytes.length) break;
      yield { bytes: bytes.subarray(start, end), width, following: 'wrap' };
      start = end;
      remainingWidth -= width;
    }
    yield {
      bytes: bytes.subarray(start),
      width: remainingWidth,
      following: index < lines.length - 1 ? 'newline' : 'none',
    };
  }
}
