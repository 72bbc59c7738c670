import { Problem } from '../problem.ts';
import { LONGEST_ROW } from './lines.ts';

const [QUOTE, BACKSLASH, COMMA, COLON] = [0x22, 0x5c, 0x2c, 0x3a];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
/** The record separator leads each value of a JSON text sequence, as `jq --seq` writes it. */
const isSpace = (code: number): boolean => code === 0x20 || code === 10 || code === 13 || code === 9 || code === 0x1e;

/** Finds where one value ends, in text that arrives in pieces. It checks nothing. */
class ValueEnd {
  private depth = 0;
  private isInString = false;
  private isEscaped = false;

  /** The position after the value, or -1 if it goes on in the next piece. */
  find(text: string, from: number): number {
    for (let at = from; at < text.length; at += 1) {
      const code = text.charCodeAt(at);
      if (this.isInString) {
        if (this.isEscaped) this.isEscaped = false;
        else if (code === BACKSLASH) this.isEscaped = true;
        else if (code === QUOTE) this.isInString = false;
        if (!this.isInString && this.depth === 0) return at + 1;
      } else if (code === QUOTE) {
        this.isInString = true;
      } else if (code === OPEN_OBJECT || code === OPEN_LIST) {
        this.depth += 1;
      } else if (code === CLOSE_OBJECT || code === CLOSE_LIST) {
        if (this.depth === 0) return at;
        this.depth -= 1;
        if (this.depth === 0) return at + 1;
      } else if (this.depth === 0 && (code === COMMA || code === COLON || isSpace(code))) {
        return at;
      }
    }
    return -1;
  }

  /** A number or a word ends with the file, which a string, an array or an object cannot. */
  get isOpen(): boolean {
    return this.depth > 0 || this.isInString;
  }
}

/** A position in JSON text, of which one piece is held at a time. Methods named `...Here` stay within that piece. */
export class JsonCursor {
  text = '';
  at = 0;
  private readonly pieces: AsyncIterator<string>;
  private linesEnded = 0;
  private lineEnd: string | undefined;
  private nextLineEnd = -1;

  constructor(pieces: AsyncIterable<string>) {
    this.pieces = pieces[Symbol.asyncIterator]();
  }

  get line(): number {
    while (this.nextLineEnd >= 0 && this.nextLineEnd < this.at) {
      this.linesEnded += 1;
      this.nextLineEnd = this.text.indexOf(this.lineEnd!, this.nextLineEnd + 1);
    }
    return this.linesEnded + 1;
  }

  /** Steps over spaces, and gives the next character. */
  peekHere(): string | undefined {
    const { text } = this;
    while (this.at < text.length && isSpace(text.charCodeAt(this.at))) this.at += 1;
    return text[this.at];
  }

  /** `undefined` at the end of the file. */
  async peek(): Promise<string | undefined> {
    while (this.peekHere() === undefined) if (!(await this.nextPiece())) return undefined;
    return this.peekHere();
  }

  /** Steps over the next character if it is this one. */
  async take(character: string): Promise<boolean> {
    if ((await this.peek()) !== character) return false;
    this.at += 1;
    return true;
  }

  /** Reads the value that starts here, if it also ends here. */
  valueHere(): string | undefined {
    const start = this.at;
    const end = new ValueEnd().find(this.text, start);
    if (end < 0) return undefined;
    this.at = end;
    return this.text.slice(start, end);
  }

  async value(): Promise<string> {
    const { line } = this;
    let value = '';
    await this.skipValue((part) => {
      value += part;
      if (value.length <= LONGEST_ROW) return;
      throw new Problem(`the value that starts here is longer than the limit of ${LONGEST_ROW} characters`, { line });
    });
    return value;
  }

  /** `visit` sees the text that is passed. */
  async skipValue(visit?: (part: string) => void): Promise<void> {
    const { line } = this;
    const valueEnd = new ValueEnd();
    do {
      const start = this.at;
      const end = valueEnd.find(this.text, start);
      this.at = end < 0 ? this.text.length : end;
      visit?.(this.text.slice(start, this.at));
      if (end >= 0) return;
    } while (await this.nextPiece());
    if (valueEnd.isOpen) throw new Problem('not valid JSON (what starts here is never closed)', { line });
  }

  private async nextPiece(): Promise<boolean> {
    this.linesEnded = this.line - 1;
    const piece = await this.pieces.next();
    if (piece.done) return false;
    this.text = piece.value;
    this.at = 0;
    // A return at the very end may be half of a CRLF.
    this.lineEnd ??= ['\n', '\r'].find((ending) => this.text.replace(/\r$/, '').includes(ending));
    this.nextLineEnd = this.lineEnd ? this.text.indexOf(this.lineEnd) : -1;
    return true;
  }
}
