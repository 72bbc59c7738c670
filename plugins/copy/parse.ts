export type Endpoint =
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'program'; readonly command: string }
  /** `script` is `stdin` or `stdout`; `standard` is `pstdin` or `pstdout`. */
  | { readonly kind: 'script' | 'standard' };

export interface CopyLine {
  /** The table and columns, or the query, with its words spaced as psql spaces them. Error positions show it. */
  readonly subject: string;
  readonly direction: 'from' | 'to';
  readonly endpoint: Endpoint;
  readonly options: string;
}

/** The word at which a line stops making sense, or `undefined` for its end. */
export class CopySyntaxError extends Error {
  constructor(word: string | undefined) {
    super(`\\copy: parse error at ${word === undefined ? 'end of line' : `"${word}"`}`);
  }
}

const SPACE = ' \t\n\r';

/** Cuts a line into words. What delimits and what quotes depends on the part of the line. */
class Words {
  private readonly line: string;
  private at = 0;

  constructor(line: string) {
    this.line = line;
  }

  next(delimiters: string, quotes: string, backslashes: 'plain' | 'in-e-strings' | 'escape' = 'plain'): string {
    const { line } = this;
    while (this.at < line.length && SPACE.includes(line[this.at]!)) this.at += 1;
    if (this.at === line.length) throw new CopySyntaxError(undefined);
    const start = this.at;
    const isEString = backslashes !== 'plain' && /^e'$/i.test(line.slice(start, start + 2));
    if (isEString) this.at += 1;

    const first = line[this.at++]!;
    if (quotes.includes(first)) this.passQuoted(first, isEString || backslashes === 'escape');
    else if (!delimiters.includes(first)) this.passBare(SPACE + delimiters + quotes);
    return line.slice(start, this.at);
  }

  rest(): string {
    return this.line.slice(this.at).replace(/^[ \t\n\r]/, '');
  }

  private passBare(stops: string): void {
    while (this.at < this.line.length && !stops.includes(this.line[this.at]!)) this.at += 1;
  }

  private passQuoted(quote: string, hasEscapes: boolean): void {
    const { line } = this;
    while (this.at < line.length) {
      const char = line[this.at++];
      if (char === quote && line[this.at] !== quote) return;
      if (char === quote || (hasEscapes && char === '\\' && this.at < line.length)) this.at += 1;
    }
  }
}

const unquoted = (word: string): string =>
  word.startsWith("'") ? word.replace(/^'|'$/g, '').replaceAll("''", "'") : word;

export function parseCopyLine(line: string, standardStrings: boolean): CopyLine {
  const words = new Words(line);
  const name = (): string => words.next('.,()', '"');
  let subject = '';
  let word = name();
  if (word.toLowerCase() === 'binary') [subject, word] = [word, name()];

  for (let depth = word === '(' ? 1 : 0; depth > 0; depth += word === '(' ? 1 : word === ')' ? -1 : 0) {
    subject += ` ${word}`;
    word = words.next('()', `"'`, standardStrings ? 'in-e-strings' : 'escape');
  }
  subject += ` ${word}`;
  word = name();
  if (word === '.') [subject, word] = [`${subject}.${name()}`, name()];
  if (word === '(') {
    for (; word !== ')'; word = words.next('()', '"')) subject += ` ${word}`;
    [subject, word] = [`${subject} )`, name()];
  }

  const direction = word.toLowerCase();
  if (direction !== 'from' && direction !== 'to') throw new CopySyntaxError(word);
  return { subject, direction, endpoint: parseEndpoint(words), options: words.rest() };
}

function parseEndpoint(words: Words): Endpoint {
  const word = words.next(';', "'");
  if (/^std(in|out)$/i.test(word)) return { kind: 'script' };
  if (/^pstd(in|out)$/i.test(word)) return { kind: 'standard' };
  if (word.toLowerCase() !== 'program') return { kind: 'file', path: unquoted(word) };
  const command = words.next(';', "'");
  if (!/^'[^]*'$/.test(command)) throw new CopySyntaxError(command);
  return { kind: 'program', command: unquoted(command) };
}

export function statementFor({ subject, direction, options }: CopyLine): string {
  return `COPY ${subject} ${direction === 'from' ? 'FROM STDIN' : 'TO STDOUT'} ${options}`;
}
