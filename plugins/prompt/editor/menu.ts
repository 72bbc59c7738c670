// What the editor does with the answer to Tab.
import type { Candidate, Completion } from 'tusq';
import type { Key } from './keys.ts';
import { nextCharacter } from './positions.ts';
import { insert, replace, type EditorState, type Menu } from './state.ts';

export const MENU_ROWS = 10;

const STEPS: Readonly<Record<string, number>> = {
  tab: 1,
  down: 1,
  'C-n': 1,
  'page-down': MENU_ROWS,
  'S-tab': -1,
  up: -1,
  'C-p': -1,
  'page-up': -MENU_ROWS,
};

/** A sole candidate is inserted. With several, their common prefix is inserted and the menu opens. */
export function offer(state: EditorState, { from, candidates }: Completion): EditorState {
  if (candidates.length <= 1) {
    const closed = { ...state, menu: undefined };
    const [only] = candidates;
    if (!only) return closed;
    const inserted = replace(closed, from, state.cursor, only.text);
    return addSuffix(inserted, only);
  }
  const before = state.text.slice(from, state.cursor);
  const shared = commonPrefix(candidates);
  const typed = shared.length > before.length && folded(shared).startsWith(folded(before)) ? shared : before;
  return { ...replace(state, from, state.cursor, typed), menu: { from, candidates, typed } };
}

/** `undefined` for a key that is not the menu's. */
export function pressInMenu(state: EditorState, menu: Menu, { name }: Key): EditorState | undefined {
  const { from, candidates, isNarrowed, selected, typed } = menu;
  // Fewer candidates may share more, which Tab inserts before it starts to select.
  if (name === 'tab' && selected === undefined && isNarrowed) return undefined;
  const step = STEPS[name];
  if (step !== undefined) {
    const next = moveSelection(selected, step, candidates.length);
    return { ...replace(state, from, state.cursor, candidates[next]!.text), menu: { ...menu, selected: next } };
  }
  const closed = { ...state, menu: undefined };
  if (name === 'C-g' || (name === 'escape' && state.mode === 'emacs'))
    return replace(closed, from, state.cursor, typed);
  if (name === 'enter' && selected !== undefined) return addSuffix(closed, candidates[selected]!);
  return undefined;
}

/** A single step wraps around the list; a page stops at its end. */
function moveSelection(selected: number | undefined, step: number, length: number): number {
  const outside = step > 0 ? -1 : length;
  const wanted = (selected ?? outside) + step;
  if (Math.abs(step) === 1) return (wanted + length) % length;
  return Math.max(0, Math.min(length - 1, wanted));
}

/** Keeps the menu open while the same word is typed. The old candidates are filtered until new ones arrive. */
export function narrow(state: EditorState, menu: Menu, key: Key): EditorState {
  const edits = key.name === 'backspace' || (key.name === key.text && /[^\s(),;]/.test(key.text));
  if (!edits || menu.selected !== undefined || state.cursor <= menu.from) return state;
  const typed = folded(state.text.slice(menu.from, state.cursor));
  const candidates = menu.candidates.filter(({ text }) => folded(text).startsWith(typed));
  return { ...refill(state, { from: menu.from, candidates }), request: 'refill-menu' };
}

/** Shows candidates without touching the text. */
export function refill(state: EditorState, { from, candidates }: Completion): EditorState {
  const typed = state.text.slice(from, state.cursor);
  return { ...state, menu: candidates.length > 0 ? { from, candidates, typed, isNarrowed: true } : undefined };
}

const folded = (name: string): string => name.replace(/["']/g, '').toLowerCase();

function addSuffix(state: EditorState, { suffix = ' ' }: Candidate): EditorState {
  const isThere = state.text.startsWith(suffix, state.cursor);
  return isThere ? { ...state, cursor: state.cursor + suffix.length } : insert(state, suffix);
}

function commonPrefix(candidates: readonly Candidate[]): string {
  const first = candidates[0]!.text;
  let length = 0;
  while (length < first.length) {
    const longer = first.slice(0, nextCharacter(first, length));
    if (!candidates.every(({ text }) => text.startsWith(longer))) break;
    length = longer.length;
  }
  return first.slice(0, length);
}
