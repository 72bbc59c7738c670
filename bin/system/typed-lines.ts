import type { Chunks } from '../../core/text/chunks.ts';

/** Keys that came while the terminal was in raw mode, with their returns as the newlines it would have made of them. */
export function asTyped(keys: Buffer): Buffer {
  return Buffer.from(keys.toString('latin1').replace(/\r\n?/g, '\n'), 'latin1');
}

/** A terminal's input, for a reader of lines. */
export function typedLines(reader: Chunks): Chunks {
  return { read: () => reader.read().then((keys) => keys && asTyped(keys)), unread: (keys) => reader.unread(keys) };
}
