import { Cursor, substitute, type LexerContext } from './cursor.ts';
import { GrowingText } from './growing-text.ts';
import { RoutineBody } from './routine-body.ts';
import * as spans from './spans.ts';
import { Char, type Quote } from './spans.ts';

export type Stop = 'semicolon' | 'backslash' | 'end-of-line' | 'variable';

export interface ScannerMark {
  readonly length: number;
  readonly parentheses: number;
  readonly routineDepth: number;
}

/** Splits lines into statements and backslash commands, and fills the query buffer. Its time is linear in the text. */
export class Scanner {
  /** The query buffer. */
  readonly buffer = new GrowingText();
  /** The quote or comment that the last line left open. */
  quote: Quote | undefined;
  parentheses = 0;
  readonly cursor: Cursor;
  /** The buffer's length after the newline that the present line added, until anything else is read. */
  private newlineEnd: number | undefined;
  private readonly routine = new RoutineBody();

  constructor(private readonly context: LexerContext) {
    this.cursor = new Cursor(context);
  }

  get statement(): string {
    return this.buffer.text;
  }

  set statement(text: string) {
    this.buffer.truncate(0);
    this.buffer.append(text);
  }

  get isEmpty(): boolean {
    return this.buffer.length === 0;
  }

  /** Whether a semicolon would end the statement here. */
  get isBalanced(): boolean {
    return !this.quote && this.parentheses === 0 && this.routine.depth === 0;
  }

  startLine(line: string): void {
    if (!this.isEmpty) this.buffer.append('\n');
    this.newlineEnd = this.isEmpty ? undefined : this.buffer.length;
    this.cursor.start(line);
  }

  /** A line that starts with a backslash command adds no newline to the statement. */
  dropLoneNewline(): void {
    if (this.buffer.length === this.newlineEnd) this.buffer.truncate(this.newlineEnd - 1);
    this.newlineEnd = undefined;
  }

  reset(): void {
    this.clear();
    this.quote = undefined;
    this.parentheses = 0;
    this.routine.depth = 0;
    this.routine.startStatement();
  }

  /** Empties the buffer. */
  clear(): void {
    this.buffer.truncate(0);
    this.newlineEnd = undefined;
  }

  mark(): ScannerMark {
    return { length: this.buffer.length, parentheses: this.parentheses, routineDepth: this.routine.depth };
  }

  restore({ length, parentheses, routineDepth }: ScannerMark): void {
    this.buffer.truncate(length);
    this.parentheses = parentheses;
    this.routine.depth = routineDepth;
    if (length === 0) this.routine.startStatement();
  }

  /**
   * Reads on from the cursor. After `backslash`, the cursor is at the command's name.
   *
   * With `unsettled`, earlier statements are still in flight, and the scan stops before a `variable`, which they
   * could change.
   */
  scan(unsettled = false): Stop {
    while (this.cursor.hasMore()) {
      const stop = this.scanText(unsettled);
      if (stop) return stop;
    }
    return 'end-of-line';
  }

  /** Reads to a stop, a variable, or the end of the cursor's present text. */
  private scanText(unsettled: boolean): Stop | undefined {
    const { cursor } = this;
    const { text } = cursor;
    if (this.isEmpty && !this.quote) cursor.at = endOfLeadingBlanks(text, cursor.at);

    let at = this.quote ? this.passQuote(this.quote, cursor.at) : cursor.at;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      switch (code) {
        case Char.semicolon:
          at += 1;
          if (this.parentheses > 0 || this.routine.depth > 0) break;
          this.buffer.append(cursor.take(at));
          this.routine.startStatement();
          return 'semicolon';
        case Char.backslash:
          this.buffer.append(cursor.take(at));
          return this.backslash();
        case Char.colon: {
          const reference = spans.variableAt(text, at);
          if (reference) {
            this.buffer.append(cursor.take(at));
            return unsettled ? 'variable' : this.interpolate(reference);
          }
          at += text[at + 1] === ':' ? 2 : 1;
          break;
        }
        case Char.openParen:
          this.parentheses += 1;
          at += 1;
          break;
        case Char.closeParen:
          if (this.parentheses > 0) this.parentheses -= 1;
          at += 1;
          break;
        case Char.minus:
          at = text[at + 1] === '-' ? spans.endOfLine(text, at) : at + 1;
          break;
        default:
          at = code <= 0x20 ? at + 1 : this.passToken(code, at);
      }
    }
    this.buffer.append(cursor.take(at));
    return undefined;
  }

  private passToken(code: number, at: number): number {
    const { text } = this.cursor;
    if (spans.isDigit(code)) return spans.endOfNumber(text, at);
    const opened = spans.openQuote(text, at);
    if (opened) return this.passQuote(opened.quote, opened.body);
    if (!spans.startsWord(code)) return at + 1;
    const end = spans.endOfWord(text, at);
    if (this.routine.wantsWords) this.routine.see(text.slice(at, end), this.parentheses > 0);
    return end;
  }

  private passQuote(quote: Quote, at: number): number {
    const end = spans.closeQuote(quote, this.cursor.text, at, this.cursor.standardStrings);
    this.quote = end < 0 ? quote : undefined;
    return end < 0 ? this.cursor.text.length : end;
  }

  /** `\;` and `\:` put their character into the buffer without its usual effect. */
  private backslash(): Stop | undefined {
    const { cursor } = this;
    cursor.at += 1;
    const next = cursor.text[cursor.at];
    if (next !== ';' && next !== ':') return 'backslash';
    this.buffer.append(cursor.take(cursor.at + 1));
    if (next === ';' && this.parentheses === 0 && this.routine.depth === 0) this.routine.startStatement();
    return undefined;
  }

  private interpolate(reference: spans.VariableReference): undefined {
    const { cursor } = this;
    const typed = cursor.take(reference.end);
    const value = substitute(reference, this.context);
    if (value === undefined || reference.form !== 'plain') {
      this.buffer.append(value ?? typed);
    } else if (cursor.isExpanding(reference.name)) {
      this.context.warn(`skipping recursive expansion of variable "${reference.name}"`);
      this.buffer.append(typed);
    } else {
      cursor.enter(reference.name, value);
    }
  }
}

/** Space and `--` comments before a statement are no part of it. */
function endOfLeadingBlanks(text: string, at: number): number {
  for (at = spans.endOfSpace(text, at); text.startsWith('--', at);) {
    at = spans.endOfSpace(text, spans.endOfLine(text, at));
  }
  return at;
}
