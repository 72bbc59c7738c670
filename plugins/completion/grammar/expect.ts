import { isInRange, type Pattern } from 'tusq/grammar';
import type { Item } from '../sql/items.ts';
import { commandsStartingWith, patternOf } from './fragments.ts';
import { couldHold, fits } from './slot-forms.ts';

/** What may follow some items. */
export interface Expected {
  /** In lower case. */
  readonly phrases: Set<string>;
  readonly symbols: Set<string>;
  readonly kinds: Set<string>;
  /** The last item that a `<@kind>` matched. */
  target: Item | undefined;
}

/** Which of the grammar's forms count. */
export interface Dialect {
  /** The server's major version. */
  readonly version: number;
  /** Whether the forms that the grammar marks as rare are expected too. They are always read. */
  readonly withRare?: boolean;
}

/** These keep a monstrous statement from holding up the prompt. What exceeds them is read from its last clause. */
const MAX_RULE_DEPTH = 120;
const MAX_ITEMS = 5000;
const MAX_CLAUSE_ITEMS = 100;

/** Follows every reading of the items at once, and notes what each that reaches their end would take next. */
class Reader {
  readonly expected: Expected = { phrases: new Set(), symbols: new Set(), kinds: new Set(), target: undefined };
  /** Whether any reading got to the end. */
  arrived = false;
  private readonly isInBrackets: boolean;
  private readonly known = new Map<string, readonly number[]>();
  private targetAt = -1;
  private depth = 0;

  constructor(
    private readonly items: readonly Item[],
    private readonly dialect: Dialect,
  ) {
    this.isInBrackets = items.some((item) => item.holdsCursor);
  }

  /** The places where `pattern` can end if it starts at `at`. */
  read(pattern: Pattern, at: number): readonly number[] {
    const ends = this.endsOf(pattern, at);
    this.arrived ||= at === this.items.length || ends.includes(this.items.length);
    return ends;
  }

  private endsOf(pattern: Pattern, at: number): readonly number[] {
    const item = this.items[at];
    switch (pattern.type) {
      case 'words':
        return this.words(pattern.words, at);
      case 'symbol':
        return this.symbol(pattern.text, at);
      case 'slot':
        return this.slot(pattern.kind, pattern.isTarget, at);
      case 'suggestion':
        if (!item) this.expected.kinds.add(pattern.kind);
        return [];
      case 'versioned':
        return isInRange(this.dialect.version, pattern) ? this.read(pattern.inner, at) : [];
      case 'rule':
        return this.rule(pattern.name, at);
      case 'sequence':
        return this.sequence(pattern.parts, at);
      case 'choice':
        return pattern.parts.flatMap((part) => this.read(part, at));
      case 'optional':
        return [...this.read(pattern.inner, at), at];
      case 'unoffered':
        return item || this.dialect.withRare ? this.read(pattern.inner, at) : [];
      case 'repeat':
        return this.repeat(pattern.inner, pattern.commas, at);
      case 'brackets':
        return this.brackets(pattern.opening, pattern.inner, at);
    }
  }

  private symbol(text: string, at: number, isOffered = true): readonly number[] {
    if (at === this.items.length && isOffered) this.expected.symbols.add(text);
    if (this.items[at]?.text === text) return [at + 1];
    // The lexer ends a token at a colon, where a variable could start.
    const isSplit = text === ':=' && this.items[at]?.text === ':' && this.items[at + 1]?.text === '=';
    return isSplit ? [at + 2] : [];
  }

  private brackets(opening: string, inner: Pattern, at: number): readonly number[] {
    if (this.symbol(opening, at).length === 0) return [];
    // Brackets that are closed are not read, so a fault in them does not spoil what follows.
    if (!this.items[at]!.holdsCursor) return couldHold(this.items[at]!, inner) ? [at + 1] : [];
    const canClose = this.read(inner, at + 1).includes(this.items.length);
    if (canClose && at + 1 < this.items.length) this.expected.symbols.add(opening === '(' ? ')' : ']');
    return [];
  }

  private words(words: readonly string[], at: number): readonly number[] {
    const differs = words.findIndex((word, index) => this.items[at + index]?.word !== word);
    if (differs < 0) return [at + words.length];
    if (at + differs === this.items.length) {
      this.arrived = true;
      this.expected.phrases.add(words.slice(differs).join(' '));
    }
    return [];
  }

  private slot(kind: string, isTarget: boolean, at: number): readonly number[] {
    const item = this.items[at];
    if (!item) this.expected.kinds.add(kind);
    if (!item || !fits(item, kind)) return [];
    if (isTarget && at > this.targetAt) [this.targetAt, this.expected.target] = [at, item];
    return [at + 1];
  }

  private rule(name: string, at: number): readonly number[] {
    const key = `${name} ${at}`;
    if (!this.known.has(key) && this.depth < MAX_RULE_DEPTH) {
      this.depth += 1;
      this.known.set(key, [...new Set(this.read(patternOf(name), at))]);
      this.depth -= 1;
    }
    return this.known.get(key) ?? [];
  }

  private sequence(parts: readonly Pattern[], at: number): readonly number[] {
    let places: readonly number[] = [at];
    for (const part of parts) {
      places = places.flatMap((place) => this.read(part, place));
      if (places.length === 0) break;
      if (places.length > 1) places = [...new Set(places)];
    }
    return places;
  }

  private repeat(inner: Pattern, commas: boolean, at: number): readonly number[] {
    const ends = new Set(this.read(inner, at));
    for (const end of ends) {
      // Outside brackets a list's comma is not offered: after `grant select on t` it would keep Tab from writing TO.
      if (commas && this.symbol(',', end, this.isInBrackets).length === 0) continue;
      for (const next of this.read(inner, commas ? end + 1 : end)) ends.add(next);
    }
    return [...ends];
  }
}

function attempt(rule: string, items: readonly Item[], dialect: Dialect): Expected | undefined {
  const reader = new Reader(items, dialect);
  const [first] = items;
  reader.read(rule === 'statement' && first ? commandsStartingWith(first.word) : { type: 'rule', name: rule }, 0);
  return reader.arrived ? reader.expected : undefined;
}

/** The items as if the entry at the cursor were the first of its list in brackets, unless it is that already. */
function withoutEarlierEntries(items: readonly Item[]): Item[] | undefined {
  const openingAt = items.findLastIndex((item) => item.holdsCursor);
  const commaAt = items.findLastIndex((item) => item.text === ',');
  if (openingAt < 0 || commaAt < openingAt) return undefined;
  return [...items.slice(0, openingAt + 1), ...items.slice(commaAt + 1)];
}

/**
 * What may follow `items` by `rule`. If they do not fit it, the fault may be in an earlier entry of a list, such as an
 * unknown option. Failing that, their last clause is taken on its own.
 */
export function expectedAfter(items: readonly Item[], rule: string, dialect: Dialect): Expected | undefined {
  const attemptWhole = (whole: readonly Item[] | undefined): Expected | undefined =>
    whole && whole.length <= MAX_ITEMS ? attempt(rule, whole, dialect) : undefined;
  let expected = attemptWhole(items) ?? attemptWhole(withoutEarlierEntries(items));
  for (let count = 1; !expected && count <= Math.min(items.length, MAX_CLAUSE_ITEMS); count += 1)
    expected = attempt('stray_clause', items.slice(-count), dialect);
  return expected;
}
