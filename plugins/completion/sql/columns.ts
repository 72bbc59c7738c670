import type { Catalog } from '../catalog/catalog.ts';
import { columnsOfFunction, columnsOfRelation, type Column } from '../catalog/details.ts';
import { isGroup, isName, isWord, splitAtCommas, type Item } from './items.ts';
import { branchOf } from './scope.ts';
import { ctesOf, namedSource, sourcesOf, type FromItem } from './sources.ts';

interface SourcedColumn extends Column {
  readonly source: FromItem;
}

const ENDS_OUTPUTS = ['from', 'into', 'where', 'group', 'having', 'window', 'order', 'limit'];
/** Queries that take their columns from each other can be made to multiply without end. */
const MAX_COLUMNS = 1664;

export const columnNamed = ({ parts, text }: Item): Column => ({
  name: parts.at(-1)!,
  text: /(?:"[^"]*")+$|[^.]*$/.exec(text)![0],
});

/** The entries of a query's select list, or of its RETURNING. */
export function outputsOf(items: readonly Item[]): Item[][] {
  const returningAt = items.findIndex((item) => isWord(item, 'returning'));
  let start = 1 + (returningAt >= 0 ? returningAt : items.findIndex((item) => isWord(item, 'select')));
  if (start === 0) return [];
  if (isWord(items[start], 'distinct', 'all')) start += isWord(items[start + 1], 'on') ? 3 : 1;
  const end = items.findIndex(
    (item, at) => at >= start && isWord(item, ...ENDS_OUTPUTS) && !isWord(items[at - 1], 'distinct', 'within'),
  );
  return splitAtCommas(items.slice(start, end < 0 ? undefined : end));
}

export function aliasOf(output: readonly Item[]): Item | undefined {
  const [previous, last] = [output.at(-2), output.at(-1)];
  if (last?.kind !== 'name' || !previous || isWord(previous, 'over')) return undefined;
  const followsValue = isName(previous) || isWord(previous, 'end') || ['group', 'constant'].includes(previous.kind);
  return isWord(previous, 'as') || (isName(last) && followsValue) ? last : undefined;
}

/** The column that an entry makes: its alias, or else a lone column or call, whether cast or not. */
function outputColumn(output: readonly Item[]): Column {
  const [first, second] = output;
  const namesIt = isName(first) && (!second || second.text === '::' || isGroup(second));
  const name = aliasOf(output) ?? (namesIt ? first : undefined);
  return name ? columnNamed(name) : { name: '', text: '' };
}

/** The columns of VALUES are numbered. */
function columnsOfValues(row: Item | undefined): Column[] {
  const names = splitAtCommas(row?.children ?? []).map((_, index) => `column${index + 1}`);
  return names.map((name) => ({ name, text: name }));
}

export const isStar = (item: Item | undefined): boolean => item?.text === '*' || item?.parts.at(-1) === '*';

/** Finds the columns of sources, through subqueries and WITH queries. Those without a name have an empty one. */
export class ColumnFinder {
  private readonly ofQueries = new Map<readonly Item[], Column[]>();

  constructor(private readonly catalog: Catalog) {}

  async of(source: FromItem): Promise<Column[]> {
    const own = await this.beforeRenaming(source);
    const renamed = source.renames.map((name, index) => ({ ...own[index], ...columnNamed(name) }));
    return [...renamed, ...own.slice(renamed.length)];
  }

  /** The columns of the sources of one query, as `*` gives them: those that a join merges come once, and first. */
  async ofAll(sources: readonly FromItem[]): Promise<SourcedColumn[]> {
    let all: SourcedColumn[] = [];
    for (const source of sources) {
      if (all.length >= MAX_COLUMNS) break;
      const own = (await this.of(source)).map((column) => ({ ...column, source }));
      const { merges = [] } = source;
      const names = merges === 'natural' ? own.map(({ name }) => name) : merges;
      const shared = all.filter(({ name }) => names.includes(name));
      const isOwn = (column: Column): boolean => !shared.some(({ name }) => name === column.name);
      all = [...shared, ...all.filter(isOwn), ...own.filter(isOwn)];
    }
    return all;
  }

  private async beforeRenaming({ origin, name = '', text = '', hasOrdinality }: FromItem): Promise<Column[]> {
    if (origin.type === 'query') return this.ofQuery(origin.items, origin.ctes);
    if (origin.type === 'join') return this.ofAll(origin.sources);
    if (origin.type === 'relation') return columnsOfRelation(this.catalog, origin.parts);
    const declared = await columnsOfFunction(this.catalog, origin.parts);
    // A function that returns plain values gives one column, named as the source is.
    const columns = declared.length > 0 ? declared : [{ name, text }];
    return hasOrdinality ? [...columns, { name: 'ordinality', text: 'ordinality' }] : columns;
  }

  private async ofQuery(items: readonly Item[], outer: readonly FromItem[]): Promise<Column[]> {
    const known = this.ofQueries.get(items);
    if (known) return known;
    const ctes = ctesOf(items, outer);
    const [first, second] = items;
    if (first && isGroup(first)) return this.ofQuery(first.children, ctes);
    if (isWord(first, 'values')) return columnsOfValues(second);
    if (isWord(first, 'table') && second) return this.of(namedSource(second, ctes));
    const branch = branchOf(items.filter((item) => !item.holdsCursor));
    const sources = sourcesOf(branch, ctes);
    const columns: Column[] = [];
    for (const output of outputsOf(branch))
      if (columns.length < MAX_COLUMNS) columns.push(...(await this.ofOutput(output, sources)));
    this.ofQueries.set(items, columns);
    return columns;
  }

  private async ofOutput(output: readonly Item[], sources: readonly FromItem[]): Promise<Column[]> {
    const [first] = output;
    const qualifier = first?.parts.at(-2);
    const isPlain = output.length === 1 || output[1] === aliasOf(output) || isWord(output[1], 'as');
    if (!first || !isPlain) return [outputColumn(output)];
    const columns = await this.ofAll(sources.filter(({ name }) => qualifier === undefined || name === qualifier));
    if (isStar(first)) return columns;
    const { type, labels } = columns.find(({ name }) => name === first.parts.at(-1)) ?? {};
    return [{ ...outputColumn(output), type, labels }];
  }
}

/** Puts its source's name before each column whose own name is ambiguous, or is among `hidden`. */
export function unambiguous(columns: readonly SourcedColumn[], hidden: readonly Column[] = []): Column[] {
  const counts = new Map<string, number>();
  for (const { name } of [...columns, ...hidden]) counts.set(name, (counts.get(name) ?? 0) + 1);
  return columns.map(({ source, ...column }) => {
    const needsQualifier = counts.get(column.name)! > 1 && source.text !== undefined;
    return needsQualifier ? { ...column, text: `${source.text}.${column.text}` } : column;
  });
}
