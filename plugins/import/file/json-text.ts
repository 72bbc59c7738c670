import { Problem } from '../problem.ts';

const [QUOTE, BACKSLASH, COMMA, COLON] = [0x22, 0x5c, 0x2c, 0x3a];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** The value of a JSON text that is a string. */
export const unquote = (json: string): string =>
  json.includes('\\') ? (JSON.parse(json) as string) : json.slice(1, -1);

/** A string's value, or any other value as it is written. */
export const textOf = (json = ''): string => (json.startsWith('"') ? unquote(json) : json);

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
    } else if (code === COMMA || code === CLOSE_OBJECT || code === CLOSE_LIST) {
      // An item ends at a comma of the outermost level, or at the bracket that closes that level.
      const endsItem = depth === 1;
      if (code !== COMMA) depth -= 1;
      if (!endsItem) continue;

      const json = text.slice(start, at).trim();
      if (json !== '') visit(key, json);
      start = at + 1;
    }
  }
}

export function requireValid(text: string, line: number): void {
  try {
    JSON.parse(text);
  } catch (error) {
    // The parser counts from the start of the value, which would mislead beside a line of the file.
    const reason = (error as Error).message.replace(/( in JSON)? at position .*/, '').replace(/[\p{Cc} ]+/gu, ' ');
    throw new Problem(`not valid JSON (${reason})`, { line });
  }
}
