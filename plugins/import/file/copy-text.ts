import type { CsvRecord, LineSplitter } from './dialect.ts';

// The text format of PostgreSQL's COPY, which has backslash escapes and no quotes.

export const COPY_NULL = '\\N';
export const END_OF_DATA = '\\.';

const CONTROLS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
/** A run of bytes given by number, which may make up one character, or else any one escaped character. */
const ESCAPE = /((?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+)|\\(.)/gs;
const AS_COPY_WRITES = /\\[\\bfnrtv]/g;

/** Whether COPY can have written this field. It reads more escapes than it writes. */
export function isWrittenByCopy(field: string): boolean {
  return field === COPY_NULL || field === END_OF_DATA || !field.replace(AS_COPY_WRITES, '').includes('\\');
}

function textOfBytes(escapes: string): string {
  const numbers = escapes.split('\\').slice(1);
  const bytes = numbers.map((digits) => (digits.startsWith('x') ? parseInt(digits.slice(1), 16) : parseInt(digits, 8)));
  return Buffer.from(bytes).toString();
}

function unescape(field: string): string {
  if (!field.includes('\\')) return field;
  return field.replace(ESCAPE, (_, bytes: string | undefined, char: string) =>
    bytes === undefined ? (CONTROLS[char] ?? char) : textOfBytes(bytes),
  );
}

/** Whether an odd number of backslashes stands before `at`. */
export function isEscaped(text: string, at: number): boolean {
  let start = at;
  while (text[start - 1] === '\\') start -= 1;
  return (at - start) % 2 === 1;
}

/** Where the next `char` is that has no backslash before it, or -1. */
export function indexOfUnescaped(text: string, char: string, from: number): number {
  let at = text.indexOf(char, from);
  while (at >= 0 && isEscaped(text, at)) at = text.indexOf(char, at + 1);
  return at;
}

export function copySplitter(delimiter: string): LineSplitter {
  return {
    split(text: string, { cells }: CsvRecord, begun: string | undefined): string | undefined {
      for (let start = 0; ;) {
        const end = indexOfUnescaped(text, delimiter, start);
        const field = end < 0 ? text.slice(start) : text.slice(start, end);
        const before = start === 0 ? (begun ?? '') : '';
        if (end < 0 && isEscaped(text, text.length)) return before + unescape(field.slice(0, -1));
        cells.push(field === COPY_NULL && before === '' ? undefined : before + unescape(field));
        if (end < 0) return undefined;
        start = end + 1;
      }
    },
  };
}
