import { agreeAfter, needsQuotes, prefixTest } from '../matching.ts';
import type { Offer, SqlPlace } from '../offers.ts';
import { isWord, type Item } from './items.ts';

const OWN_NAMES = new Set(['column', 'alias']);

function followsWhereOrOrderBy(leading: readonly Item[]): boolean {
  const last = leading.at(-1);
  return isWord(last, 'where') || (isWord(last, 'by') && isWord(leading.at(-2), 'order'));
}

/**
 * Right after WHERE and ORDER BY psql knows only columns that need no quotes, so `ti` must give `title` though
 * `timezone` starts so too. Where those columns go on in different ways, psql inserts nothing, and all offers stay.
 */
export function preferringColumns(offers: readonly Offer[], { leading, word }: SqlPlace): readonly Offer[] {
  if (word.prefix === '' || !followsWhereOrOrderBy(leading)) return offers;
  const isStartedByWord = prefixTest(word);
  const columns = offers.filter(({ kind, name }) => kind === 'column' && isStartedByWord(name));
  const bare = columns.filter((column) => !needsQuotes(column));
  return agreeAfter(bare, word) ? offers.filter(({ kind }) => OWN_NAMES.has(kind)) : offers;
}
