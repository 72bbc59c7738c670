// Incremental search of the history.
import type { Key } from './keys.ts';
import { previousCharacter } from './positions.ts';
import { entryText, goToEntry } from './recall.ts';
import type { Direction, EditorState, HistorySearch } from './state.ts';

export const startSearch = (state: EditorState, step: Direction): EditorState => ({
  ...state,
  search: { query: '', step, failed: false, origin: state },
});

export const endSearch = (state: EditorState): EditorState => ({
  ...state,
  search: undefined,
  lastQuery: state.search?.query || state.lastQuery,
});

/** `undefined` for a key that ends the search and then has its usual effect. */
export function pressInSearch(state: EditorState, search: HistorySearch, key: Key): EditorState | undefined {
  const { query, origin } = search;
  if (key.text !== undefined) return findMatch(state, { ...search, query: query + key.text }, false);
  switch (key.name) {
    case 'C-r':
    case 'C-s':
      return findMatch(state, { ...search, query: query || state.lastQuery, step: key.name === 'C-r' ? -1 : 1 }, true);
    case 'backspace':
      return findMatch(origin, { ...search, query: query.slice(0, previousCharacter(query, query.length)) }, false);
    case 'C-g':
      return origin;
    case 'escape':
      return endSearch(state);
    default:
      return undefined;
  }
}

/** To the next match of the last search. */
export function repeatSearch(state: EditorState, step: Direction): EditorState {
  return endSearch(findMatch(state, { query: state.lastQuery, step, failed: false, origin: state }, true));
}

/** Case counts only if the query has a capital. `skipsShown` passes over the entry that is shown, and its copies. */
function findMatch(state: EditorState, search: HistorySearch, skipsShown: boolean): EditorState {
  const { query, step } = search;
  if (query === '') return { ...state, search: { ...search, failed: false } };
  const literal = query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(literal, query === query.toLowerCase() ? 'i' : '');
  for (let entry = state.entry; entry >= 0 && entry <= state.history.length; entry += step) {
    const text = entryText(state, entry);
    if (skipsShown && text === state.text) continue;
    const cursor = text.search(pattern);
    if (cursor >= 0) return { ...goToEntry(state, entry), cursor, search: { ...search, failed: false } };
  }
  return { ...state, search: { ...search, failed: true } };
}
