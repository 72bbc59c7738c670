/**
 * The client encoding.
 *
 * Every string in the API is a lossless view of bytes. What is valid UTF-8 reads as itself, and any other byte `b`
 * as the lone surrogate U+DC00 + `b`. So do all bytes of a character in encodings such as SJIS, whose second byte
 * could pass for a quote or a backslash. Whatever the shell sends or writes is turned back into the same bytes.
 */
export interface Encoding {
  /** PostgreSQL's name for it. */
  readonly name: string;
  decode(bytes: Buffer, start?: number, end?: number): string;
  encode(text: string): Buffer;
  /** The number of bytes in the character that starts at `at`. */
  charLength(bytes: Buffer, at: number): number;
  /** The terminal columns that the character at `at` fills, or -1 for a control character. */
  charWidth(bytes: Buffer, at: number): number;
  /** The terminal columns that a line of text fills. */
  width(text: string): number;
}

export type TokenKind =
  | 'space'
  | 'comment'
  /** A keyword or a bare identifier. */
  | 'word'
  | 'quoted-identifier'
  /** Any string constant, dollar-quoted ones too. */
  | 'string'
  | 'number'
  /** `$1` */
  | 'parameter'
  /** `:name`, `:'name'`, `:"name"` or `:{?name}` */
  | 'variable'
  | 'operator'
  /** One of `( ) [ ] , ; . :`, or `::`, `\;`, `\:` */
  | 'punctuation'
  /** A backslash command's name, with the backslash. */
  | 'command'
  /** One argument of a backslash command. */
  | 'argument';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  /** Set on a string, quoted identifier or comment that the text ends inside of. */
  readonly unterminated?: true;
}

export interface SqlText {
  /** The tokens, whose texts add up to `text`. Nothing is evaluated. */
  tokens(text: string): Iterable<Token>;
  quoteLiteral(text: string): string;
  /** Always adds the double quotes. */
  quoteIdentifier(text: string): string;
}
