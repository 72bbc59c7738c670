import { clamp, textOf, type Line, type Size } from '../screen/text.ts';
import { findText } from '../search.ts';
import type { Direction, Task, View } from './view.ts';

/** Lines that come in numbered pages, such as a page for each row of a table. */
export interface PageSource {
  /** Whether a page follows on from the one before it. If not, only a step sideways turns the page. */
  readonly isContinuous: boolean;
  count(): number;
  lines(page: number, width: number): Line[];
  position(page: number): string;
  /** The first page that matches, from `start` on. */
  find?(pattern: RegExp, start: number, direction: Direction): Task<number | undefined>;
}

/** Scrolls through pages of lines, and lays out only those that are in the window. */
export class Pages implements View {
  /** The page at the top of the window, and the line of it that is. */
  row = 0;
  private line = 0;
  private window: Size = { columns: 80, rows: 1 };
  private laidOut = new Map<number, Line[]>();
  /** The last match. Near the end it cannot be scrolled to the top, and the next search must still start from it. */
  private match: { row: number; line: number } | undefined;

  constructor(private readonly source: PageSource) {}

  get position(): string {
    return this.source.position(this.row);
  }

  /** Has the pages laid out anew. */
  forget(): void {
    this.laidOut.clear();
  }

  lines(size: Size): Line[] {
    if (size.columns !== this.window.columns) this.forget();
    this.window = size;
    this.scroll(0);
    const { lines, lastPage } = this.fromTop();
    this.laidOut = new Map([...this.laidOut].filter(([page]) => page >= this.row && page <= lastPage));
    return lines;
  }

  move(lines: number): void {
    this.match = undefined;
    if (Number.isFinite(lines)) return this.scroll(lines);
    if (this.source.isContinuous) this.row = lines > 0 ? this.source.count() - 1 : 0;
    this.line = lines > 0 ? this.linesOf(this.row).length : 0;
    this.scroll(0);
  }

  page(windows: number): void {
    this.move(Math.sign(windows) * Math.ceil(Math.abs(windows) * this.window.rows));
  }

  sideways(steps: number): void {
    this.goTo(this.row + steps);
  }

  goTo(page: number): void {
    this.row = clamp(page, 0, this.source.count() - 1);
    this.line = 0;
    this.match = undefined;
  }

  *find(pattern: RegExp, direction: Direction, includesHere: boolean): Task<boolean> {
    const start = this.match ?? { row: this.row, line: this.line };
    const findLine = (page: number, from: number): number | undefined =>
      findText(this.linesOf(page).map(textOf), pattern, from, direction);
    let row: number | undefined = start.row;
    let line = findLine(row, start.line + (includesHere ? 0 : direction));
    if (line === undefined) {
      row = this.source.find && (yield* this.source.find(pattern, row + direction, direction));
      if (row === undefined) return false;
      // A match that wraps is in no single line.
      line = findLine(row, direction > 0 ? 0 : Infinity) ?? 0;
    }
    this.match = { row, line };
    this.row = row;
    this.line = line;
    return true;
  }

  private linesOf(page: number): Line[] {
    if (!this.laidOut.has(page)) this.laidOut.set(page, this.source.lines(page, this.window.columns));
    return this.laidOut.get(page)!;
  }

  private hasPage(page: number): boolean {
    return this.source.isContinuous && page >= 0 && page < this.source.count();
  }

  /** The lines in the window, and the page of the last of them. */
  private fromTop(): { lines: Line[]; lastPage: number } {
    const { rows } = this.window;
    const lines = this.linesOf(this.row).slice(this.line, this.line + rows);
    let lastPage = this.row;
    while (lines.length < rows && this.hasPage(lastPage + 1)) {
      lastPage += 1;
      lines.push(...this.linesOf(lastPage).slice(0, rows - lines.length));
    }
    return { lines, lastPage };
  }

  /** Moves the top of the window, but not so far that lines are missing at its bottom. */
  private scroll(lines: number): void {
    this.moveTop(lines);
    const missing = this.window.rows - this.fromTop().lines.length;
    this.moveTop(-missing);
  }

  private moveTop(lines: number): void {
    this.line += lines;
    while (this.line < 0 && this.hasPage(this.row - 1)) {
      this.row -= 1;
      this.line += this.linesOf(this.row).length;
    }
    while (this.line >= this.linesOf(this.row).length && this.hasPage(this.row + 1)) {
      this.line -= this.linesOf(this.row).length;
      this.laidOut.delete(this.row);
      this.row += 1;
    }
    this.line = clamp(this.line, 0, this.linesOf(this.row).length);
  }
}
