import type { Encoding, PrintJob, Writer } from 'tusq';

/** The part of a {@link Writer} that a cell needs. */
export type Out = Pick<Writer, 'write' | 'copy'>;

/** A null has a `start` of -1. */
export type CellWriter = (out: Out, bytes: Buffer, start: number, end: number) => void;

export interface RowLayout {
  readonly betweenRows?: string;
  readonly columns: readonly { readonly before: string; readonly write: CellWriter }[];
  readonly afterRow: string;
}

export const startsTable = ({ table }: PrintJob): boolean => table.part?.first ?? true;
export const endsTable = ({ table }: PrintJob): boolean => table.part?.last ?? true;

export async function printRows({ table, out, encoding }: PrintJob, layout: RowLayout): Promise<void> {
  const { betweenRows = '', afterRow } = layout;
  const columns = layout.columns.map(({ before, write }) => ({ before: encoding.encode(before), write }));
  let isFirst = !table.part?.priorRows;
  for await (const { rowCount, bytes, cells } of table.rows.batches()) {
    for (let row = 0, slot = 0; row < rowCount; row += 1) {
      if (!isFirst) out.write(betweenRows);
      isFirst = false;
      for (const { before, write } of columns) {
        out.copy(before, 0, before.length);
        write(out, bytes, cells[slot++]!, cells[slot++]!);
      }
      out.write(afterRow);
    }
  }
}

/** Writes a cell with some ASCII characters replaced, save where `spares` says that one is harmless. */
export function escaping(
  encoding: Encoding,
  replacements: Readonly<Record<string, string>>,
  spares?: (bytes: Buffer, at: number, start: number, end: number) => boolean,
): CellWriter {
  const table = Array.from({ length: 128 }, (_, byte) => replacements[String.fromCharCode(byte)]);
  const isUtf8 = encoding.name === 'UTF8';
  return (out, bytes, start, end) => {
    let plainFrom = start;
    for (let at = start; at < end;) {
      const byte = bytes[at]!;
      if (byte < 0x80 && table[byte] !== undefined && !spares?.(bytes, at, start, end)) {
        out.copy(bytes, plainFrom, at);
        out.write(table[byte]);
        plainFrom = at + 1;
      }
      // In encodings such as SJIS, the second byte of a character can pass for a backslash or a bar.
      at += byte < 0x80 || isUtf8 ? 1 : encoding.charLength(bytes, at);
    }
    out.copy(bytes, plainFrom, end);
  };
}

/** What `write` would write for a name or a title. */
export function rendered(encoding: Encoding, write: CellWriter, text: string): string {
  const pieces: Uint8Array[] = [];
  const collector: Out = {
    write: (data) => pieces.push(typeof data === 'string' ? encoding.encode(data) : data),
    copy: (bytes, start, end) => pieces.push(bytes.subarray(start, end)),
  };
  const bytes = encoding.encode(text);
  write(collector, bytes, 0, bytes.length);
  return encoding.decode(Buffer.concat(pieces));
}

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i;

/** False for NaN, the infinities and money, which stand in numeric columns too. */
export const isNumber = (bytes: Buffer, start: number, end: number): boolean =>
  NUMBER.test(bytes.toString('latin1', start, end));
