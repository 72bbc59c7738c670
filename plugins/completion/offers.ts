import type { Candidate, Completion, CompletionRequest } from 'tusq';
import type { Catalog } from './catalog/catalog.ts';
import type { Item } from './sql/items.ts';
import type { Scope } from './sql/scope.ts';
import type { Word } from './sql/word.ts';

export interface Offer extends Candidate {
  /** What the typed word is compared with. It has no quotes. */
  readonly name: string;
}

/** Where the cursor is. */
export interface Place {
  readonly request: CompletionRequest;
  readonly catalog: Catalog;
  readonly word: Word;
  /** The name of the table, type or setting that the statement is about. */
  readonly target?: Item;
}

export interface SqlPlace extends Place {
  readonly statement: readonly Item[];
  /** The items before the word. */
  readonly leading: readonly Item[];
  readonly scope: Scope;
}

/** Gives what could stand at a place, best first. `completionOf` drops what does not fit the word. */
export type Provider<Where = Place> = (place: Where) => readonly Offer[] | Promise<readonly Offer[]>;

export const wordsOf = (kind: string, words: Iterable<string>): Offer[] =>
  Array.from(words, (word) => ({ name: word, text: word, kind }));

export const stringsOf = (kind: string, values: readonly string[], { request }: Place): Offer[] =>
  values.map((name) => ({ name, text: request.sql.quoteLiteral(name).trim(), kind }));

/** `phrases` are in lower case, and COMP_KEYWORD_CASE says whether they stay so. */
export function keywordsOf(phrases: Iterable<string>, { request, word }: Place): Offer[] {
  if (word.quote || word.qualifier.length > 0) return [];
  const rule = request.variables.get('COMP_KEYWORD_CASE')?.toLowerCase() ?? 'preserve-upper';
  const isLower = rule.startsWith('preserve') && word.prefix ? /^[a-z]/.test(word.prefix) : rule.endsWith('lower');
  return wordsOf(
    'keyword',
    Array.from(phrases, (phrase) => (isLower ? phrase : phrase.toUpperCase())),
  );
}

/** The offer in the quotes that the user has opened, if it can stand in them. */
function inQuotes(offer: Offer, quote: string, { request }: Place): Offer | undefined {
  const { name, text } = offer;
  const isBare = quote === '"' && text.startsWith(name);
  const quoted = isBare ? request.sql.quoteIdentifier(name) + text.slice(name.length) : text;
  if (!quoted.startsWith(quote)) return undefined;
  const isClosed = request.text[request.cursor] === quote && quoted.endsWith(quote);
  return isClosed
    ? { ...offer, text: quoted.slice(0, -1), label: offer.label ?? quoted, suffix: '' }
    : { ...offer, text: quoted };
}

/** Keeps the offers that fit the word, each once. Case counts only in double quotes. */
export function completionOf(offers: readonly Offer[], place: Place): Completion {
  const { start, prefix, quote } = place.word;
  const folded = prefix.toLowerCase();
  const candidates = new Map<string, Candidate>();
  for (const offer of offers) {
    const fits = quote === '"' ? offer.name.startsWith(prefix) : offer.name.toLowerCase().startsWith(folded);
    const shown = fits && (quote ? inQuotes(offer, quote, place) : offer);
    if (!shown) continue;
    const { text, kind, label, suffix } = shown;
    const key = kind === 'keyword' ? text.toLowerCase() : text;
    if (!candidates.has(key)) candidates.set(key, { text, kind, label, suffix });
  }
  return { from: start, candidates: [...candidates.values()] };
}
