import type { CellWriter } from '../layout.ts';

/** Writes a cell with some of its ASCII characters replaced. */
export function escaping(replacements: Readonly<Record<string, string>>): CellWriter {
  const table = Array.from({ length: 256 }, (_, byte) => replacements[String.fromCharCode(byte)]);
  return (out, bytes, start, end) => {
    for (let at = start; at < end; at += 1) {
      const replacement = table[bytes[at]!];
      if (replacement === undefined) continue;
      out.copy(bytes, start, at);
      out.write(replacement);
      start = at + 1;
    }
    out.copy(bytes, start, end);
  };
}

export function isBlank(bytes: Buffer, start: number, end: number): boolean {
  while (start < end && (bytes[start] === 0x20 || bytes[start] === 0x09)) start += 1;
  return start === end;
}
