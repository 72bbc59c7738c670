import { isGroup, isName, isWord, levelsOf, splitAtCommas, type Item } from './items.ts';

/** A table, function or subquery whose columns a statement can name: an item of FROM, a CTE or the target. */
export interface FromItem {
  /** The name that qualifies its columns, and the same as it was typed. */
  readonly name: string | undefined;
  readonly text: string | undefined;
  readonly origin:
    | { readonly type: 'relation' | 'function'; readonly parts: readonly string[] }
    | { readonly type: 'join'; readonly sources: readonly FromItem[] }
    | { readonly type: 'query'; readonly items: readonly Item[]; readonly ctes: readonly FromItem[] };
  /** The names that it gives to its first columns. */
  readonly renames: readonly Item[];
  readonly precedesCursor?: boolean;
  /** The columns that its join makes one with those of the sources before it. */
  readonly merges?: readonly string[] | 'natural';
  readonly hasOrdinality?: boolean;
}

/** What the cursor can refer to. */
export interface Scope {
  readonly ctes: readonly FromItem[];
  /** The sources of each query around the cursor, innermost first. */
  readonly levels: readonly (readonly FromItem[])[];
  /** The sources of the very brackets that hold the cursor, which may be none. */
  readonly innermost: readonly FromItem[];
  /** The items of the innermost query. */
  readonly query: readonly Item[];
}

const SET_OPERATORS = ['union', 'intersect', 'except'];
const ENDS_FROM = [
  'where',
  'group',
  'having',
  'window',
  'order',
  'limit',
  'offset',
  'fetch',
  'for',
  'returning',
  'set',
];
const STARTS_QUERY = ['select', 'with', 'values', 'table'];

const firstNames = (group: Item | undefined): Item[] =>
  splitAtCommas(group?.children ?? []).flatMap(([first]) => (first?.kind === 'name' ? [first] : []));

export function relationSource({ parts, text }: Item): FromItem {
  return { name: parts.at(-1), text, origin: { type: 'relation', parts }, renames: [] };
}

/** A WITH query hides a table of the same name. */
export const namedSource = (item: Item, ctes: readonly FromItem[]): FromItem =>
  ctes.findLast(({ name }) => name === item.parts.join('.')) ?? relationSource(item);

/** `outer`, and after them the WITH queries that `items` define. */
export function ctesOf(items: readonly Item[], outer: readonly FromItem[]): FromItem[] {
  const ctes = [...outer];
  for (const [at, name] of items.entries()) {
    if (!isName(name) || !(isWord(items[at - 1], 'with', 'recursive') || items[at - 1]?.text === ',')) continue;
    const columns = isGroup(items[at + 1]) ? items[at + 1] : undefined;
    const [as, ...rest] = items.slice(at + (columns ? 2 : 1), at + 6);
    const body = rest.find((item) => !isWord(item, 'not', 'materialized'));
    if (!isWord(as, 'as') || !body || !isGroup(body)) continue;
    const origin = { type: 'query', items: body.children, ctes: [...ctes] } as const;
    ctes.push({ name: name.parts[0], text: name.text, origin, renames: firstNames(columns) });
  }
  return ctes;
}

/** Reads `name`, `name(...)` or `(...)`, and then its alias. A table that is written to may have columns after it. */
function sourcesAt(items: readonly Item[], at: number, ctes: readonly FromItem[], isWritten: boolean): FromItem[] {
  while (isWord(items[at], 'only', 'lateral')) at += 1;
  const first = items[at++];
  let source: FromItem;
  if (first && isGroup(first)) {
    const [opening] = first.children;
    const joined =
      isWord(opening, ...STARTS_QUERY) || isGroup(opening) ? undefined : sourcesOf(first.children, ctes, true);
    // An alias hides the tables of a join.
    if (joined && !isName(items[at]) && !isWord(items[at], 'as')) return joined;
    const origin: FromItem['origin'] = joined
      ? { type: 'join', sources: joined }
      : { type: 'query', items: first.children, ctes };
    source = { name: undefined, text: undefined, origin, renames: [] };
  } else if (!first || !isName(first)) return [];
  else if (isGroup(items[at]) && !isWritten) {
    const hasOrdinality = isWord(items[at + 2], 'ordinality');
    source = { ...relationSource(first), origin: { type: 'function', parts: first.parts }, hasOrdinality };
    at += hasOrdinality ? 3 : 1;
  } else source = namedSource(first, ctes);

  if (isWord(items[at], 'as')) at += 1;
  const [alias, columns] = items.slice(at, at + 2);
  if (!alias || !isName(alias)) return [source];
  const renames = isGroup(columns) && !isWritten ? firstNames(columns) : source.renames;
  return [{ ...source, name: alias.parts[0], text: alias.text, renames }];
}

/** What the JOIN at `at` merges, by NATURAL or USING. */
function mergedBy(items: readonly Item[], at: number): FromItem['merges'] {
  if (!isWord(items[at], 'join')) return undefined;
  let start = at - 1;
  while (isWord(items[start], 'inner', 'left', 'right', 'full', 'outer')) start -= 1;
  if (isWord(items[start], 'natural')) return 'natural';
  let end = at + 1;
  while (items[end] && items[end]!.text !== ',' && !isWord(items[end], 'using', 'on', 'join')) end += 1;
  return isWord(items[end], 'using') ? firstNames(items[end + 1]).map(({ parts }) => parts[0]!) : undefined;
}

/** The sources that one query names, in order. */
export function sourcesOf(items: readonly Item[], ctes: readonly FromItem[], startsInFrom = false): FromItem[] {
  const cursorAt = items.findIndex((item) => item.holdsCursor);
  const sources = startsInFrom ? sourcesAt(items, 0, ctes, false) : [];
  let inFrom = startsInFrom;
  for (const [at, item] of items.entries()) {
    const previous = items[at - 1];
    const isWritten =
      (isWord(item, 'into') && isWord(previous, 'insert', 'merge')) ||
      (isWord(item, 'update') && !isWord(previous, 'for', 'key', 'on', 'before', 'after', 'or'));
    const opensFrom =
      (isWord(item, 'from') && !(isWord(previous, 'distinct') && isWord(items[at - 2], 'is', 'not'))) ||
      (isWord(item, 'using') && items.slice(Math.max(at - 6, 0), at).some((word) => isWord(word, 'delete', 'merge')));
    inFrom = opensFrom || (inFrom && !isWord(item, ...ENDS_FROM));
    if (!isWritten && !opensFrom && !isWord(item, 'join') && !(inFrom && item.text === ',')) continue;
    // A subquery cannot see itself.
    if (items[at + (isWord(items[at + 1], 'lateral') ? 2 : 1)]?.holdsCursor && at + 1 <= cursorAt) {
      const joined = items[cursorAt]!.children;
      if (isName(joined[0])) sources.push(...sourcesOf(joined, ctes, true));
      continue;
    }
    const merges = mergedBy(items, at);
    for (const source of sourcesAt(items, at + 1, ctes, isWritten))
      sources.push({ ...source, merges: source.merges ?? merges, precedesCursor: at < cursorAt });
  }
  return sources;
}

/** The side of a UNION or the like that holds the cursor, or else the first. */
export function branchOf(items: readonly Item[]): readonly Item[] {
  const cursorAt = items.findIndex((item) => item.holdsCursor);
  const start = items.findLastIndex((item, at) => at < cursorAt && isWord(item, ...SET_OPERATORS)) + 1;
  const end = items.findIndex((item, at) => at > cursorAt && isWord(item, ...SET_OPERATORS));
  return items.slice(start, end < 0 ? undefined : end);
}

/** Whether the cursor is in the ORDER BY of a UNION or the like, which sees only the names of the result. */
function sortsSetOperation(leading: readonly Item[]): boolean {
  const operatorAt = leading.findLastIndex((item) => isWord(item, ...SET_OPERATORS));
  return operatorAt >= 0 && leading.slice(operatorAt).some((item) => isWord(item, 'order'));
}

/** Whether the cursor is in a subquery of FROM that lacks LATERAL, and so does not see the sources beside it. */
function isInDerivedTable(leading: readonly Item[], holder: Item): boolean {
  if (!isGroup(holder) || !isWord(holder.children[0], ...STARTS_QUERY)) return false;
  const clause = leading.findLast((item) => isWord(item, 'select', 'from', ...ENDS_FROM));
  const previous = leading.at(-1);
  if (isWord(leading.at(-2), 'distinct') || !isWord(clause, 'from')) return false;
  return isWord(previous, 'from', 'join') || previous?.text === ',';
}

/** An INSERT's query does not see the table, and its last clauses see nothing else. */
function sourcesOfInsert(items: readonly Item[], leading: readonly Item[], ctes: readonly FromItem[]): FromItem[] {
  const target = sourcesAt(items, 0, [], true);
  if (leading.some((item) => isWord(item, 'returning'))) return target;
  if (!leading.some((item) => isWord(item, 'conflict'))) return sourcesOf(branchOf(items), ctes);
  if (!leading.some((item) => isWord(item, 'do'))) return target;
  return target.flatMap((table) => [table, { ...table, name: 'excluded', text: 'excluded' }]);
}

/** A MERGE's clause for rows that did not match sees only the side that has the row. */
function sourcesOfMerge(sources: FromItem[], leading: readonly Item[]): FromItem[] {
  const at = leading.findLastIndex((item) => isWord(item, 'matched', 'returning'));
  if (!isWord(leading[at - 1], 'not')) return sources;
  return isWord(leading[at + 2], 'source') ? sources.slice(0, 1) : sources.slice(1);
}

function visibleSources(items: readonly Item[], ctes: readonly FromItem[]): FromItem[] {
  const cursorAt = items.findIndex((item) => item.holdsCursor);
  const leading = items.slice(0, cursorAt);
  if (isInDerivedTable(leading, items[cursorAt]!)) return [];
  const intoAt = items.findIndex((item, at) => isWord(item, 'into') && isWord(items[at - 1], 'insert', 'merge'));
  if (isWord(items[intoAt - 1], 'insert')) return sourcesOfInsert(items.slice(intoAt + 1), leading, ctes);
  if (sortsSetOperation(leading))
    return [{ name: undefined, text: undefined, origin: { type: 'query', items, ctes }, renames: [] }];
  const sources = sourcesOf(branchOf(items), ctes);
  return intoAt < 0 ? sources : sourcesOfMerge(sources, leading);
}

export function scopeOf(statement: readonly Item[]): Scope {
  let ctes: FromItem[] = [];
  let query: readonly Item[] = [];
  const levels: FromItem[][] = [];
  for (const items of levelsOf(statement)) {
    const cursorAt = items.findIndex((item) => item.holdsCursor);
    // Only a recursive query sees itself, and the statement that follows is no part of any.
    const isInCte =
      isGroup(items[cursorAt]) && isWord(items[cursorAt - 1], 'as', 'materialized') && isWord(items[0], 'with');
    ctes = ctesOf(items.slice(0, isWord(items[1], 'recursive') ? cursorAt + 1 : cursorAt), ctes);
    if (!isInCte) levels.unshift(visibleSources(items, ctes));
    if (items.some((item) => isWord(item, 'select'))) query = branchOf(items);
  }
  return { ctes, query, innermost: levels[0] ?? [], levels: levels.filter((sources) => sources.length > 0) };
}
