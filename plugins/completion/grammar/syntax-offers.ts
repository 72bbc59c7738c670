import type { Completion } from 'tusq';
import { keywordsOf, type Offer, type Place } from '../offers.ts';
import type { Expected } from './expect.ts';

/** More phrases than this with one first word would fill the menu, so they are offered a word at a time. */
const MAX_ALIKE = 4;

/** After an expression some thirty keywords can come. These carry most queries on, so they head the menu. */
const COMMONEST = ['from', 'where', 'and', 'or', 'join', 'left join', 'group by', 'order by', 'limit'];

const commonestFirst = (phrases: readonly string[]): string[] => [
  ...COMMONEST.filter((phrase) => phrases.includes(phrase)),
  ...phrases.filter((phrase) => !COMMONEST.includes(phrase)),
];

function sharedStart(phrases: readonly string[]): string {
  const [first = [], ...others] = phrases.map((phrase) => phrase.split(' '));
  const differs = first.findIndex((word, at) => others.some((other) => other[at] !== word));
  return first.slice(0, differs < 0 ? undefined : differs).join(' ');
}

/** Phrases that start alike give way to their start if that is a phrase too, so that Tab can finish the word. */
function condense(phrases: Iterable<string>): string[] {
  const byFirstWord = new Map<string, string[]>();
  for (const phrase of phrases) {
    const [firstWord = ''] = phrase.split(' ');
    byFirstWord.set(firstWord, [...(byFirstWord.get(firstWord) ?? []), phrase]);
  }
  return [...byFirstWord.values()].flatMap((alike) => {
    const start = sharedStart(alike);
    return alike.length > MAX_ALIKE || alike.includes(start) ? [start] : alike;
  });
}

function symbolsOf(symbols: ReadonlySet<string>, { word }: Place): Offer[] {
  if (word.quote || word.qualifier.length > 0) return [];
  return [...symbols].map((text) => ({ name: text, text, kind: 'symbol', suffix: /[([.]/.test(text) ? '' : ' ' }));
}

/** The keywords and the punctuation that can come next. */
export const syntaxOffers = ({ phrases, symbols }: Expected, place: Place): Offer[] => [
  ...keywordsOf(commonestFirst(condense(phrases)), place),
  ...symbolsOf(symbols, place),
];

/** The kinds that the user makes up, so that nothing is offered for them. */
const FREE_KINDS: Readonly<Record<string, string>> = {
  new: 'name',
  string: 'string',
  integer: 'number',
  constant: 'value',
  word: 'value',
  'setting-value': 'value',
};

/**
 * Tab would insert a lone keyword, though after `password ` or `limit ` NULL and ALL are the rare choices.
 * So the other choice is listed beside it, as a candidate that inserts nothing.
 */
export function withPlaceholder(completion: Completion, { kinds }: Expected, { word }: Place): Completion {
  const { candidates } = completion;
  const free = [...kinds].map((kind) => FREE_KINDS[kind]).find(Boolean);
  const isLoneKeyword = candidates.length === 1 && candidates[0]!.kind === 'keyword';
  if (!free || !isLoneKeyword || word.prefix !== '') return completion;
  return { ...completion, candidates: [{ text: '', label: `<${free}>`, kind: 'your own', suffix: '' }, ...candidates] };
}
