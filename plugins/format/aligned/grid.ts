import type { PrintJob, RowBatch } from 'tusq';
import { isFirstPart, isLastPart } from 'tusq/kit';
import { footersOf, lines, titleOf, writeAs } from '../parts.ts';
import { linesOf, linesOfText, segmentsOf, simpleWidth, SPACE, widestOf, type Segment } from './cell-text.ts';
import { drawLine, lineStyleOf, ruleStart, type Break, type LineStyle, type Rule } from './line-styles.ts';
import { sum, type ColumnSize } from './measure.ts';

/** The columns that the lines and margins of a grid take. */
export function frameWidth(columnCount: number, border: number): number {
  if (border === 0) return columnCount;
  if (border === 1) return Math.max(0, 3 * columnCount - 1);
  return 3 * columnCount + 1;
}

/** What a row of simple cells has before its first cell, between two cells and after its last. */
type Separators = Readonly<Record<'first' | 'between' | 'last', Buffer>>;
/** The separators of the last table. Encoding them again would be much of the work of printing a small one. */
let latest: { style: LineStyle; border: number; separators: Separators } | undefined;

function separatorsOf(style: LineStyle, border: number): Separators {
  if (latest?.style === style && latest.border === border) return latest.separators;
  const startByBorder = ['', ' ', `${style.edge} `];
  const separators = {
    first: Buffer.from(startByBorder[border]!),
    between: Buffer.from(border === 0 ? ' ' : ` ${style.divider.none} `),
    last: Buffer.from(border === 2 ? ` ${style.edge}\n` : '\n'),
  };
  latest = { style, border, separators };
  return separators;
}

/** A table with its columns side by side. */
export class Grid {
  private readonly style: LineStyle;
  private readonly border: number;
  private readonly separators: Separators;
  private readonly cellWidths: number[] = [];

  constructor(
    private readonly job: PrintJob,
    private readonly sizes: readonly ColumnSize[],
    private readonly widths: readonly number[],
  ) {
    this.style = lineStyleOf(job.options);
    this.border = Math.min(job.options.border, 2);
    this.separators = separatorsOf(this.style, this.border);
  }

  async print(): Promise<void> {
    const { job } = this;
    if (isFirstPart(job) && !job.options.tuplesOnly) this.printHeading();
    for await (const batch of job.table.rows.batches()) this.printRows(batch);
    if (!isLastPart(job)) return;
    if (this.border === 2) this.printRule(this.style.bottom);
    job.out.write(`${lines(footersOf(job, true))}\n`);
  }

  private printRule(rule: Rule): void {
    const { line, cross, right } = rule;
    const { border } = this;
    const { out } = this.job;
    out.write(ruleStart(rule, border));
    this.widths.forEach((width, column) => {
      if (column > 0) out.write(border === 0 ? ' ' : line + cross + line);
      drawLine(out, line, width);
    });
    if (border > 0) out.write(line);
    if (border === 2) out.write(right);
    out.write('\n');
  }

  private printHeading(): void {
    const { job, style, border, sizes, widths } = this;
    const { out, encoding } = job;
    const title = titleOf(job);
    if (title !== undefined) {
      const tableWidth = frameWidth(widths.length, border) + sum(widths);
      const titleWidth = widestOf(linesOfText(title, encoding));
      out.repeat(SPACE, Math.floor((tableWidth - titleWidth) / 2));
      out.write(`${title}\n`);
    }
    if (border === 2) this.printRule(style.top);
    const height = sizes.reduce((tallest, { name }) => Math.max(tallest, name.length), 0);
    for (let index = 0; index < height; index += 1) {
      if (border === 2) out.write(style.edge);
      sizes.forEach(({ name }, column) => {
        const line = name[index];
        const spare = widths[column]! - (line?.width ?? 0);
        if (border > 0 || (style.marksOnLeft && column > 0)) out.write(index > 0 ? style.nameBefore : ' ');
        const spareBefore = Math.floor(spare / 2);
        out.repeat(SPACE, spareBefore);
        if (line) writeAs(job, 'header', line.bytes);
        out.repeat(SPACE, spare - spareBefore);
        if (border > 0 || !style.marksOnLeft) out.write(index + 1 < name.length ? style.nameAfter : ' ');
        if (border > 0 && column < sizes.length - 1) out.write(style.divider.none);
      });
      out.write(border === 2 ? `${style.edge}\n` : '\n');
    }
    this.printRule(style.middle);
  }

  /** A cell takes two slots of `cells`: its start and its end. */
  private printRows({ bytes, cells, nullMark }: RowBatch): void {
    const styledMark = this.job.styled && nullMark;
    for (let slot = 0; slot < cells.length; slot += 2 * this.widths.length) {
      if (this.measureSimpleRow(bytes, cells, slot)) this.printSimpleRow(bytes, cells, slot, styledMark);
      else this.printMultilineRow(bytes, cells, slot, styledMark);
    }
  }

  /** Whether each cell fits one line as it stands. If so, their widths are left in `cellWidths`. */
  private measureSimpleRow(bytes: Buffer, cells: Int32Array, slot: number): boolean {
    const { sizes, widths, cellWidths } = this;
    for (let column = 0; column < sizes.length; column += 1, slot += 2) {
      const start = cells[slot]!;
      const end = cells[slot + 1]!;
      const width = sizes[column]!.isAscii ? end - start : simpleWidth(bytes, start, end, this.job.encoding);
      if (width < 0 || width > widths[column]!) return false;
      cellWidths[column] = width;
    }
    return true;
  }

  private printSimpleRow(bytes: Buffer, cells: Int32Array, slot: number, nullMark: number | undefined): void {
    const { widths, cellWidths, sizes } = this;
    const { first, between, last } = this.separators;
    const { out } = this.job;
    const paddedColumns = this.border === 2 ? widths.length : widths.length - 1;
    for (let column = 0; column < widths.length; column += 1, slot += 2) {
      const separator = column === 0 ? first : between;
      out.copy(separator, 0, separator.length);
      const { isRight } = sizes[column]!;
      const spare = widths[column]! - cellWidths[column]!;
      if (isRight) out.repeat(SPACE, spare);
      if (cells[slot] === nullMark) writeAs(this.job, 'null', bytes.subarray(nullMark, cells[slot + 1]));
      else out.copy(bytes, cells[slot]!, cells[slot + 1]!);
      if (!isRight && column < paddedColumns) out.repeat(SPACE, spare);
    }
    out.copy(last, 0, last.length);
  }

  private printMultilineRow(bytes: Buffer, cells: Int32Array, slot: number, nullMark: number | undefined): void {
    const { style, border, widths } = this;
    const { out, encoding } = this.job;
    const remaining = widths.map((width, column) => {
      const at = slot + 2 * column;
      const cellLines = linesOf(bytes, cells[at]!, cells[at + 1]!, encoding);
      return segmentsOf(cellLines, width, encoding);
    });
    const breaks = widths.map((): Break => 'none');
    do {
      if (border === 2) out.write(style.edge);
      remaining.forEach((segments, column) => {
        const segment = segments.next().value;
        if (border > 0 && column > 0) out.write(style.divider[segment ? breaks[column]! : 'blank']);
        if (border > 0) out.write(style.before[breaks[column]!]);
        breaks[column] = segment?.following ?? 'none';
        this.printSegment(segment, column, cells[slot + 2 * column] === nullMark);
      });
      out.write(border === 2 ? `${style.edge}\n` : '\n');
    } while (breaks.some((kind) => kind !== 'none'));
  }

  private printSegment(segment: Segment | undefined, column: number, isNull: boolean): void {
    const { out } = this.job;
    const following = segment?.following ?? 'none';
    const spare = this.widths[column]! - (segment?.width ?? 0);
    const padsFirst = segment !== undefined && this.sizes[column]!.isRight;
    // Nothing pads the end of a line unless something must stand after it.
    const isPadded = this.border === 2 || column < this.widths.length - 1 || following !== 'none';
    if (padsFirst) out.repeat(SPACE, spare);
    if (segment) writeAs(this.job, isNull ? 'null' : undefined, segment.bytes);
    if (isPadded && !padsFirst) out.repeat(SPACE, spare);
    if (isPadded) out.write(this.style.after[following]);
  }
}
