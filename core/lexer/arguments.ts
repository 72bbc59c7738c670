import type { Argument, ArgumentReader } from '../api/index.ts';
import { decodeBytes, encodeText, escapeByte } from '../text/bytes.ts';
import { unquoteIdentifier } from '../text/quote.ts';
import { substitute, type Cursor, type LexerContext } from './cursor.ts';
import { endOfCommandName, endOfSpace, isSpace, variableAt, type VariableReference } from './spans.ts';

export interface ArgumentContext extends LexerContext {
  /** Runs the command in backquotes, and returns its output. */
  capture(command: string): string;
  /** Throws a `Failure` if the system's shell cannot be given the text safely. */
  quoteForShell(text: string): string;
  error(message: string): void;
}

type Options = Pick<Argument, 'lex' | 'trimSemicolons'>;
type Word = { text: string; quoted: boolean };

const QUOTE_MARKS = '\'"`';
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', b: '\b', r: '\r', f: '\f' };
/** `\0x41` is the spelling of the 7.4 manual. */
const NUMERIC_ESCAPE = /0?x([\da-fA-F]{1,2})|[0-7]{1,3}/y;

/** Reads the name and the arguments of a backslash command. */
export class ArgumentLexer implements ArgumentReader {
  constructor(
    private readonly cursor: Cursor,
    private readonly context: ArgumentContext,
  ) {}

  commandName(): string {
    return this.cursor.take(endOfCommandName(this.cursor.text, this.cursor.at));
  }

  next({ lex = 'normal', trimSemicolons = false }: Options = {}): Word | undefined {
    if (!this.skipSpace()) return undefined;
    if (lex === 'line' || (lex === 'file-or-pipe' && this.peek() === '|')) {
      const text = trimSemicolons ? trimEnd(this.restOfLine(), '; \t\r\n\f\v') : this.restOfLine();
      return text === '' ? undefined : { text, quoted: false };
    }
    const word = this.word(lex !== 'literal' && !this.context.skipping, trimSemicolons);
    if (word && (lex === 'identifier' || lex === 'name'))
      word.text = unquoteIdentifier(word.text, lex === 'identifier');
    return word;
  }

  skipRest(): void {
    while (this.next({ lex: 'literal' }));
  }

  restOfLine(): string {
    let rest = '';
    while (this.cursor.hasMore()) rest += this.cursor.take(this.cursor.text.length);
    return rest;
  }

  /** Returns the name of the next command on the line, if there is one, without moving past it. */
  followingCommand(): string | undefined {
    const { cursor } = this;
    if (!this.skipSpace() || cursor.text[cursor.at] !== '\\') return undefined;
    const start = cursor.at + 1;
    return cursor.text.slice(start, endOfCommandName(cursor.text, start));
  }

  /** Moves on to the name that `followingCommand` returned. */
  enterFollowingCommand(): void {
    this.takeChar();
  }

  /** `\\` ends a command and goes back to SQL. */
  endCommand(): void {
    if (this.cursor.hasMore() && this.cursor.text.startsWith('\\\\', this.cursor.at)) this.cursor.at += 2;
  }

  private peek(): string | undefined {
    return this.cursor.hasMore() ? this.cursor.text[this.cursor.at] : undefined;
  }

  private takeChar(): string | undefined {
    return this.cursor.hasMore() ? this.cursor.text[this.cursor.at++] : undefined;
  }

  private skipSpace(): boolean {
    const { cursor } = this;
    while (cursor.hasMore()) {
      cursor.at = endOfSpace(cursor.text, cursor.at);
      if (cursor.at < cursor.text.length) return true;
    }
    return false;
  }

  private word(evaluate: boolean, trimSemicolons: boolean): Word | undefined {
    let finished = '';
    // The text after the last quotation or variable. Semicolons are trimmed only from this part.
    let bare = '';
    let quoted = false;
    for (let char = this.peek(); char !== undefined && !endsWord(char); char = this.peek()) {
      const reference = char === ':' ? variableAt(this.cursor.text, this.cursor.at) : undefined;
      if (!reference && !QUOTE_MARKS.includes(char)) {
        bare += this.takeChar();
        continue;
      }
      const piece = reference ? this.variable(reference, evaluate) : this.quotation(evaluate);
      if (piece === undefined) {
        this.context.error('unterminated quoted string');
        return undefined;
      }
      finished += bare + piece;
      bare = '';
      quoted = true;
    }
    const text = finished + (trimSemicolons ? trimEnd(bare, ';') : bare);
    if (text === '' && !quoted) return undefined;
    // Escapes may have spelled out the bytes of a character, and a zero byte ends a string.
    const [beforeZero = ''] = joinBytes(text).split('\0', 1);
    return { text: beforeZero, quoted };
  }

  private variable(reference: VariableReference, evaluate: boolean): string {
    const typed = this.cursor.take(reference.end);
    // Where variables are not looked up, none counts as set.
    if (!evaluate) return reference.form === 'test' ? 'FALSE' : typed;
    return substitute(reference, this.context) ?? typed;
  }

  /** Reads a quoted part of an argument. Returns `undefined` if the line ends first. */
  private quotation(evaluate: boolean): string | undefined {
    const mark = this.takeChar();
    let text = '';
    for (let char = this.peek(); char !== undefined; char = this.peek()) {
      if (mark === '`' && char === ':' && evaluate) {
        text += this.shellVariable();
        continue;
      }
      this.takeChar();
      if (mark === "'" && char === '\\') text += this.escape();
      else if (char !== mark) text += char;
      else if (mark === '"') return `"${text}"`;
      else if (mark === '`') return evaluate ? this.context.capture(text) : text;
      else if (this.peek() === "'") text += this.takeChar();
      else return text;
    }
    return undefined;
  }

  private escape(): string {
    NUMERIC_ESCAPE.lastIndex = this.cursor.at;
    const numeric = NUMERIC_ESCAPE.exec(this.cursor.text);
    if (!numeric) {
      const char = this.takeChar() ?? '';
      return SIMPLE_ESCAPES[char] ?? char;
    }
    const [digits, hexadecimal] = numeric;
    this.cursor.at += digits.length;
    const value = hexadecimal === undefined ? parseInt(digits, 8) : parseInt(hexadecimal, 16);
    const byte = value & 0xff;
    return byte < 0x80 ? String.fromCharCode(byte) : escapeByte(byte);
  }

  private shellVariable(): string {
    const reference = variableAt(this.cursor.text, this.cursor.at);
    if (reference?.form !== 'plain' && reference?.form !== 'literal') return this.takeChar()!;
    const typed = this.cursor.take(reference.end);
    const value = this.context.variable(reference.name);
    if (value === undefined || reference.form === 'plain') return value ?? typed;
    if (!/[\r\n]/.test(value)) return this.context.quoteForShell(value);
    this.context.error(`shell command argument contains a newline or carriage return: "${value}"`);
    return typed;
  }
}

function endsWord(char: string): boolean {
  return char === '\\' || isSpace(char.charCodeAt(0));
}

/** Turns escaped bytes into the characters that they spell, unless one of them could pass for ASCII. */
function joinBytes(text: string): string {
  if (text.isWellFormed() || /[\udc00-\udc7f]/u.test(text)) return text;
  return decodeBytes(encodeText(text));
}

function trimEnd(text: string, characters: string): string {
  let end = text.length;
  while (end > 0 && characters.includes(text[end - 1]!)) end -= 1;
  return text.slice(0, end);
}
