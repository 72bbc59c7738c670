import type { Format, PrintJob } from 'tusq';
import { rowsBeforePart, type CellWriter } from 'tusq/kit';
import { printLayout, type Layout } from './layout.ts';
import { footersOf, isExpanded, titleOf } from './parts.ts';

const writeCell: CellWriter = (out, bytes, start, end) => out.copy(bytes, start, end);

/** The title and the column names, each of which counts as a record. */
function headingOf(job: PrintJob, names: readonly string[]): string[] {
  const { tuplesOnly, fieldSeparator } = job.options;
  const heading: string[] = [];
  const title = titleOf(job);
  if (title !== undefined) heading.push(title);
  if (!isExpanded(job) && !tuplesOnly) heading.push(names.join(fieldSeparator));
  return heading;
}

/** All that follows the last row. Records are separated, not terminated, so the last needs a newline or a zero. */
function endingOf(job: PrintJob, hasRecords: boolean): string {
  const { recordSeparator } = job.options;
  const expanded = isExpanded(job);
  const footers = footersOf(job, !expanded);
  const terminator = recordSeparator === '\0' ? '\0' : '\n';
  if (footers.length === 0) return hasRecords ? terminator : '';

  const text = footers.join(recordSeparator);
  if (expanded) return recordSeparator.repeat(2) + text + (hasRecords ? terminator : '');
  return (hasRecords ? recordSeparator : '') + text + terminator;
}

function unalignedLayout(job: PrintJob): Layout {
  const { table, options } = job;
  const { fieldSeparator, recordSeparator } = options;
  const names = table.columns.map(({ name }) => name);
  const expanded = isExpanded(job);
  const heading = headingOf(job, names);
  const hasCells = names.length > 0 && rowsBeforePart(job) + table.rows.count > 0;
  const betweenRows = recordSeparator.repeat(expanded ? 2 : 1);
  const betweenCells = expanded ? recordSeparator : fieldSeparator;
  return {
    start: heading.join(recordSeparator),
    beforeRow: (record) => (record > 1 || heading.length > 0 ? betweenRows : ''),
    beforeCell: (column) => (expanded ? names[column] + fieldSeparator : ''),
    afterCell: (column) => (column < names.length - 1 ? betweenCells : ''),
    end: endingOf(job, heading.length > 0 || hasCells),
    writeCell,
  };
}

export const unaligned: Format = {
  name: 'unaligned',
  sameInParts: true,
  print: (job) => printLayout(job, unalignedLayout(job)),
};
