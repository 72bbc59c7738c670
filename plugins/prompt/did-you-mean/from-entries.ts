// The names that may qualify a column. Only the statement knows them.
import type { Token } from 'tusq';
import { keywordOf, nestTokens, unquoteIdentifier, type NestedToken } from 'tusq/kit';
import { KEYWORDS } from '../screen/keywords.ts';
import type { KnownName } from './known-names.ts';

const BEFORE_ENTRY = ['from', 'join', 'update', 'into', 'using'];
/** After these, a comma is no longer followed by a table. */
const AFTER_ENTRIES = ['select', 'where', 'group', 'order', 'window', 'set', 'values', 'returning'];

function asName(item: NestedToken | undefined): string | undefined {
  if (item === undefined || Array.isArray(item)) return undefined;
  return item.kind === 'word' || item.kind === 'quoted-identifier' ? item.text : undefined;
}

/** The table, function or subquery that begins at `start`. Once it has an alias, its own name leads to that. */
function entryAt(items: readonly NestedToken[], start: number): KnownName[] {
  let at = ['only', 'lateral'].includes(keywordOf(items[start])) ? start + 1 : start;
  while (keywordOf(items[at + 1]) === '.') at += 2;
  const table = asName(items[at]);
  if (table !== undefined) at += 1;
  if (Array.isArray(items[at])) at += 1;

  const next = keywordOf(items[at]);
  const bareAlias = KEYWORDS.has(next) ? undefined : asName(items[at]);
  const alias = next === 'as' ? asName(items[at + 1]) : bareAlias;
  const names = [table, alias].filter((name) => name !== undefined);
  return names.map((name) => ({ name: unquoteIdentifier(name, true), spelling: alias ?? name, isInReach: true }));
}

function entriesIn(items: readonly NestedToken[]): KnownName[] {
  let isInList = false;
  return items.flatMap((item, index) => {
    if (Array.isArray(item)) return entriesIn(item);
    const keyword = keywordOf(item);
    const leadsEntry = BEFORE_ENTRY.includes(keyword) || (keyword === ',' && isInList);
    if (AFTER_ENTRIES.includes(keyword)) isInList = false;
    if (leadsEntry) isInList = true;
    return leadsEntry ? entryAt(items, index + 1) : [];
  });
}

export function fromEntries(tokens: Iterable<Token>): KnownName[] {
  return entriesIn(nestTokens(tokens));
}
