import type { PrintJob } from 'tusq';
import { countOf, rowsBeforePart } from 'tusq/kit';

// The pieces around the rows, which every format shows under the same conditions.

export const firstRecordNumber = (job: PrintJob): number => rowsBeforePart(job) + 1;
export const isExpanded = ({ options }: PrintJob): boolean => options.expanded === 'on';

export function titleOf({ table, options }: PrintJob): string | undefined {
  return options.tuplesOnly ? undefined : table.title;
}

/** The table's own footers, or else its row count if the format has one. */
export function footersOf(job: PrintJob, hasRowCount: boolean): readonly string[] {
  const { table, options } = job;
  if (options.tuplesOnly) return [];
  if (table.footers) return table.footers;
  if (!hasRowCount || !options.footer) return [];
  const count = rowsBeforePart(job) + table.rows.count;
  return [`(${countOf(count, 'row')})`];
}

/** The texts, each with a newline after it. */
export const lines = (texts: readonly string[]): string => texts.map((text) => `${text}\n`).join('');
