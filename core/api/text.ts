export type { Encoding } from '../text/encodings.ts';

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
