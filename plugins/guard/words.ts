import { keywordOf, type NestedToken } from 'tusq/kit';

/** The items as SQL again. */
export function toSql(items: readonly NestedToken[]): string {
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
  private at = 0;

  constructor(private readonly items: readonly NestedToken[]) {}

  get rest(): NestedToken[] {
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
