import { fail } from 'tusq/kit';

/** Where the data comes from or goes to. */
export type Endpoint =
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'program'; readonly command: string }
  /** `stdin` or `stdout`: the script's next lines, or the query output. */
  | { readonly kind: 'script' }
  /** `pstdin` or `pstdout`: the shell's own standard input or output. */
  | { readonly kind: 'standard' };

export interface CopyLine {
  /** The table and columns, or the query, with its words spaced as psql spaces them. Error positions show it. */
  readonly subject: string;
  readonly direction: 'from' | 'to';
  readonly endpoint: Endpoint;
  readonly options: string;
}

/** Fails at the word where a line stops making sense, or without one at its end. */
function failAt(word?: string): never {
  const place = word === undefined ? 'end of line' : `"${word}"`;
  fail(`\\copy: parse error at ${place}`);
}

const SPACE = ' \t\n\r';

/** Cuts a line into words. What delimits and what quotes depends on the part of the line. */
class WordReader {
  private at = 0;

  constructor(private readonly line: string) {}

  next(delimiters: string, quotes: string, backslashes: 'plain' | 'in-e-strings' | 'escape' = 'plain'): string {
    const { line } = this;
    while (this.at < line.length && SPACE.includes(line[this.at]!)) this.at += 1;
    if (this.at === line.length) failAt();
    const start = this.at;
    const isEString = backslashes !== 'plain' && /^e'$/i.test(line.slice(start, start + 2));
    if (isEString) this.at += 1;

    const first = line[this.at]!;
    this.at += 1;
    if (quotes.includes(first)) this.skipQuoted(first, isEString || backslashes === 'escape');
    else if (!delimiters.includes(first)) this.skipBareWord(SPACE + delimiters + quotes);
    return line.slice(start, this.at);
  }

  rest(): string {
    return this.line.slice(this.at).replace(/^[ \t\n\r]/, '');
  }

  private skipBareWord(stops: string): void {
    while (this.at < this.line.length && !stops.includes(this.line[this.at]!)) this.at += 1;
  }

  private skipQuoted(quote: string, hasEscapes: boolean): void {
    const { line } = this;
    while (this.at < line.length) {
      const char = line[this.at];
      this.at += 1;
      const isDoubledQuote = char === quote && line[this.at] === quote;
      const isEscape = hasEscapes && char === '\\' && this.at < line.length;
      if (isDoubledQuote || isEscape) this.at += 1;
      else if (char === quote) return;
    }
  }
}

/** The `E` form is how a variable's value is quoted if it has a backslash. */
function unquoted(word: string): string {
  if (/^e'/i.test(word)) return unquoted(word.slice(1)).replaceAll('\\\\', '\\');
  return word.startsWith("'") ? word.replace(/^'|'$/g, '').replaceAll("''", "'") : word;
}

/** Reads the table and its columns, or the query, and the word that follows. */
function parseSubject(words: WordReader, standardStrings: boolean): { subject: string; following: string } {
  const nextName = (): string => words.next('.,()', '"');
  let subject = '';
  let word = nextName();
  if (word.toLowerCase() === 'binary') {
    subject = word;
    word = nextName();
  }

  // A query reaches to the parenthesis that closes its first one.
  let depth = word === '(' ? 1 : 0;
  while (depth > 0) {
    subject += ` ${word}`;
    word = words.next('()', `"'`, standardStrings ? 'in-e-strings' : 'escape');
    if (word === '(') depth += 1;
    if (word === ')') depth -= 1;
  }
  subject += ` ${word}`;
  word = nextName();

  if (word === '.') {
    subject += `.${nextName()}`;
    word = nextName();
  }
  if (word === '(') {
    while (word !== ')') {
      subject += ` ${word}`;
      word = words.next('()', '"');
    }
    subject += ' )';
    word = nextName();
  }
  return { subject, following: word };
}

export function parseCopyLine(line: string, standardStrings: boolean): CopyLine {
  const words = new WordReader(line);
  const { subject, following } = parseSubject(words, standardStrings);
  const direction = following.toLowerCase();
  if (direction !== 'from' && direction !== 'to') failAt(following);
  const endpoint = parseEndpoint(words);
  return { subject, direction, endpoint, options: words.rest() };
}

function parseEndpoint(words: WordReader): Endpoint {
  const word = words.next(';', "'", 'in-e-strings');
  if (/^std(in|out)$/i.test(word)) return { kind: 'script' };
  if (/^pstd(in|out)$/i.test(word)) return { kind: 'standard' };
  if (word.toLowerCase() !== 'program') return { kind: 'file', path: unquoted(word) };
  const command = words.next(';', "'", 'in-e-strings');
  if (!/^e?'[^]*'$/i.test(command)) failAt(command);
  return { kind: 'program', command: unquoted(command) };
}

export function statementFor({ subject, direction, options }: CopyLine): string {
  return `COPY ${subject} ${direction === 'from' ? 'FROM STDIN' : 'TO STDOUT'} ${options}`;
}
