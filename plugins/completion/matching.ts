import { align, type Alignment } from './fuzzy.ts';
import type { Offer } from './offers.ts';
import type { Word } from './sql/word.ts';

export interface Match {
  readonly offer: Offer;
  /** Where the typed letters are in its name, unless they are its start. */
  readonly letters?: readonly number[];
}

/** One letter is in nearly every name. */
const MIN_FUZZY_LETTERS = 2;
/** Where these can stand, a word that starts none is more likely a new name than a slip. */
const NEVER_FUZZY = new Set(['keyword', 'symbol', 'file', 'directory', 'variable', 'parameter']);
/** Some of these start with almost any letters, so they do not hide a table that is outside the search path. */
const PLENTIFUL = new Set(['keyword', 'schema', 'function', 'aggregate']);

const isRoutine = ({ kind }: Offer): boolean => kind === 'function' || kind === 'aggregate';
/** A table's sequences and indexes are named after it, so they match whatever it does, and are seldom what is meant. */
const isAccessory = ({ kind }: Offer): boolean => kind === 'sequence' || kind === 'index';
const isCondition = ({ kind, name, text }: Offer): boolean => kind === 'join' && name === text;

/** Case counts only in double quotes. */
function startingWith(offers: readonly Offer[], { prefix, quote }: Word): Offer[] {
  if (quote === '"') return offers.filter(({ name }) => name.startsWith(prefix));
  const folded = prefix.toLowerCase();
  return offers.filter(({ name }) => name.toLowerCase().startsWith(folded));
}

/** What is outside the search path must not get in the way of a name that psql would complete. */
function preferringPath(offers: readonly Offer[], { prefix }: Word): Offer[] {
  const onPath = offers.filter(({ isOffPath }) => !isOffPath);
  const kinds = new Set(onPath.map(({ kind }) => kind));
  if (prefix === '' || [...kinds].some((kind) => !PLENTIFUL.has(kind))) return onPath;
  const offPath = offers.filter(({ isOffPath, kind }) => isOffPath && !kinds.has(kind));
  const principals = offPath.filter((offer) => !isAccessory(offer));
  const hasTable = principals.some(({ kind }) => kind === 'table');
  return [...(hasTable ? principals : offPath), ...onPath];
}

function byRank(one: Match & Alignment, other: Match & Alignment): number {
  const byPath = Number(one.offer.isOffPath ?? false) - Number(other.offer.isOffPath ?? false);
  return one.cost - other.cost || byPath || one.offer.name.length - other.offer.name.length;
}

function fuzzyMatches(offers: readonly Offer[], { prefix, quote }: Word): Match[] {
  if (prefix.length < MIN_FUZZY_LETTERS || quote === '"') return [];
  const typed = prefix.toLowerCase();
  const found: (Match & Alignment)[] = [];
  for (const offer of offers) {
    const alignment = NEVER_FUZZY.has(offer.kind) || isCondition(offer) ? undefined : align(offer.name, typed);
    if (alignment) found.push({ offer, ...alignment });
  }
  // Among thousands of functions some match by chance.
  const routines = found.filter(({ offer, isAbbreviation }) => isRoutine(offer) && isAbbreviation);
  const takesTables = offers.some(({ kind }) => kind === 'table');
  const isLastResort = (offer: Offer): boolean => takesTables && isAccessory(offer);
  const lastResorts = found.filter(({ offer, isAbbreviation }) => isLastResort(offer) && isAbbreviation);
  const others = found.filter(({ offer }) => !isRoutine(offer) && !isLastResort(offer));
  const abbreviated = others.filter(({ isAbbreviation }) => isAbbreviation);
  const best = [abbreviated, routines, others, lastResorts].find((matches) => matches.length > 0) ?? [];
  return best.sort(byRank);
}

/** The offers that start with the word, in their order. If none does, those that hold its letters, best first. */
export function bestMatches(offers: readonly Offer[], word: Word): Match[] {
  const starting = preferringPath(startingWith(offers, word), word);
  return starting.length > 0 ? starting.map((offer) => ({ offer })) : fuzzyMatches(offers, word);
}
