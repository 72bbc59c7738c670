import { featureSwitch } from 'tusq/kit';
import { foreignKeysOf, type ForeignKey } from '../catalog/details.ts';
import { keywordsOf, wordsOf, type Offer, type SqlPlace } from '../offers.ts';
import { ColumnFinder } from './columns.ts';
import { RESERVED } from './reserved.ts';
import type { FromItem } from './scope.ts';

export const joinAliases = featureSwitch(
  'JOIN_ALIASES',
  'off',
  'Whether a join that Tab writes gives its table an alias.',
);

const keysOf = ({ catalog }: SqlPlace, { origin }: FromItem): Promise<ForeignKey[]> =>
  origin.type === 'relation' ? foreignKeysOf(catalog, origin.parts) : Promise.resolve([]);

function leadsTo(key: ForeignKey, { origin }: FromItem): boolean {
  if (origin.type !== 'relation' || origin.parts.at(-1) !== key.name) return false;
  return origin.parts.length > 1 ? origin.parts.at(-2) === key.schema : key.isOnPath;
}

/** The sources so far. A qualifier or a quote cannot start a whole phrase. */
const joinedSoFar = ({ scope, word }: SqlPlace): FromItem[] =>
  word.quote || word.qualifier.length > 0 ? [] : (scope.levels[0] ?? []).filter((source) => source.precedesCursor);

const keyword = (word: string, place: SqlPlace): string => keywordsOf([word], place)[0]!.text;

const equalities = (pairs: ForeignKey['pairs'], left: string, right: string, place: SqlPlace): string =>
  pairs.map(([own, other]) => `${left}.${own} = ${right}.${other}`).join(` ${keyword('and', place)} `);

const reversed = (pairs: ForeignKey['pairs']): ForeignKey['pairs'] => pairs.map(([own, other]) => [other, own]);

interface Link {
  readonly source: FromItem;
  readonly pairs: ForeignKey['pairs'];
}

async function linksByKey(last: FromItem, earlier: readonly FromItem[], place: SqlPlace): Promise<Link[]> {
  const keys = await keysOf(place, last);
  return keys.flatMap((key) =>
    earlier.filter((source) => leadsTo(key, source)).map((source) => ({ source, pairs: key.pairs })),
  );
}

async function linksByName(last: FromItem, earlier: readonly FromItem[], { catalog }: SqlPlace): Promise<Link[]> {
  const finder = new ColumnFinder(catalog);
  const own = new Set((await finder.of(last)).map(({ name }) => name));
  const links: Link[] = [];
  for (const source of earlier) {
    const shared = (await finder.of(source)).filter(({ name }) => name !== '' && own.has(name));
    for (const { text } of shared) links.push({ source, pairs: [[text, text]] });
  }
  return links;
}

/** After ON: the foreign keys between the last table and those before it, or else their columns of the same name. */
export async function joinConditions(place: SqlPlace): Promise<Offer[]> {
  const sources = joinedSoFar(place);
  const last = sources.pop();
  if (!last?.text) return [];
  const earlier = sources.filter(({ text }) => text !== undefined);
  const byKey = await linksByKey(last, earlier, place);
  const byName = await linksByName(last, earlier, place);
  const typed = place.word.prefix.toLowerCase();
  const conditions = (byKey.length > 0 ? byKey : byName).map(({ source, pairs }) => {
    const usual = equalities(pairs, last.text!, source.text!, place);
    return usual.toLowerCase().startsWith(typed) ? usual : equalities(reversed(pairs), source.text!, last.text!, place);
  });
  return wordsOf('join', conditions);
}

/** The initials of the table's words, with a number if they are taken or reserved. */
function aliasFor(table: string, { scope }: SqlPlace): string {
  const initials = table.match(/(?<![a-zA-Z])[a-zA-Z]|(?<=[a-z])[A-Z]/g) ?? ['t'];
  const stem = initials.join('').toLowerCase();
  const taken = new Set([...scope.levels.flat(), ...scope.ctes].map(({ name }) => name));
  let alias = stem;
  for (let number = 2; taken.has(alias) || RESERVED.has(alias); number += 1) alias = `${stem}${number}`;
  return alias;
}

function joinBy(key: ForeignKey, source: FromItem, alias: string | undefined, place: SqlPlace): Offer {
  const table = alias ? `${key.text} ${alias}` : key.text;
  const condition = equalities(reversed(key.pairs), alias ?? key.text, source.text!, place);
  const text = `${table} ${keyword('on', place)} ${condition}`;
  return { name: key.name, text, kind: 'join', supersedes: place.word.prefix ? key.text : undefined };
}

/** After JOIN: the tables that a foreign key links to those so far, each with its condition. */
export async function joins(place: SqlPlace): Promise<Offer[]> {
  const bringsAlias = joinAliases.isOn(place.request.variables);
  // Once a name is being typed, the bare table must be the only choice, or the user's own alias could not follow it.
  if (place.word.prefix && !bringsAlias) return [];
  const sources = joinedSoFar(place);
  const offers: Offer[] = [];
  for (const source of sources) {
    for (const key of await keysOf(place, source)) {
      if (bringsAlias) offers.push(joinBy(key, source, aliasFor(key.name, place), place));
      else if (!sources.some(({ name }) => name === key.name)) offers.push(joinBy(key, source, undefined, place));
    }
  }
  return offers;
}
