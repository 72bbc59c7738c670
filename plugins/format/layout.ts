import type { PrintJob, Writer } from 'tusq';
import { endsTable, firstRecordNumber, startsTable } from './parts.ts';

export type CellWriter = (out: Writer, bytes: Buffer, start: number, end: number, column: number) => void;

/** A format that needs no widths: it is fixed text around each table, row and cell. */
export interface Layout {
  readonly start: string;
  /** Takes the row's number, counted from 1 over all parts of the table. */
  beforeRow?(record: number): string;
  beforeCell(column: number): string;
  afterCell(column: number): string;
  readonly end: string;
  readonly writeCell: CellWriter;
}

export async function printLayout(job: PrintJob, layout: Layout): Promise<void> {
  const { table, out, encoding } = job;
  const { writeCell } = layout;
  const columnCount = table.columns.length;
  // What follows one cell and precedes the next is written in one piece.
  const opening = encoding.encode(layout.beforeCell(0));
  const joints = table.columns.map((_, column) =>
    encoding.encode(layout.afterCell(column) + (column + 1 < columnCount ? layout.beforeCell(column + 1) : '')),
  );
  let record = firstRecordNumber(job);

  if (startsTable(job)) out.write(layout.start);
  for await (const { bytes, cells } of table.rows.batches()) {
    for (let slot = 0; slot < cells.length;) {
      if (layout.beforeRow) out.write(layout.beforeRow(record++));
      out.copy(opening, 0, opening.length);
      for (let column = 0; column < columnCount; column += 1, slot += 2) {
        writeCell(out, bytes, cells[slot]!, cells[slot + 1]!, column);
        const joint = joints[column]!;
        if (joint.length === 1) out.byte(joint[0]!);
        else out.copy(joint, 0, joint.length);
      }
    }
  }
  if (endsTable(job)) out.write(layout.end);
}

/** What `writeCell` would write for a title, a name or a footer. */
export function rendered({ encoding }: Pick<PrintJob, 'encoding'>, writeCell: CellWriter, text: string): string {
  const pieces: Uint8Array[] = [];
  const collector: Writer = {
    write: (data) => pieces.push(typeof data === 'string' ? encoding.encode(data) : data),
    copy: (bytes, start, end) => pieces.push(bytes.subarray(start, end)),
    copyIfPlain: (bytes, start, end, special) =>
      !bytes.subarray(start, end).some((byte) => special[byte]) && pieces.push(bytes.subarray(start, end)) > 0,
    byte: (value) => pieces.push(Buffer.of(value)),
    repeat: (value, count) => pieces.push(Buffer.alloc(count, value)),
    drain: () => Promise.resolve(),
  };
  const bytes = encoding.encode(text);
  writeCell(collector, bytes, 0, bytes.length, 0);
  return encoding.decode(Buffer.concat(pieces));
}
