import type { Format, PrintJob } from 'tusq';
import { printLayout, type CellWriter, type Layout } from './layout.ts';
import { firstRecordNumber, footersOf, isExpanded, titleOf } from './parts.ts';

const writeCell: CellWriter = (out, bytes, start, end) => out.copy(bytes, start, end);

/** Records are separated, not terminated, by the record separator; the last is followed by a newline or a zero. */
function unalignedLayout(job: PrintJob): Layout {
  const { table, options } = job;
  const { fieldSeparator, recordSeparator } = options;
  const names = table.columns.map(({ name }) => name);
  const expanded = isExpanded(job);
  const title = titleOf(job);
  const heading = [
    ...(title === undefined ? [] : [title]),
    ...(expanded || options.tuplesOnly ? [] : [names.join(fieldSeparator)]),
  ];
  const rowSeparator = recordSeparator.repeat(expanded ? 2 : 1);

  const footers = footersOf(job, !expanded);
  const hasBody = heading.length > 0 || (names.length > 0 && firstRecordNumber(job) + table.rows.count > 1);
  const beforeFooters = footers.length === 0 ? '' : expanded ? rowSeparator : hasBody ? recordSeparator : '';
  const terminator = hasBody || (footers.length > 0 && !expanded) ? (recordSeparator === '\0' ? '\0' : '\n') : '';
  return {
    start: heading.join(recordSeparator),
    beforeRow: (record) => (record > 1 || heading.length > 0 ? rowSeparator : ''),
    beforeCell: (column) => (expanded ? names[column] + fieldSeparator : ''),
    afterCell: (column) => (column === names.length - 1 ? '' : expanded ? recordSeparator : fieldSeparator),
    end: beforeFooters + footers.join(recordSeparator) + terminator,
    writeCell,
  };
}

export const unaligned: Format = {
  name: 'unaligned',
  sameInParts: true,
  print: (job) => printLayout(job, unalignedLayout(job)),
};
