import { Problem, quoted } from '../problem.ts';
import { flatObjectReader } from './json-shape.ts';
import type { Lines } from './lines.ts';
import { MAX_COLUMNS, type Row, type TableFile } from './table-file.ts';

const [QUOTE, BACKSLASH, COMMA, COLON] = [0x22, 0x5c, 0x2c, 0x3a];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
/** What is left of an array that has one object on each line. */
const PUNCTUATION_ONLY = /^(\[\s*\]?|\])?$/;

/** The value of a JSON text that is a string. */
export const unquote = (json: string): string =>
  json.includes('\\') ? (JSON.parse(json) as string) : json.slice(1, -1);

function endOfString(text: string, at: number): number {
  for (at += 1; at < text.length && text.charCodeAt(at) !== QUOTE; at += 1)
    if (text.charCodeAt(at) === BACKSLASH) at += 1;
  return at;
}

/** Visits the items of a valid object or array as they are written, since `JSON.parse` rounds numbers. */
export function forEachItem(text: string, visit: (key: string, json: string) => void): void {
  let depth = 0;
  let key = '';
  for (let at = 0, start = 1; at < text.length; at += 1) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at);
    else if (code === OPEN_OBJECT || code === OPEN_LIST) depth += 1;
    else if (code === COLON && depth === 1) {
      key = unquote(text.slice(start, at).trim());
      start = at + 1;
    } else if (code === COMMA ? depth === 1 : (code === CLOSE_OBJECT || code === CLOSE_LIST) && --depth === 0) {
      const json = text.slice(start, at).trim();
      if (json !== '') visit(key, json);
      start = at + 1;
    }
  }
}

function requireValid(text: string, line: number): void {
  try {
    JSON.parse(text);
  } catch (error) {
    throw new Problem(`not valid JSON (${(error as Error).message.replace(/\p{Cc}/gu, ' ')})`, {
      line,
      hint: "Each line holds one whole object. jq -c '.[]' makes such lines of an indented array.",
    });
  }
}

/** The objects on a line: one, or all of an array. */
function objectsOn(written: string, line: number, isValidated: boolean): string[] {
  const trimmed = written.trim();
  if (trimmed.length < 4 && PUNCTUATION_ONLY.test(trimmed)) return [];
  const text = trimmed.endsWith(',') ? trimmed.slice(0, -1) : trimmed;
  if (!isValidated) requireValid(text, line);
  if (text.startsWith('{')) return [text];
  const items: string[] = [];
  if (text.startsWith('[')) forEachItem(text, (_, json) => items.push(json));
  if (items.length > 0 && items.every((item) => item.startsWith('{'))) return items;
  throw new Problem(`expected a JSON object, but found ${quoted(text)}`, { line });
}

export function jsonTable(lines: () => AsyncIterable<Lines>): TableFile {
  const headings: string[] = [];
  const positions = new Map<string, number>();
  let isValidated = false;

  function rowOf(object: string, line: number): Row {
    const cells: Row['cells'] = [];
    forEachItem(object, (key, json) => {
      // Keys mostly come in the same order, and comparing one is quicker than hashing it.
      let position = headings[cells.length] === key ? cells.length : positions.get(key);
      if (position === undefined) positions.set(key, (position = headings.push(key) - 1));
      if (position >= MAX_COLUMNS) throw new Problem(`there are more keys than the limit of ${MAX_COLUMNS}`, { line });
      if (cells[position] !== undefined) throw new Problem(`the key ${quoted(key)} is there twice`, { line });
      cells[position] = json === 'null' ? '' : json;
    });
    return { line, cells };
  }

  return {
    description: 'JSON Lines',
    headings,
    isJson: true,
    async *rows(): AsyncGenerator<Row[]> {
      for await (const { first, texts } of lines()) {
        const rows: Row[] = [];
        const readFlat = flatObjectReader([...headings]);
        texts.forEach((text, index) => {
          const cells = readFlat(text);
          if (cells) return void rows.push({ line: first + index, cells });
          for (const object of objectsOn(text, first + index, isValidated)) rows.push(rowOf(object, first + index));
        });
        yield rows;
      }
      isValidated = true;
    },
  };
}
