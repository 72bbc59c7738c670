import type { LineStart, TokenKind } from 'tusq';
import { tokenize } from 'tusq/kit';
import { KEYWORDS } from './keywords.ts';
import type { Span } from './layout.ts';

type Role = TokenKind | 'keyword' | 'suggestion' | 'menu' | 'match' | 'selection';
export type Palette = Readonly<Partial<Record<Role, string>>>;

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
  match: '1;4',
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
  const opening = quote?.opening ?? '';
  return Array.from(tokenize(opening + line, standardStrings), ({ kind, text, start }) => ({
    text: start === 0 ? text.slice(opening.length) : text,
    style: palette[kind === 'word' && KEYWORDS.has(text.toLowerCase()) ? 'keyword' : kind],
  }));
}
