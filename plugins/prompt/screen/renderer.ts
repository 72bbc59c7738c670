import type { Position } from './layout.ts';
import type { Frame } from './view.ts';

const ERASE_ROW = '\x1b[K';
const ERASE_BELOW = '\x1b[J';
const NOTHING: Frame = { rows: [], cursor: { row: 0, column: 0 } };

/** Gives the text that turns the frame on the screen into the next. It never lets the terminal wrap a row. */
export class Renderer {
  private shown = NOTHING;
  /** The row of the frame that the terminal's cursor is in. */
  private row = 0;

  get cursor(): Position {
    return this.shown.cursor;
  }

  /**
   * Moves to a row of its own, if the cursor stands after output that lacks its newline.
   * A row's worth of spaces wraps from anywhere but the first column.
   */
  begin(columns: number): string {
    return `${' '.repeat(columns)}\r${ERASE_ROW}`;
  }

  draw(frame: Frame, columns: number): string {
    const before = this.shown.rows;
    let output = '';
    frame.rows.forEach(({ text, width }, index) => {
      if (text === before[index]?.text) return;
      output += this.moveToRow(index) + text;
      // After a full row the cursor is still on its last character, which erasing would remove.
      if (width < columns) output += ERASE_ROW;
    });
    if (before.length > frame.rows.length) output += this.moveToRow(frame.rows.length) + ERASE_BELOW;
    const { row, column } = frame.cursor;
    const isUnchanged = output === '' && row === this.row && column === this.cursor.column;
    this.shown = frame;
    if (isUnchanged) return '';
    output += this.moveToRow(row);
    if (column > 0) output += `\x1b[${column}C`;
    return output;
  }

  /** Leaves the cursor where the frame began. */
  erase(): string {
    // From the top left corner, tmux takes erasing below for clearing the screen, and keeps the frame as scrollback.
    const below = this.shown.rows.length > 1 || this.row > 0 ? this.moveToRow(1) + ERASE_BELOW : '';
    this.shown = NOTHING;
    return below + this.moveToRow(0) + ERASE_ROW;
  }

  /** Erases after the terminal has changed its width, and wrapped the rows that no longer fit. */
  eraseReflowed(columns: number, wrappedCursorRow: boolean): string {
    const { rows, cursor } = this.shown;
    this.row = 0;
    for (const { width } of rows.slice(0, cursor.row)) this.row += Math.max(1, Math.ceil(width / columns));
    if (wrappedCursorRow) this.row += Math.floor(cursor.column / columns);
    this.shown = NOTHING;
    return this.moveToRow(1) + ERASE_BELOW + this.erase();
  }

  /** For when the screen has been cleared, or written to by others. */
  forget(): void {
    this.shown = NOTHING;
    this.row = 0;
  }

  /** Records the move, and gives the text that makes it. It goes down by newlines, since only they scroll. */
  private moveToRow(row: number): string {
    const distance = row - this.row;
    this.row = row;
    return distance < 0 ? `\r\x1b[${-distance}A` : `\r${'\n'.repeat(distance)}`;
  }
}
