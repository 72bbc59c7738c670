// What the screen should show for a state of the editor.
import type { EditRequest, LineStart } from 'tusq';
import { suggestion } from '../editor/recall.ts';
import { MENU_ROWS } from '../editor/menu.ts';
import { lineStart } from '../editor/positions.ts';
import type { EditorState, Search } from '../editor/state.ts';
import { coloured, type Palette } from './colours.ts';
import { layOut, widthOf, withCursor, type Place, type Row, type Span } from './layout.ts';
import { menuRows } from './menu-rows.ts';

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface Frame {
  readonly rows: readonly Row[];
  readonly cursor: Place;
}

export interface ViewContext extends Omit<EditRequest, 'isReady'> {
  readonly palette: Palette;
}

/** A text that is taller than the screen scrolls, and only the lines in sight are coloured and laid out. */
export class View {
  private readonly context: ViewContext;
  private topLine = 0;
  private known: { head: string; starts: readonly LineStart[] } | undefined;

  constructor(context: ViewContext) {
    this.context = context;
  }

  frame(state: EditorState, size: Size): Frame {
    const { text, cursor, search, menu } = state;
    const { palette } = this.context;
    const lines = text.split('\n');
    const starts = this.startsOf(text, lines);
    const cursorLine = text.slice(0, cursor).split('\n').length - 1;
    const wantedBelow = menu ? Math.min(MENU_ROWS + 1, menu.candidates.length) : 0;
    const menuHeight = Math.min(wantedBelow, Math.floor(size.rows / 2));
    const height = size.rows - menuHeight;
    this.topLine = Math.max(0, cursorLine - height + 1, Math.min(this.topLine, cursorLine, lines.length - height));

    let rows: Row[] = [];
    let place: Place = { row: 0, column: 0 };
    for (let index = this.topLine; index < Math.min(lines.length, this.topLine + height); index += 1) {
      const prompt =
        search && index === this.topLine ? searchPrompt(search) : this.context.promptFor(starts[index]!).spans;
      let spans = this.coloured(lines[index]!, starts[index]!);
      if (index === cursorLine) spans = [...withCursor(spans, cursor - lineStart(text, cursor)), hint(state, palette)];
      const laid = layOut([...prompt, ...spans], size.columns);
      if (laid.cursor) place = { ...laid.cursor, row: rows.length + laid.cursor.row };
      rows = rows.concat(laid.rows);
    }

    const firstRow = Math.max(0, place.row - height + 1);
    rows = rows.slice(firstRow, firstRow + height);
    if (menu) {
      const indent = place.column - widthOf([{ text: text.slice(menu.from, cursor) }]);
      rows.push(...menuRows(menu, { indent, columns: size.columns, rows: menuHeight }, palette));
    }
    return { rows, cursor: { ...place, row: place.row - firstRow } };
  }

  /** The whole text as it stays in the scrollback. The terminal wraps it, so that it can be reflowed and copied. */
  transcript(text: string): string {
    const lines = text.split('\n');
    const starts = this.startsOf(text, lines);
    const rows = lines.map((line, index) => {
      const spans = [...this.context.promptFor(starts[index]!).spans, ...this.coloured(line, starts[index]!)];
      return layOut(spans, Number.MAX_SAFE_INTEGER).rows[0]!.text;
    });
    return rows.join('\n');
  }

  private coloured(line: string, start: LineStart): Span[] {
    return coloured(line, start, this.context.palette, this.context.standardStrings);
  }

  /** Typing in the last line changes none of them. */
  private startsOf(text: string, lines: readonly string[]): readonly LineStart[] {
    const head = text.slice(0, lineStart(text, text.length));
    if (this.known?.head !== head) this.known = { head, starts: this.context.startsOf(lines.slice(0, -1)) };
    return this.known.starts;
  }
}

function searchPrompt({ query, step, failed }: Search): Span[] {
  return [{ text: `(${failed ? 'failed ' : ''}${step < 0 ? 'reverse-' : ''}i-search)\`${query}': ` }];
}

const LONGEST_HINT = 200;

function hint(state: EditorState, palette: Palette): Span {
  const rest = suggestion(state);
  const shown = rest.slice(0, LONGEST_HINT).split('\n', 1)[0]!;
  return { text: shown === rest ? shown : `${shown} …`, style: palette.suggestion };
}
