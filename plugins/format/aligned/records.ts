import type { PrintJob, RowBatch } from 'tusq';
import { isFirstPart, isLastPart } from 'tusq/kit';
import { firstRecordNumber, footersOf, lines, titleOf, writeAs } from '../parts.ts';
import { linesOf, segmentsOf, simpleWidth, SPACE, type Line, type Segment } from './cell-text.ts';
import { drawLine, lineStyleOf, ruleStart, type Break, type LineStyle, type Rule } from './line-styles.ts';
import type { ColumnSize } from './measure.ts';

/** The width of the lines and margins around a name and its value, by `\pset border`. */
const FRAME_WIDTHS = [1, 3, 7];
/** The width of a record's heading without its number, by `\pset border`. */
const HEADING_WIDTHS = [9, 12, 15];
const NARROWEST_VALUE = 3;

/** One line of a column's name, with the lines and margins around it. */
interface Label {
  readonly before: string;
  readonly text: Buffer;
  readonly after: string;
}

/** A table in expanded form: each row is a list of names and values. */
export class Records {
  private readonly style: LineStyle;
  private readonly border: number;
  private readonly nameWidth: number;
  private readonly hasMultilineNames: boolean;
  private valueWidth: number;
  /** Room is kept after the values for the marks of newlines and wraps. */
  private marksValues: boolean;
  /** What stands before a value that takes one line, for each column whose name does. */
  private readonly labels: (Buffer | undefined)[];
  private record: number;

  constructor(
    private readonly job: PrintJob,
    private readonly sizes: readonly ColumnSize[],
    wraps: boolean,
  ) {
    this.style = lineStyleOf(job.options);
    this.border = Math.min(job.options.border, 2);
    this.record = firstRecordNumber(job);
    this.nameWidth = Math.max(0, ...sizes.map(({ nameWidth }) => nameWidth));
    this.hasMultilineNames = sizes.some(({ name }) => name.length > 1);
    this.valueWidth = Math.max(0, ...sizes.map(({ widest }) => widest));
    const hasMultilineValues = sizes.some(({ isMultiline }) => isMultiline);
    this.marksValues = this.border === 2 || (hasMultilineValues && !this.style.marksOnLeft);
    if (wraps || this.border === 2) this.fitValues(wraps ? job.width : 0);
    this.labels = sizes.map(({ name }) => {
      if (name.length > 1) return undefined;
      const { before, text, after } = this.label(name, 0, 'none');
      return Buffer.concat([Buffer.from(before), text, Buffer.from(`${after} `)]);
    });
  }

  async print(): Promise<void> {
    const { job, border } = this;
    const { out, table } = job;
    const isEmpty = table.rows.count === 0 || table.columns.length === 0;
    if (isEmpty && !table.part) return out.write(`${lines(footersOf(job, true))}\n`);

    const title = titleOf(job);
    if (isFirstPart(job) && title !== undefined) out.write(`${title}\n`);
    for await (const batch of table.rows.batches()) this.printRows(batch);
    if (!isLastPart(job)) return;
    const footers = footersOf(job, false);
    if (border === 2) this.printRule(this.style.bottom, '', this.nameWidth);
    if (footers.length > 0 && border < 2) out.write('\n');
    out.write(`${lines(footers)}\n`);
  }

  /** Makes the values as wide as the record's heading, and no wider than `screenWidth` allows if that is not 0. */
  private fitValues(screenWidth: number): void {
    const { border, style, job } = this;
    const marksNames = this.hasMultilineNames && (border === 0 || (border === 1 && style.marksOnLeft));
    let besideValues = this.nameWidth + FRAME_WIDTHS[border]!;
    if (marksNames) besideValues += 1;
    if (this.marksValues && border < 2) besideValues += 1;

    const { count } = job.table.rows;
    const digits = count > 0 ? String(count).length : 0;
    const heading = job.options.tuplesOnly ? 0 : HEADING_WIDTHS[border]! + digits;
    const natural = Math.max(besideValues + this.valueWidth, heading);
    const narrowest = Math.max(besideValues + NARROWEST_VALUE, heading);
    const fitsScreen = screenWidth <= 0 || screenWidth >= natural;
    const tableWidth = fitsScreen ? natural : Math.max(screenWidth, narrowest);
    const width = tableWidth - besideValues;
    // Values that turn out to wrap need room for their marks, which changes the sums above.
    if (width < this.valueWidth && !this.marksValues && !style.marksOnLeft) {
      this.marksValues = true;
      this.fitValues(screenWidth);
    } else {
      this.valueWidth = width;
    }
  }

  /** A line across the table, with `heading` written over its start. */
  private printRule(rule: Rule, heading: string, nameWidth: number): void {
    const { line, cross, right } = rule;
    const { border, job } = this;
    const endsAtDivider = job.options.expandedHeaderWidth === 'column';
    const fill = border === 0 ? ' ' : line;
    let divider = endsAtDivider ? line + right : line + cross + line;
    if (border === 0) divider = ' ';
    const overNames = fill.repeat(nameWidth) + divider;
    const covered = heading.length + (border === 2 ? 0 : 1);
    job.out.write(ruleStart(rule, border) + heading + overNames.slice(covered));

    const coveredOverValues = Math.max(0, covered - overNames.length);
    drawLine(job.out, fill, this.ruleOverValues(nameWidth) - coveredOverValues);
    job.out.write(border === 2 && !endsAtDivider ? `${line}${right}\n` : '\n');
  }

  /** How far a rule reaches over the values, as `\pset xheader_width` limits it. */
  private ruleOverValues(nameWidth: number): number {
    const { expandedHeaderWidth } = this.job.options;
    if (expandedHeaderWidth === 'column') return 0;
    if (expandedHeaderWidth === 'full') return this.valueWidth;
    const limit = expandedHeaderWidth === 'page' ? this.job.width : expandedHeaderWidth;
    if (limit <= 0) return this.valueWidth;
    const frame = this.border === 0 ? 0 : FRAME_WIDTHS[this.border]!;
    const room = Math.max(0, limit - nameWidth - frame);
    return Math.min(this.valueWidth, room);
  }

  private printRows({ bytes, cells, nullMark }: RowBatch): void {
    const { job, sizes, labels, border, style } = this;
    const { out, encoding } = job;
    const hasMarkBeforeNames = border < 2 && this.hasMultilineNames && style.marksOnLeft;
    const nameWidth = this.nameWidth + (hasMarkBeforeNames ? 1 : 0);
    const lineEnd = Buffer.from(border === 2 ? ` ${style.edge}\n` : '\n');
    for (let slot = 0; slot < cells.length; this.record += 1) {
      const rule = this.record === firstRecordNumber(job) ? style.top : style.middle;
      if (!job.options.tuplesOnly) {
        const heading = border === 0 ? `* Record ${this.record}` : `[ RECORD ${this.record} ]`;
        this.printRule(rule, heading, nameWidth);
      } else if (this.record > 1 || border === 2) {
        this.printRule(rule, '', nameWidth);
      }

      for (let column = 0; column < sizes.length; column += 1, slot += 2) {
        const start = cells[slot]!;
        const end = cells[slot + 1]!;
        const label = labels[column];
        const width = sizes[column]!.isAscii ? end - start : simpleWidth(bytes, start, end, encoding);
        if (!label || job.styled || width < 0 || width > this.valueWidth) {
          this.printField(sizes[column]!.name, linesOf(bytes, start, end, encoding), start === nullMark);
          continue;
        }
        out.copy(label, 0, label.length);
        out.copy(bytes, start, end);
        if (border === 2) out.repeat(SPACE, this.valueWidth - width);
        out.copy(lineEnd, 0, lineEnd.length);
      }
    }
  }

  /** Prints any field: one of several lines, or one in colour. `printRows` has a quicker way for the rest. */
  private printField(name: readonly Line[], value: readonly Line[], isNull: boolean): void {
    const { out, encoding } = this.job;
    const segments = segmentsOf(value, this.valueWidth, encoding);
    let preceding: Break = 'none';
    for (let index = 0; ; index += 1) {
      const segment = segments.next().value;
      if (!segment && index >= name.length) return;
      const { before, text, after } = this.label(name, index, preceding);
      out.write(before);
      writeAs(this.job, 'header', text);
      out.write(after);
      if (segment) this.printSegment(segment, preceding, isNull);
      else if (this.border === 2) out.repeat(SPACE, this.valueWidth + 2);
      out.write(this.border === 2 ? `${this.style.edge}\n` : '\n');
      if (segment && segment.following !== 'none') preceding = segment.following;
      // Beside the rest of a name of several lines, psql draws the divider as though the value had wrapped.
      else if (segment?.bytes.length) preceding = 'wrap';
    }
  }

  private printSegment({ bytes, width, following }: Segment, preceding: Break, isNull: boolean): void {
    const { out } = this.job;
    out.write(preceding === 'wrap' ? this.style.before.wrap : ' ');
    writeAs(this.job, isNull ? 'null' : undefined, bytes);
    const isPadded = following === 'none' ? this.border === 2 : this.marksValues;
    if (!isPadded) return;
    out.repeat(SPACE, this.valueWidth - width);
    out.write(this.style.after[following]);
  }

  /** All that stands before the value on line `index` of a field. */
  private label(name: readonly Line[], index: number, preceding: Break): Label {
    const { border, style, hasMultilineNames } = this;
    const line = name[index];
    const hasMarkBefore = border === 2 || (hasMultilineNames && style.marksOnLeft);
    const hasMarkAfter = border > 0 || (hasMultilineNames && !style.marksOnLeft);
    const isContinuation = line !== undefined && index > 0;
    const continues = index + 1 < name.length;

    let before = '';
    if (hasMarkBefore) before = isContinuation ? style.nameBefore : ' ';
    let after = ' '.repeat(this.nameWidth - (line?.width ?? 0));
    if (hasMarkAfter) after += continues ? style.nameAfter : ' ';
    // Below a name of no width, psql still writes one space.
    if (before + after === '' && !line) after = ' ';

    const edge = border === 2 ? style.edge : '';
    const divider = border > 0 ? style.divider[preceding] : '';
    return { before: edge + before, text: line?.bytes ?? Buffer.alloc(0), after: after + divider };
  }
}
