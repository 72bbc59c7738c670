import { Question } from '../decide.ts';
import { trimmed } from '../trimmed.ts';
import { COPY_NULL, indexOfUnescaped } from './copy-text.ts';
import { BLANKS, type CsvRecord, type Dialect, type LineSplitter } from './dialect.ts';

const QUOTE = 0x22;
const SPACE = 0x20;
const TAB = 0x09;

export function unpairedQuotes(message: string, line: number): Question {
  return new Question(message, line, [{ option: '--quotes=none', purpose: 'if quotes are plain text in this file' }]);
}

/**
 * Cuts lines into fields that may be quoted. The CSV libraries take longer over a file than the server takes to load
 * it, and do not say where its quotes are amiss, which is what tells one dialect from another.
 */
export class CsvSplitter implements LineSplitter {
  private readonly delimiter: string;
  private readonly isBlankSeparated: boolean;
  private readonly hasQuotes: boolean;
  private readonly hasEscapes: boolean;
  private readonly keepsSpaces: Dialect['keepsSpaces'];

  constructor({ delimiter, quoting, keepsSpaces }: Dialect) {
    this.delimiter = delimiter;
    this.isBlankSeparated = delimiter === BLANKS;
    this.hasQuotes = quoting !== 'none';
    this.hasEscapes = quoting === 'backslash';
    this.keepsSpaces = keepsSpaces;
  }

  split(text: string, record: CsvRecord, begun: string | undefined): string | undefined {
    const { cells } = record;
    for (let start = 0; ; begun = undefined) {
      if (this.isBlankSeparated && begun === undefined) {
        start = this.skipBlanks(text, start);
        if (start === text.length) return undefined;
      }
      const inside = begun === undefined ? this.afterOpeningQuote(text, start) : 0;
      let end: number;
      if (inside < 0) {
        end = this.nextDelimiter(text, start);
        cells.push(this.unquotedValue(text.slice(start, end), cells.length));
      } else {
        const close = this.closingQuote(text, inside);
        if (close < 0) return (begun ?? '') + this.unescape(text.slice(inside));
        end = this.delimiterAfterQuote(text, close);
        if (end >= 0) cells.push((begun ?? '') + this.unescape(text.slice(inside, close)));
        // Across lines a stray quote is not let pass, since it may have swallowed rows.
        else if (begun !== undefined) throw unpairedQuotes('the quotes in this row do not pair up', record.line);
        else {
          end = this.endOfStrayField(text, close);
          cells.push(this.unquotedValue(text.slice(start, end), cells.length));
          record.hasStrayQuote = true;
        }
      }
      if (end === text.length) return undefined;
      start = end + 1;
    }
  }

  private skipBlanks(text: string, from: number): number {
    let at = from;
    for (; at < text.length; at += 1) {
      const code = text.charCodeAt(at);
      if ((code !== SPACE && code !== TAB) || text[at] === this.delimiter) break;
    }
    return at;
  }

  /** -1 if the field is not quoted. */
  private afterOpeningQuote(text: string, start: number): number {
    if (!this.hasQuotes || start === text.length || text.charCodeAt(start) > QUOTE) return -1;
    const first = this.skipBlanks(text, start);
    return first < text.length && text.charCodeAt(first) === QUOTE ? first + 1 : -1;
  }

  /** The end of the line counts as one. */
  private nextDelimiter(text: string, from: number): number {
    if (this.isBlankSeparated) {
      const length = text.slice(from).search(/[ \t]/);
      return length < 0 ? text.length : from + length;
    }
    const at = this.find(text, this.delimiter, from);
    return at < 0 ? text.length : at;
  }

  private find(text: string, char: string, from: number): number {
    return this.hasEscapes ? indexOfUnescaped(text, char, from) : text.indexOf(char, from);
  }

  private closingQuote(text: string, from: number): number {
    let at = this.find(text, '"', from);
    while (at >= 0 && text[at + 1] === '"') at = this.find(text, '"', at + 2);
    return at;
  }

  /** -1 if the field goes on after the quote. */
  private delimiterAfterQuote(text: string, quote: number): number {
    const next = this.skipBlanks(text, quote + 1);
    if (next === text.length || text[next] === this.delimiter) return next;
    return this.isBlankSeparated && next > quote + 1 ? next - 1 : -1;
  }

  /** `"Al "Bud" Lee, Jr"` goes on to its last quote, and `"Blue" morning` to the next delimiter. */
  private endOfStrayField(text: string, quote: number): number {
    for (let at = text.indexOf('"', quote + 1); at >= 0; at = text.indexOf('"', at + 1)) {
      if (text[at - 1] === this.delimiter) break;
      const end = this.delimiterAfterQuote(text, at);
      if (end >= 0) return end;
    }
    return this.nextDelimiter(text, quote);
  }

  private unquotedValue(written: string, position: number): string | undefined {
    const value = this.keepsSpaces?.(position) ? written : trimmed(written);
    if (value === '') return undefined;
    if (!this.hasEscapes) return value;
    return value === COPY_NULL ? undefined : this.unescape(value);
  }

  private unescape(text: string): string {
    if (!this.hasEscapes) return text.includes('"') ? text.replaceAll('""', '"') : text;
    const needsEscape = (char: string): boolean => char === '"' || char === '\\' || char === this.delimiter;
    return text.replace(/""|\\./gs, (pair) => (needsEscape(pair[1]!) ? pair[1]! : pair));
  }
}
