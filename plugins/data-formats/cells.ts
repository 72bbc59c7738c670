import type { PrintJob } from 'tusq';
import { rowsBeforePart, type CellWriter } from 'tusq/kit';

/** The fixed text around rows and cells, and how each column's cells are written. */
export interface RowLayout {
  readonly betweenRows?: string;
  readonly columns: readonly { readonly before: string; readonly write: CellWriter }[];
  readonly afterRow: string;
}

export async function printRows(job: PrintJob, layout: RowLayout): Promise<void> {
  const { table, out, encoding } = job;
  const { betweenRows = '', afterRow } = layout;
  const columns = layout.columns.map(({ before, write }) => ({ before: encoding.encode(before), write }));
  let isFirst = rowsBeforePart(job) === 0;
  for await (const { rowCount, bytes, cells } of table.rows.batches()) {
    for (let row = 0, slot = 0; row < rowCount; row += 1) {
      if (!isFirst) out.write(betweenRows);
      isFirst = false;
      for (const { before, write } of columns) {
        out.copy(before, 0, before.length);
        write(out, bytes, cells[slot]!, cells[slot + 1]!);
        slot += 2;
      }
      out.write(afterRow);
    }
  }
}

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i;

/** False for NaN, the infinities and money, which stand in numeric columns too. */
export const isNumber = (bytes: Buffer, start: number, end: number): boolean =>
  NUMBER.test(bytes.toString('latin1', start, end));
