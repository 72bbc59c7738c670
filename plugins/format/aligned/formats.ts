import type { Format, PrintJob } from 'tusq';
import { isExpanded } from '../parts.ts';
import { frameWidth, Grid } from './grid.ts';
import { measure, narrow, sum } from './measure.ts';
import { Records } from './records.ts';

async function print(job: PrintJob, wraps: boolean): Promise<void> {
  const { table, options, width: screenWidth } = job;
  const sizes = await measure(job);
  if (isExpanded(job)) return new Records(job, sizes, wraps).print();

  const frame = frameWidth(sizes.length, options.border);
  let widths = sizes.map(({ nameWidth, widest }) => Math.max(nameWidth, widest));
  // Column names are never wrapped. If they alone are too wide, wrapping the values would not help.
  const namesWidth = frame + sum(sizes.map(({ nameWidth }) => nameWidth));
  if (wraps && screenWidth > 0 && namesWidth <= screenWidth) {
    const excess = frame + sum(widths) - screenWidth;
    widths = narrow(sizes, table.rows.count, excess);
  }
  const isTooWide = screenWidth > 0 && frame + sum(widths) > screenWidth;
  if (options.expanded === 'auto' && isTooWide && sizes.length > 1) return new Records(job, sizes, wraps).print();
  return new Grid(job, sizes, widths).print();
}

export const aligned: Format = { name: 'aligned', pagesWhenWide: true, print: (job) => print(job, false) };
export const wrapped: Format = { name: 'wrapped', pagesWhenWide: true, print: (job) => print(job, true) };
