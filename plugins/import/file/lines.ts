import { Problem } from '../problem.ts';

/** In characters. It is mostly reached by a quote that is never closed. */
export const LONGEST_ROW = 32_000_000;

export interface Lines {
  /** The number of the first, counted from 1. */
  readonly first: number;
  readonly texts: readonly string[];
  /** What ends the line at `index`, for a value that goes on past it. */
  ending(index: number): string;
}

const LINE_END = /\r\n|\n|\r/g;

/** `text` ends with a line end. */
function wholeLines(text: string, first: number): Lines {
  if (!text.includes('\r')) return { first, texts: text.split('\n').slice(0, -1), ending: () => '\n' };
  let endings: string[] | undefined;
  return {
    first,
    texts: text.split(LINE_END).slice(0, -1),
    ending: (index) => (endings ??= text.match(LINE_END)!)[index] ?? '',
  };
}

/** Whole lines, whichever way each of them ends. */
export async function* linesOf(pieces: AsyncIterable<string>): AsyncGenerator<Lines> {
  let rest = '';
  let first = 1;
  for await (const piece of pieces) {
    // A return at the very end may be half of a CRLF.
    const end = Math.max(piece.lastIndexOf('\n'), piece.slice(0, -1).lastIndexOf('\r')) + 1;
    if (end > 0) {
      const lines = wholeLines(rest + piece.slice(0, end), first);
      first += lines.texts.length;
      rest = '';
      yield lines;
    }
    rest += piece.slice(end);
    if (rest.length > LONGEST_ROW)
      throw new Problem(`the line is longer than the limit of ${LONGEST_ROW} characters`, { line: first });
  }
  if (rest !== '') yield wholeLines(`${rest}\n`, first);
}
