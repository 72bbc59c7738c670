import { foreignKeysOf, type ForeignKey } from '../catalog/details.ts';
import { keywordsOf, wordsOf, type Offer, type SqlPlace } from '../offers.ts';
import type { FromItem } from './scope.ts';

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

/** After ON: the foreign keys between the last table and those before it. */
export async function joinConditions(place: SqlPlace): Promise<Offer[]> {
  const earlier = joinedSoFar(place);
  const last = earlier.pop();
  if (!last) return [];
  const conditions = (await keysOf(place, last)).flatMap((key) =>
    earlier
      .filter((source) => leadsTo(key, source))
      .map((source) => {
        const usual = equalities(key.pairs, last.text!, source.text!, place);
        const fitsUsual = usual.toLowerCase().startsWith(place.word.prefix.toLowerCase());
        return fitsUsual ? usual : equalities(reversed(key.pairs), source.text!, last.text!, place);
      }),
  );
  return wordsOf('join', conditions);
}

/** After JOIN: the tables that a foreign key links to those so far, each with its condition. */
export async function joins(place: SqlPlace): Promise<Offer[]> {
  const sources = joinedSoFar(place);
  const offers: Offer[] = [];
  // Once a name is being typed, the bare table must be the only choice, or an alias could not follow it.
  for (const source of place.word.prefix ? [] : sources) {
    for (const key of await keysOf(place, source)) {
      if (sources.some(({ name }) => name === key.name)) continue;
      const condition = equalities(reversed(key.pairs), key.text, source.text!, place);
      offers.push({ name: key.name, text: `${key.text} ${keyword('on', place)} ${condition}`, kind: 'join' });
    }
  }
  return offers;
}
