import type { PrintJob, Writer } from 'tusq';
import { isFirstPart, isLastPart } from 'tusq/kit';
import { firstRecordNumber } from './parts.ts';

/** A format that needs no widths: it is fixed text around each table, row and cell. */
export interface Layout {
  readonly start: string;
  /** Takes the row's number, counted from 1 over all parts of the table. */
  beforeRow?(record: number): string;
  beforeCell(column: number): string;
  afterCell(column: number): string;
  readonly end: string;
  readonly writeCell: (out: Writer, bytes: Buffer, start: number, end: number, column: number) => void;
}

export async function printLayout(job: PrintJob, layout: Layout): Promise<void> {
  const { table, out, encoding } = job;
  const { writeCell } = layout;
  const columnCount = table.columns.length;
  // What follows one cell and precedes the next is written in one piece.
  const opening = encoding.encode(layout.beforeCell(0));
  const separators = table.columns.map((_, column) => {
    const beforeNext = column + 1 < columnCount ? layout.beforeCell(column + 1) : '';
    return encoding.encode(layout.afterCell(column) + beforeNext);
  });
  let record = firstRecordNumber(job);

  if (isFirstPart(job)) out.write(layout.start);
  for await (const { bytes, cells } of table.rows.batches()) {
    for (let slot = 0; slot < cells.length;) {
      if (layout.beforeRow) out.write(layout.beforeRow(record));
      record += 1;
      out.copy(opening, 0, opening.length);
      for (let column = 0; column < columnCount; column += 1, slot += 2) {
        writeCell(out, bytes, cells[slot]!, cells[slot + 1]!, column);
        const separator = separators[column]!;
        if (separator.length === 1) out.byte(separator[0]!);
        else out.copy(separator, 0, separator.length);
      }
    }
  }
  if (isLastPart(job)) out.write(layout.end);
}
