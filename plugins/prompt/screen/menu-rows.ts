import { MENU_ROWS } from '../editor/menu.ts';
import type { Menu } from '../editor/state.ts';
import type { Palette } from './colours.ts';
import { layOut, widthOf, type Row, type Span } from './layout.ts';

interface Room {
  /** The column of the word that is being completed. */
  readonly indent: number;
  readonly columns: number;
  readonly rows: number;
}

/** The page of candidates that holds the selected one, each with its kind. */
export function menuRows({ candidates, selected }: Menu, room: Room, palette: Palette): Row[] {
  const fits = candidates.length <= Math.min(MENU_ROWS, room.rows);
  // A list of several pages needs a row for its counter.
  const freeRows = fits ? room.rows : room.rows - 1;
  const pageSize = Math.max(1, Math.min(MENU_ROWS, freeRows));
  const first = Math.floor((selected ?? 0) / pageSize) * pageSize;
  const page = candidates.slice(first, first + pageSize).map(({ text, label = text, kind }) => ({ label, kind }));

  const kindWidth = Math.max(...page.map(({ kind }) => widthOf([{ text: kind }])));
  const margins = '> '.length + '  '.length + ' '.length;
  const widest = Math.max(...page.map(({ label }) => widthOf([{ text: label }])));
  const labelWidth = Math.max(2, Math.min(widest, room.columns - kindWidth - margins));
  // The labels stand under the word, unless that would push them off the screen.
  const spareColumns = room.columns - labelWidth - kindWidth - margins;
  const indentWidth = Math.min(room.indent - '> '.length, spareColumns);
  const indent = ' '.repeat(Math.max(0, indentWidth));

  const lines = page.map(({ label, kind }, index): Span[] => {
    const name = `${fitted(label, labelWidth)}  `;
    if (first + index === selected) return [{ text: `> ${name}${fitted(kind, kindWidth)} `, style: palette.selection }];
    return [{ text: `  ${name}` }, { text: kind, style: palette.menu }];
  });
  if (!fits)
    lines.push([{ text: `  ${first + 1}-${first + page.length} of ${candidates.length}`, style: palette.menu }]);
  return lines.slice(0, room.rows).map((spans) => layOut([{ text: indent }, ...spans], room.columns).rows[0]!);
}

/** Pads the text to `width`, or cuts it with an ellipsis. */
function fitted(text: string, width: number): string {
  const whole = layOut([{ text }], Number.MAX_SAFE_INTEGER).rows[0]!;
  if (whole.width <= width) return whole.text + ' '.repeat(width - whole.width);
  const start = layOut([{ text }], width - 1).rows[0]!;
  return start.text + '…'.padEnd(width - start.width);
}
