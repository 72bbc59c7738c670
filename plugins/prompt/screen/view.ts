// What the screen should show for a state of the editor.
import type { EditRequest, LineStart } from 'tusq';
import { signatureOf } from '../editor/call.ts';
import { MENU_ROWS } from '../editor/menu.ts';
import { lineStart } from '../editor/positions.ts';
import { suggestion } from '../editor/recall.ts';
import type { EditorState, HistoryList, HistorySearch, Mode } from '../editor/state.ts';
import { coloured, type Palette } from './colours.ts';
import { CURSOR, layOut, widthOf, withCursor, type Position, type Row, type Span } from './layout.ts';
import { menuRows } from './menu-rows.ts';

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface Frame {
  readonly rows: readonly Row[];
  readonly cursor: Position;
}

export interface ViewContext extends Omit<EditRequest, 'isReady'> {
  readonly palette: Palette;
  /** What to show before the prompt in each mode, if anything. */
  readonly modeStrings?: Readonly<Record<Mode, string>>;
}

const FEWEST_ROWS_FOR_STATUS = 4;

/** A text that is taller than the screen scrolls, and only the lines in sight are coloured and laid out. */
export class View {
  /** The text of the last frame, followed by the suggestion that the frame showed. */
  shownSuggestion = '';
  private topLine = 0;
  private cache: { head: string; starts: readonly LineStart[] } | undefined;

  constructor(private readonly context: ViewContext) {}

  frame(state: EditorState, size: Size): Frame {
    const { text, cursor, search, list, menu = signatureOf(state) } = state;
    const { palette } = this.context;
    this.shownSuggestion = '';
    if (list) return listFrame(list, size, palette);
    const lines = text.split('\n');
    const starts = this.startsOf(text, lines);
    const cursorLine = text.slice(0, cursor).split('\n').length - 1;
    const wantedBelow = menu ? Math.min(MENU_ROWS + 1, menu.candidates.length) : 0;
    const menuHeight = Math.min(wantedBelow, Math.floor(size.rows / 2));
    const statusRows = this.statusRows(size);
    const height = size.rows - menuHeight - statusRows.length;
    // Scroll as little as keeps the cursor in sight and the screen full.
    const earliestTop = Math.max(0, cursorLine - height + 1);
    const latestTop = Math.min(cursorLine, lines.length - height);
    this.topLine = Math.max(earliestTop, Math.min(this.topLine, latestTop));

    const hint = hintFor(state);
    const hintSpan = { text: hint.text + hint.ellipsis, style: palette.suggestion };
    let rows: Row[] = [];
    let position: Position = { row: 0, column: 0 };
    for (let index = this.topLine; index < Math.min(lines.length, this.topLine + height); index += 1) {
      const isSearchLine = search && index === this.topLine;
      const prompt = isSearchLine ? searchPrompt(search) : this.context.promptFor(starts[index]!).spans;
      const line = index === cursorLine ? lines[index]! : withoutReturn(lines[index]!);
      let spans = this.coloured(line, starts[index]!);
      if (index === cursorLine) spans = [...withCursor(spans, cursor - lineStart(text, cursor)), hintSpan];
      const layout = layOut([...this.modeSign(state.mode), ...prompt, ...spans], size.columns);
      if (layout.cursor) position = { ...layout.cursor, row: rows.length + layout.cursor.row };
      rows = rows.concat(layout.rows);
    }

    // A suggestion ends the text, and may wrap below the cursor's row.
    const lastWantedRow = hint.text === '' ? position.row : rows.length - 1;
    const firstRow = Math.max(0, Math.min(position.row, lastWantedRow - height + 1));
    const isHintInSight = hint.text !== '' && rows.length <= firstRow + height;
    if (isHintInSight) this.shownSuggestion = text + hint.text;
    rows = rows.slice(firstRow, firstRow + height);
    if (menu) {
      const indent = position.column - widthOf([{ text: text.slice(menu.from, cursor) }]);
      rows.push(...menuRows(menu, { indent, columns: size.columns, rows: menuHeight }, palette));
    }
    return { rows: [...rows, ...statusRows], cursor: { ...position, row: position.row - firstRow } };
  }

  /** The whole text as it stays in the scrollback. The terminal wraps it, so that it can be reflowed and copied. */
  transcript(text: string): string {
    const lines = text.split('\n');
    const starts = this.startsOf(text, lines);
    const rows = lines.map((line, index) => {
      const spans = [
        ...this.context.promptFor(starts[index]!).spans,
        ...this.coloured(withoutReturn(line), starts[index]!),
      ];
      return layOut(spans, Number.MAX_SAFE_INTEGER).rows[0]!.text;
    });
    return rows.join('\n');
  }

  /** As in readline, what stands between the bytes 1 and 2 takes no room on the screen. */
  private modeSign(mode: Mode): Span[] {
    const parts = this.context.modeStrings?.[mode].split(/[\x01\x02]/) ?? [];
    return parts.map((text, index) => ({ text, isHidden: index % 2 === 1 }));
  }

  /** The status line, cut to one row. A very low screen has no room for it. */
  private statusRows({ columns, rows }: Size): Row[] {
    const { status } = this.context;
    if (!status || rows < FEWEST_ROWS_FOR_STATUS) return [];
    return layOut([status], columns).rows.slice(0, 1);
  }

  private coloured(line: string, start: LineStart): Span[] {
    return coloured(line, start, this.context.palette, this.context.standardStrings);
  }

  /** The lexer's state at the start of each line. It is cached, since typing in the last line cannot change it. */
  private startsOf(text: string, lines: readonly string[]): readonly LineStart[] {
    const head = text.slice(0, lineStart(text, text.length));
    if (this.cache?.head !== head) this.cache = { head, starts: this.context.startsOf(lines.slice(0, -1)) };
    return this.cache.starts;
  }
}

/** The carriage return of a CRLF file stays in the text, and need only be seen in the line that is being edited. */
const withoutReturn = (line: string): string => line.replace(/\r$/, '');

function searchPrompt({ query, step, failed }: HistorySearch): Span[] {
  const outcome = failed ? 'failed ' : '';
  const direction = step < 0 ? 'reverse-' : '';
  return [{ text: `(${outcome}${direction}i-search)\`${query}': ` }];
}

/** The query of the history list, with the matching entries below it. */
function listFrame({ query, matches, selected }: HistoryList, size: Size, palette: Palette): Frame {
  const label = matches.length > 0 ? '(history) ' : '(history, no match) ';
  const layout = layOut([{ text: label }, { text: query }, CURSOR], size.columns);
  // A query that is wider than the screen shows only its last row.
  const queryRow = layout.rows.at(-1)!;
  const room = { indent: 0, columns: size.columns, rows: size.rows - 1 };
  const entryRows = matches.length > 0 ? menuRows({ candidates: matches, selected }, room, palette) : [];
  return { rows: [queryRow, ...entryRows], cursor: { row: 0, column: layout.cursor!.column } };
}

/** Up to 200 characters of a line. */
const HINT = /^[^\n]{0,200}/u;

/** The part of the suggestion that is shown, and the mark that says there is more. */
function hintFor(state: EditorState): { text: string; ellipsis: string } {
  const rest = suggestion(state);
  const text = HINT.exec(rest)![0];
  return { text, ellipsis: text === rest ? '' : ' …' };
}
