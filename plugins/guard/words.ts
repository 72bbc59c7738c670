import type { Token } from 'tusq';
import { isSignificant } from 'tusq/kit';

/** A token, or all that stands in a pair of brackets. */
export type Item = Token | Item[];

/** Deeper brackets are read as if they were not there. The server's own limit is of this order. */
const MAX_DEPTH = 1000;

/** The keyword or the punctuation that an item is. Strings and quoted names are neither. */
export function keywordOf(item: Item | undefined): string {
  if (item === undefined || Array.isArray(item)) return '';
  const isSyntax = item.kind === 'word' || item.kind === 'punctuation' || item.kind === 'operator';
  return isSyntax ? item.text.toLowerCase() : '';
}

/** Nests the tokens by their brackets, without spaces and comments. */
export function nest(tokens: Iterable<Token>): Item[] {
  const open: Item[][] = [[]];
  let ignored = 0;
  for (const token of tokens) {
    if (!isSignificant(token)) continue;
    const keyword = keywordOf(token);
    if (keyword === '(' || keyword === '[') {
      if (open.length > MAX_DEPTH) ignored += 1;
      else {
        const group: Item[] = [];
        open.at(-1)!.push(group);
        open.push(group);
      }
    } else if (keyword === ')' || keyword === ']') {
      if (ignored > 0) ignored -= 1;
      else if (open.length > 1) open.pop();
    } else open.at(-1)!.push(token);
  }
  return open[0]!;
}

export function splitAt(separator: string, items: readonly Item[]): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (keywordOf(item) === separator) parts.push([]);
    else parts.at(-1)!.push(item);
  }
  return parts;
}

/** The items as SQL again. */
export function toSql(items: readonly Item[]): string {
  return items
    .map((item, index) => {
      if (Array.isArray(item)) return `(${toSql(item)})`;
      const isJoined = index === 0 || ['.', ','].includes(item.text) || keywordOf(items[index - 1]) === '.';
      return isJoined ? item.text : ` ${item.text}`;
    })
    .join('');
}

/** Reads items from the front. */
export class Reader {
  private readonly items: readonly Item[];
  private at = 0;

  constructor(items: readonly Item[]) {
    this.items = items;
  }

  get rest(): Item[] {
    return this.items.slice(this.at);
  }

  /** Takes the keywords of a phrase, if they come next. */
  accept(phrase: string): boolean {
    const keywords = phrase.split(' ');
    if (keywords.some((keyword, index) => keywordOf(this.items[this.at + index]) !== keyword)) return false;
    this.at += keywords.length;
    return true;
  }

  /** Takes a name with its qualifiers, as it was typed. */
  name(): string {
    const start = this.at;
    do this.at += 1;
    while (this.accept('.'));
    return toSql(this.items.slice(start, this.at));
  }
}
