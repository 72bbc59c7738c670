import { clamp, cut, headOf, paragraph, restyled, spaces, textOf, visible, widthOf } from '../screen/text.ts';
import type { Line, Size, Span } from '../screen/text.ts';
import { findCell, findText } from '../search.ts';
import { leftmostFor, limitWidths, placeColumns, type Slot } from './columns.ts';
import { withCommas, type Content, type Direction, type Task, type View } from './view.ts';

/** The widths start from this many cells, and grow with the rows that come into the window. */
const SAMPLED_CELLS = 5000;
/** Enough of a value to fill a column of the terminal, even with accents on a long character. */
const BYTES_PER_COLUMN = 8;
const MOST_TITLE_LINES = 2;

/** The rows side by side under a header that stays, with a cursor on one cell. The footers follow the last row. */
export class Grid implements View {
  /** The cursor. A row past the table's last is a line of the footers. */
  row = 0;
  column = 0;
  /** The first row and the first column in the window. */
  private top = 0;
  private left = 0;
  /** How far the last column is scrolled within itself, in columns of the terminal. */
  private shift = 0;
  private isPinned = false;
  /** The width of the widest value seen, for each column. */
  private readonly natural: number[];
  private isSampled = false;
  private window: Size = { columns: 80, rows: 1 };
  private slots: Slot[] = [];
  private footers: Line[] = [];

  constructor(private readonly content: Content) {
    this.natural = content.names.map((name) => Math.max(1, widthOf(this.onOneLine(name))));
  }

  get position(): string {
    const { table, total } = this.content;
    if (table.count === 0) return `${total} rows`;
    const last = Math.min(this.top + this.window.rows, table.count);
    const first = Math.min(this.top + 1, last);
    const rows = `rows ${withCommas(first)}-${withCommas(last)} of ${total}`;
    const isWhole = this.slots.length === table.columns.length;
    const lastColumn = (this.slots.at(-1)?.column ?? this.left) + 1;
    return isWhole ? rows : `${rows}, columns ${this.left + 1}-${lastColumn} of ${table.columns.length}`;
  }

  lines(size: Size, showsCursor: boolean): Line[] {
    const { title, palette, table } = this.content;
    const titleLines = title ? paragraph(title.trimEnd(), size.columns, palette.header).slice(0, MOST_TITLE_LINES) : [];
    const headerHeight = titleLines.length + 2;
    this.window = { columns: size.columns, rows: Math.max(1, size.rows - headerHeight) };
    this.footers = this.content.footers.flatMap((footer) => paragraph(footer, size.columns));
    this.keepCursorInWindow();
    this.layOut();

    const body: Line[] = [];
    const end = Math.min(this.top + this.window.rows, this.lineCount);
    for (let row = this.top; row < end; row += 1) {
      const hasCursor = showsCursor && row === this.row;
      body.push(row < table.count ? this.rowLine(row, hasCursor) : this.footerLine(row, hasCursor));
    }
    return [...titleLines, this.namesLine(), this.ruleLine(), ...body].slice(-size.rows);
  }

  move(lines: number): void {
    this.goTo(this.row + lines);
  }

  page(windows: number): void {
    const lines = Math.sign(windows) * Math.ceil(Math.abs(windows) * this.window.rows);
    this.top += lines;
    this.move(lines);
  }

  goTo(row: number): void {
    this.row = row;
    this.keepCursorInWindow();
  }

  /** The window moves with the cursor, so that each key shows something new. */
  sideways(steps: number): void {
    const lastColumn = this.natural.length - 1;
    const scrollsWithin = Number.isFinite(steps) && this.column === lastColumn && (steps > 0 || this.shift > 0);
    if (scrollsWithin) return this.scrollLastColumn(steps);
    this.shift = 0;
    this.column = clamp(this.column + steps, 0, lastColumn);
    this.left = clamp(this.left + steps, 0, lastColumn);
  }

  /** Keeps the first column in view, or lets it go. Returns whether it is kept. */
  togglePin(): boolean {
    this.isPinned = !this.isPinned;
    return this.isPinned;
  }

  *find(pattern: RegExp, direction: Direction, includesHere: boolean): Task<boolean> {
    const step = includesHere ? 0 : direction;
    if (direction < 0 && this.findFooter(pattern, direction, step)) return true;
    const start = { row: this.row, column: this.column + step };
    const place = yield* findCell(this.content, pattern, start, direction);
    if (!place) return direction > 0 && this.findFooter(pattern, direction, step);

    const isInWindow = place.row >= this.top && place.row < this.top + this.window.rows;
    if (!isInWindow) this.top = place.row;
    this.column = place.column;
    this.shift = 0;
    this.goTo(place.row);
    return true;
  }

  private findFooter(pattern: RegExp, direction: Direction, step: number): boolean {
    const { count } = this.content.table;
    const index = findText(this.footers.map(textOf), pattern, this.row + step - count, direction);
    if (index !== undefined) this.goTo(count + index);
    return index !== undefined;
  }

  private get lineCount(): number {
    return this.content.table.count + this.footers.length;
  }

  private keepCursorInWindow(): void {
    const { rows } = this.window;
    this.row = clamp(this.row, 0, this.lineCount - 1);
    this.top = clamp(this.top, this.row - rows + 1, this.row);
    this.top = clamp(this.top, 0, this.lineCount - rows);
  }

  /** A plan is one long column, whose lines must be readable to their ends. */
  private scrollLastColumn(steps: number): void {
    const width = this.slots.at(-1)?.width ?? 0;
    const hasMore = this.shift + width < this.natural.at(-1)!;
    if (steps < 0 || hasMore) this.shift = Math.max(0, this.shift + Math.sign(steps) * Math.ceil(width / 2));
  }

  private layOut(): void {
    const { natural, isPinned, window, column } = this;
    if (!this.isSampled) this.measure(0, Math.ceil(SAMPLED_CELLS / natural.length), 0, natural.length);
    this.isSampled = this.content.table.count > 0;
    // Measuring every column would be slow in a table of hundreds. Those far from the cursor are not in the window.
    const reach = Math.ceil(window.columns / 4);
    this.measure(this.top, this.top + window.rows, column - reach, column + reach);

    const widths = limitWidths(natural, window.columns);
    const leftmostForCursor = leftmostFor(column, widths, isPinned, window.columns);
    const leftmostForEnd = leftmostFor(widths.length - 1, widths, isPinned, window.columns);
    this.left = clamp(this.left, leftmostForCursor, Math.min(column, leftmostForEnd));
    this.slots = placeColumns(widths, this.left, isPinned, window.columns);
  }

  private measure(firstRow: number, endRow: number, firstColumn: number, endColumn: number): void {
    const { natural } = this;
    for (let row = firstRow; row < Math.min(endRow, this.content.table.count); row += 1) {
      for (let column = Math.max(0, firstColumn); column < Math.min(endColumn, natural.length); column += 1) {
        natural[column] = Math.max(natural[column]!, widthOf(this.cell(row, column).text));
      }
    }
  }

  private onOneLine(text: string): string {
    return visible(text.replaceAll('\n', this.content.marks.newline));
  }

  /** As much of a value as the window could show, and a little more. */
  private cell(row: number, column: number): Span {
    const { content } = this;
    const value = content.shown(row, column, (this.shift + this.window.columns) * BYTES_PER_COLUMN);
    if (value === null) return { text: visible(content.nullText), style: content.palette.null };
    return { text: this.onOneLine(value) };
  }

  private rowLine(row: number, hasCursor: boolean): Line {
    const { marks, palette } = this.content;
    return this.joined((slot) => {
      const { text, style } = this.cell(row, slot.column);
      const isShifted = this.shift > 0 && slot.column === this.column && text !== '';
      const shown = isShifted ? marks.cut + text.slice(headOf(text, this.shift + 1).length) : text;
      const span = { text: this.padded(shown, slot), style };
      return hasCursor && slot.column === this.column ? restyled(span, palette.selection) : span;
    });
  }

  private footerLine(row: number, hasCursor: boolean): Line {
    const { table, palette } = this.content;
    const line = this.footers[row - table.count]!;
    return hasCursor ? [{ text: textOf(line) || ' ', style: palette.selection }] : line;
  }

  private namesLine(): Line {
    const { names, palette } = this.content;
    return this.joined((slot) => ({
      text: this.padded(this.onOneLine(names[slot.column]!), slot),
      style: palette.header,
    }));
  }

  private ruleLine(): Line {
    const { marks, palette } = this.content;
    const rules = this.slots.map(({ width }) => marks.rule.repeat(width + 2));
    return [{ text: rules.join(marks.cross), style: palette.border }];
  }

  private padded(text: string, { column, width }: Slot): string {
    const { marks, table } = this.content;
    const fitted = cut(text, width, marks.cut);
    const padding = spaces(width - widthOf(fitted));
    return table.columns[column]!.align === 'right' ? ` ${padding}${fitted} ` : ` ${fitted}${padding} `;
  }

  private joined(spanFor: (slot: Slot) => Span): Line {
    const divider = { text: this.content.marks.divider, style: this.content.palette.border };
    return this.slots.flatMap((slot, index) => (index === 0 ? [spanFor(slot)] : [divider, spanFor(slot)]));
  }
}
