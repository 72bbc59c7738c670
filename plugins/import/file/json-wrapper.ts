import { optionWith, Question } from '../decide.ts';
import { Problem, quoted } from '../problem.ts';
import { JsonCursor } from './json-cursor.ts';
import { requireValid, unquote } from './json-text.ts';
import { LONGEST_ROW } from './lines.ts';
import { MAX_COLUMNS, type Target } from './table-file.ts';

// A file may be one object that holds its rows under a key, as in {"data": [...]}.

const MOST_KEYS_NAMED = 5;
/** No row has more objects than this and nothing else. */
const MOST_OBJECTS_IN_A_ROW = 20;
/** Enough of a value to show its first key. */
const OPENING_LENGTH = 100;
const READ_BY_KEY = 'each key of the object is read as a row (--format=jsonl reads them as columns)';
const GEOJSON_KEYS = ['type', 'features'];

/** Yields each key of the object at the cursor, with the cursor at its value. The caller steps over the value. */
export async function* keysOf(cursor: JsonCursor): AsyncGenerator<string> {
  if (!(await cursor.take('{'))) throw new Problem('expected a JSON object', { line: cursor.line });
  while ((await cursor.peek()) === '"') {
    const { line } = cursor;
    const key = await cursor.value();
    requireValid(key, line);
    if (!(await cursor.take(':'))) throw new Problem('not valid JSON (a colon must follow the key)', { line });
    await cursor.peek();
    yield unquote(key);
    await cursor.take(',');
  }
  if (!(await cursor.take('}'))) throw new Problem('not valid JSON (expected a key or "}")', { line: cursor.line });
}

/** Maps the first keys of the file's object to how their values start. It is empty unless the file is one object. */
async function outline(cursor: JsonCursor): Promise<Map<string, string>> {
  const members = new Map<string, string>();
  for await (const key of keysOf(cursor)) {
    let opening = '';
    await cursor.skipValue((part) => {
      if (opening.length < OPENING_LENGTH) opening += part.replace(/\s+/g, '').slice(0, OPENING_LENGTH);
    });
    if (members.set(key, opening).size > MAX_COLUMNS) return members;
  }
  return (await cursor.peek()) === undefined ? members : new Map();
}

/** Whether the text is a single line that is short enough to be a row. */
async function isOneLine(pieces: AsyncIterable<string>): Promise<boolean> {
  let length = 0;
  let lastPiece = '';
  for await (const piece of pieces) {
    length += piece.length;
    if (length > LONGEST_ROW || /[\r\n]/.test((lastPiece + piece).trim())) return false;
    lastPiece = piece;
  }
  return true;
}

export interface Wrapping {
  /** The key that the rows are under, if any. */
  readonly key?: string;
  /** The rows are the features of GeoJSON, or the members of an object that is keyed by their ids. */
  readonly shape?: 'features' | 'keyed';
  /** Names the other reading, or what is left out. */
  readonly warning?: string;
}

/** Whether the values are objects, and either too many for the columns of a row, or alike and on several lines. */
async function areKeyedRows(values: readonly string[], text: AsyncIterable<string>): Promise<boolean> {
  const openings = values.filter((opening) => opening !== 'null');
  if (openings.length < 2 || !openings.every((opening) => opening.startsWith('{'))) return false;
  if (openings.length > MOST_OBJECTS_IN_A_ROW) return true;
  const firstKeys = new Set(openings.map((opening) => opening.split(':')[0]));
  return firstKeys.size === 1 && !(await isOneLine(text));
}

function geoJsonWrapping(keys: readonly string[]): Wrapping {
  const others = keys.filter((key) => !GEOJSON_KEYS.includes(key)).map(quoted);
  const warning = others.length > 0 ? `left out what stands beside the features: ${others.join(', ')}` : undefined;
  return { key: 'features', shape: 'features', warning };
}

export async function findWrapping(text: () => AsyncIterable<string>, target: Target): Promise<Wrapping> {
  // The reader of the rows reports text that is no object, or is not valid, and --rejects can set it aside.
  const members = await outline(new JsonCursor(text())).catch((error: unknown) => {
    if (!(error instanceof Problem)) throw error;
    return new Map<string, string>();
  });
  const keys = [...members.keys()];
  const isKeyed = !keys.some(target.isKnown) && (await areKeyedRows([...members.values()], text()));
  if (isKeyed) return { shape: 'keyed', warning: READ_BY_KEY };

  const keysOfRows = keys.filter((key) => members.get(key)!.startsWith('[{'));
  if (keysOfRows.every(target.isKnown)) return {};
  if (members.get('type') === '"FeatureCollection"' && keysOfRows.includes('features')) return geoJsonWrapping(keys);
  const named = keysOfRows.slice(0, MOST_KEYS_NAMED);
  // JSON Lines must give the same columns whether it has one line or many.
  if (target.isNew && (await isOneLine(text()))) {
    const options = named.map((key) => optionWith('key', key)).join(' or ');
    return { warning: `the file's one line is read as one row (${options} takes the rows inside it)` };
  }
  if (keys.length === 1) return { key: keys[0] };
  throw new Question(`the file can be one row, or the rows under ${named.map(quoted).join(' or ')}`, undefined, [
    ...named.map((key) => ({ option: optionWith('key', key), purpose: 'for those rows' })),
    { option: '--format=jsonl', purpose: 'for one row' },
  ]);
}

/** Runs `read` at the array under a key of the object at the cursor. Dots in `path` lead into nested objects. The first of the other keys are added to `skippedKeys`. */
export async function* underKey<Item>(
  cursor: JsonCursor,
  path: string,
  read: () => AsyncIterable<Item>,
  skippedKeys: Set<string>,
): AsyncGenerator<Item> {
  const { line } = cursor;
  let found: string | undefined;
  for await (const key of keysOf(cursor)) {
    if (key === found) throw new Problem(`the key ${quoted(key)} is there twice`, { line: cursor.line });
    const isOnPath = cursor.peekHere() === '[' ? key === path : cursor.peekHere() === '{' && path.startsWith(`${key}.`);
    if (isOnPath && found === undefined) {
      found = key;
      yield* key === path ? read() : underKey(cursor, path.slice(key.length + 1), read, skippedKeys);
    } else {
      if (skippedKeys.size < MOST_KEYS_NAMED) skippedKeys.add(key);
      await cursor.skipValue();
    }
  }
  if (found === undefined) throw new Problem(`there is no array under the key ${quoted(path)}`, { line });
}
