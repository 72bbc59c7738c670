import type { TokenKind } from '../../api/index.ts';
import type { Quote } from '../../lexer/spans.ts';
import { tokenize } from '../../lexer/tokens.ts';
import type { LineStart } from '../outline.ts';
import { KEYWORDS } from './keywords.ts';
import type { Span } from './layout.ts';

export type Palette = Readonly<Partial<Record<TokenKind | 'keyword' | 'suggestion' | 'menu' | 'selection', string>>>;

/** The terminal's own colours, so that they suit its background. */
export const DEFAULT_PALETTE: Palette = {
  keyword: '1;34',
  string: '32',
  number: '35',
  comment: '90',
  'quoted-identifier': '36',
  parameter: '33',
  variable: '33',
  command: '1;36',
  suggestion: '2',
  menu: '2',
  selection: '7',
};

/** One line, which may start inside a string or a comment. */
export function coloured(
  line: string,
  { prompt, quote }: LineStart,
  palette: Palette,
  standardStrings: boolean,
): Span[] {
  if (prompt === 'PROMPT3') return [{ text: line }];
  const opening = quote ? openingOf(quote) : '';
  return Array.from(tokenize(opening + line, standardStrings), ({ kind, text, start }) => ({
    text: start === 0 ? text.slice(opening.length) : text,
    style: palette[kind === 'word' && KEYWORDS.has(text.toLowerCase()) ? 'keyword' : kind],
  }));
}

function openingOf(quote: Quote): string {
  switch (quote.kind) {
    case 'dollar':
      return quote.tag;
    case 'comment':
      return '/* '.repeat(quote.depth);
    default:
      return { string: "U&'", 'escape-string': "E'", identifier: '"' }[quote.kind];
  }
}
