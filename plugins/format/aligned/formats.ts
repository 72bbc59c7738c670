import type { Format, PrintJob } from 'tusq';
import { isExpanded } from '../parts.ts';
import { frameWidth, Grid } from './grid.ts';
import { fullWidth, measure, narrow, sizesOfNames, sum, type ColumnSize } from './measure.ts';
import { Records } from './records.ts';

/** The rows are read twice: for the size of each column, and then to be printed. */
async function print(job: PrintJob, wraps: boolean): Promise<void> {
  const sizes = sizesOfNames(job);
  for await (const batch of job.table.rows.batches()) measure(batch, sizes, job.encoding);
  await layoutFor(job, sizes, wraps).print();
}

function layoutFor(job: PrintJob, sizes: readonly ColumnSize[], wraps: boolean): Grid | Records {
  const { table, options, width: screenWidth } = job;
  if (isExpanded(job)) return new Records(job, sizes, wraps);
  let widths = sizes.map(fullWidth);
  if (screenWidth <= 0) return new Grid(job, sizes, widths);

  const frame = frameWidth(sizes.length, options.border);
  // Column names are never wrapped. If they alone are too wide, wrapping the values would not help.
  const namesWidth = frame + sum(sizes.map(({ nameWidth }) => nameWidth));
  if (wraps && namesWidth <= screenWidth) {
    const excess = frame + sum(widths) - screenWidth;
    widths = narrow(sizes, table.rows.count, excess);
  }
  const isTooWide = frame + sum(widths) > screenWidth;
  const expands = options.expanded === 'auto' && isTooWide && sizes.length > 1;
  return expands ? new Records(job, sizes, wraps) : new Grid(job, sizes, widths);
}

export const aligned: Format = { name: 'aligned', pagesWhenWide: true, print: (job) => print(job, false) };
export const wrapped: Format = { name: 'wrapped', pagesWhenWide: true, print: (job) => print(job, true) };
