import type { Token } from 'tusq';
import type { Word } from './word.ts';

const endsRun = ({ kind, text }: Token): boolean => kind === 'space' || /['"(),=]/.test(text);

/**
 * Splits off what may be a file or a time zone typed without its quotes, such as `data/or` or `Europe/Lis`.
 * SQL reads those as several tokens. A lone name is left to `splitWord`.
 */
export function splitUnquoted(tokens: readonly Token[]): { word: Word; before: Token[] } | undefined {
  const start = tokens.findLastIndex(endsRun) + 1;
  const run = tokens.slice(start);
  const [first] = run;
  if (!first || (run.length === 1 && first.kind === 'word') || tokens[start - 1]?.unterminated) return undefined;
  const prefix = run.map(({ text }) => text).join('');
  return { word: { start: first.start, qualifier: [], prefix }, before: tokens.slice(0, start) };
}
