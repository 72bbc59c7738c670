import type { PrintJob } from 'tusq';

// The pieces around the rows, which every format shows under the same conditions.

export const startsTable = ({ table }: PrintJob): boolean => table.part?.first ?? true;
export const endsTable = ({ table }: PrintJob): boolean => table.part?.last ?? true;
export const firstRecordNumber = ({ table }: PrintJob): number => (table.part?.priorRows ?? 0) + 1;
export const isExpanded = ({ options }: PrintJob): boolean => options.expanded === 'on';

export function titleOf({ table, options }: PrintJob): string | undefined {
  return options.tuplesOnly ? undefined : table.title;
}

/** The table's own footers, or else its row count if `counted`. */
export function footersOf(job: PrintJob, counted: boolean): readonly string[] {
  const { table, options } = job;
  if (options.tuplesOnly) return [];
  const count = firstRecordNumber(job) - 1 + table.rows.count;
  return table.footers ?? (counted && options.footer ? [`(${count} ${count === 1 ? 'row' : 'rows'})`] : []);
}

export const lines = (texts: readonly string[]): string => texts.map((text) => `${text}\n`).join('');
