import type { PrintJob, RowBatch } from 'tusq';
import { endsTable, firstRecordNumber, footersOf, lines, startsTable, titleOf } from '../parts.ts';
import { linesOf, segmentsOf, simpleWidth, SPACE, type Line, type Segment } from './cell-text.ts';
import { drawLine, lineStyleOf, type Break, type LineStyle, type Rule } from './line-styles.ts';
import type { ColumnSize } from './measure.ts';

/** By border: the columns around a name and its value, and those of a record's heading besides its number. */
const FRAME_WIDTHS = [1, 3, 7];
const HEADING_WIDTHS = [9, 12, 15];
const NARROWEST_VALUE = 3;

/** A table in expanded form: each row is a list of names and values. */
export class Records {
  private readonly job: PrintJob;
  private readonly sizes: readonly ColumnSize[];
  private readonly style: LineStyle;
  private readonly border: number;
  private readonly nameWidth: number;
  private readonly hasTallNames: boolean;
  private valueWidth: number;
  /** Room is kept after the values for the marks of newlines and wraps. */
  private marksValues: boolean;
  /** What stands before a value that takes one line, for each column whose name does. */
  private readonly labels: (Buffer | undefined)[];
  private record: number;

  constructor(job: PrintJob, sizes: readonly ColumnSize[], wraps: boolean) {
    this.job = job;
    this.sizes = sizes;
    this.style = lineStyleOf(job.options);
    this.border = Math.min(job.options.border, 2);
    this.record = firstRecordNumber(job);
    this.nameWidth = Math.max(0, ...sizes.map(({ nameWidth }) => nameWidth));
    this.hasTallNames = sizes.some(({ name }) => name.length > 1);
    this.valueWidth = Math.max(0, ...sizes.map(({ widest }) => widest));
    this.marksValues = this.border === 2 || (!this.style.marksOnLeft && sizes.some(({ isMultiline }) => isMultiline));
    if (wraps || this.border === 2) this.fitValues(wraps ? job.width : 0);
    this.labels = sizes.map(({ name }) =>
      name.length > 1 ? undefined : job.encoding.encode(`${this.label(name, 0, 'none')} `),
    );
  }

  async print(): Promise<void> {
    const { job, border } = this;
    const { out, table } = job;
    if ((table.rows.count === 0 || table.columns.length === 0) && !table.part)
      return out.write(`${lines(footersOf(job, true))}\n`);

    const title = titleOf(job);
    if (startsTable(job) && title !== undefined) out.write(`${title}\n`);
    for await (const batch of table.rows.batches()) this.printRows(batch);
    if (!endsTable(job)) return;
    const footers = footersOf(job, false);
    if (border === 2) this.printRule(this.style.bottom, '', this.nameWidth);
    out.write(`${footers.length > 0 && border < 2 ? '\n' : ''}${lines(footers)}\n`);
  }

  /** Makes the values as wide as the record's heading, and no wider than `screenWidth` allows if that is not 0. */
  private fitValues(screenWidth: number): void {
    const { border, style, job } = this;
    const nameMarks = this.hasTallNames && (border === 0 || (border === 1 && style.marksOnLeft)) ? 1 : 0;
    const used = this.nameWidth + FRAME_WIDTHS[border]! + nameMarks + (this.marksValues && border < 2 ? 1 : 0);
    const { count } = job.table.rows;
    const heading = job.options.tuplesOnly ? 0 : HEADING_WIDTHS[border]! + (count > 0 ? String(count).length : 0);
    const natural = Math.max(used + this.valueWidth, heading);
    const narrowest = Math.max(used + NARROWEST_VALUE, heading);
    const width = (screenWidth <= 0 || screenWidth >= natural ? natural : Math.max(screenWidth, narrowest)) - used;
    if (width < this.valueWidth && !this.marksValues && !style.marksOnLeft) {
      this.marksValues = true;
      this.fitValues(screenWidth);
    } else {
      this.valueWidth = width;
    }
  }

  /** A line across the table, with `heading` written over its start. */
  private printRule({ line, left, cross, right }: Rule, heading: string, nameWidth: number): void {
    const { border, job } = this;
    const { expandedHeaderWidth: limit } = job.options;
    const fill = border === 0 ? ' ' : line;
    const lead = ['', line, left + line][border]!;
    const divider = border === 0 ? ' ' : limit === 'column' ? line + right : line + cross + line;
    const screenWidth = limit === 'page' ? job.width : typeof limit === 'number' ? limit : 0;
    const room = screenWidth > 0 ? Math.max(0, screenWidth - nameWidth - [0, 3, 7][border]!) : Infinity;
    const overValues = limit === 'column' ? 0 : Math.min(this.valueWidth, room);
    const overNames = fill.repeat(nameWidth) + divider;
    const covered = heading.length + (border === 2 ? 0 : 1);
    job.out.write(lead + heading + overNames.slice(covered));
    drawLine(job.out, fill, overValues - Math.max(0, covered - overNames.length));
    job.out.write(border === 2 && limit !== 'column' ? `${line}${right}\n` : '\n');
  }

  private printRows({ bytes, cells }: RowBatch): void {
    const { job, sizes, labels, border, style } = this;
    const { out, encoding } = job;
    const nameWidth = this.nameWidth + (border < 2 && this.hasTallNames && style.marksOnLeft ? 1 : 0);
    const lineEnd = Buffer.from(border === 2 ? ` ${style.edge}\n` : '\n');
    for (let slot = 0; slot < cells.length; this.record += 1) {
      const rule = this.record === firstRecordNumber(job) ? style.top : style.middle;
      if (!job.options.tuplesOnly)
        this.printRule(rule, border === 0 ? `* Record ${this.record}` : `[ RECORD ${this.record} ]`, nameWidth);
      else if (this.record > 1 || border === 2) this.printRule(rule, '', nameWidth);

      for (let column = 0; column < sizes.length; column += 1) {
        const start = cells[slot++]!;
        const end = cells[slot++]!;
        const label = labels[column];
        const width = sizes[column]!.isAscii ? end - start : simpleWidth(bytes, start, end, encoding);
        if (!label || width < 0 || width > this.valueWidth) {
          this.printTallField(sizes[column]!.name, linesOf(bytes, start, end, encoding));
          continue;
        }
        out.copy(label, 0, label.length);
        out.copy(bytes, start, end);
        if (border === 2) out.repeat(SPACE, this.valueWidth - width);
        out.copy(lineEnd, 0, lineEnd.length);
      }
    }
  }

  private printTallField(name: readonly Line[], value: readonly Line[]): void {
    const { out, encoding } = this.job;
    const segments = segmentsOf(value, this.valueWidth, encoding);
    let preceding: Break = 'none';
    for (
      let index = 0, segment = segments.next().value;
      segment || index < name.length;
      index += 1, segment = segments.next().value
    ) {
      out.write(this.label(name, index, preceding));
      if (segment) this.printSegment(segment, preceding);
      else if (this.border === 2) out.repeat(SPACE, this.valueWidth + 2);
      out.write(this.border === 2 ? `${this.style.edge}\n` : '\n');
      if (segment && segment.following !== 'none') preceding = segment.following;
      // Beside the rest of a tall name, psql draws the divider as though the value had wrapped.
      else if (segment?.bytes.length) preceding = 'wrap';
    }
  }

  private printSegment({ bytes, width, following }: Segment, preceding: Break): void {
    const { out } = this.job;
    out.write(preceding === 'wrap' ? this.style.before.wrap : ' ');
    out.write(bytes);
    if (following === 'none' ? this.border < 2 : !this.marksValues) return;
    out.repeat(SPACE, this.valueWidth - width);
    out.write(this.style.after[following]);
  }

  /** All that stands before the value on line `index` of a field. */
  private label(name: readonly Line[], index: number, preceding: Break): string {
    const { border, style, hasTallNames } = this;
    const line = name[index];
    const hasMarkBefore = border === 2 || (hasTallNames && style.marksOnLeft);
    const hasMarkAfter = border > 0 || (hasTallNames && !style.marksOnLeft);
    const text =
      (hasMarkBefore ? (line && index > 0 ? style.nameBefore : ' ') : '') +
      (line ? this.job.encoding.decode(line.bytes) : '') +
      ' '.repeat(this.nameWidth - (line?.width ?? 0)) +
      (hasMarkAfter ? (index + 1 < name.length ? style.nameAfter : ' ') : '');
    return (
      (border === 2 ? style.edge : '') + (text || (line ? '' : ' ')) + (border > 0 ? style.divider[preceding] : '')
    );
  }
}
