import type { Catalog } from '../catalog/catalog.ts';
import { columnsOfFunction, columnsOfRelation, type Column } from '../catalog/details.ts';
import { isGroup, isName, isWord, splitAtCommas, type Item } from './items.ts';
import { branchOf, ctesOf, sourcesOf, type FromItem } from './scope.ts';

const ENDS_OUTPUTS = ['from', 'into', 'where', 'group', 'having', 'order', 'limit'];
/** Queries that take their columns from each other can be made to multiply without end. */
const MAX_COLUMNS = 1664;

const columnNamed = ({ parts, text }: Item): Column => ({
  name: parts.at(-1)!,
  text: /(?:"[^"]*")+$|[^.]*$/.exec(text)![0],
});

/** The entries of a query's select list, or of its RETURNING. */
function outputsOf(items: readonly Item[]): Item[][] {
  const returningAt = items.findIndex((item) => isWord(item, 'returning'));
  let start = 1 + (returningAt >= 0 ? returningAt : items.findIndex((item) => isWord(item, 'select')));
  if (start === 0) return [];
  if (isWord(items[start], 'distinct', 'all')) start += isWord(items[start + 1], 'on') ? 3 : 1;
  const end = items.findIndex(
    (item, at) => at >= start && isWord(item, ...ENDS_OUTPUTS) && !isWord(items[at - 1], 'distinct', 'within'),
  );
  return splitAtCommas(items.slice(start, end < 0 ? undefined : end));
}

function aliasOf(output: readonly Item[]): Item | undefined {
  const [previous, last] = [output.at(-2), output.at(-1)];
  if (last?.kind !== 'name' || !previous) return undefined;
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

/** The names that a query gives to its own columns. */
export const aliasesOf = (query: readonly Item[]): Column[] =>
  outputsOf(query)
    .flatMap((output) => aliasOf(output) ?? [])
    .map(columnNamed);

/** Finds the columns of sources, through subqueries and WITH queries. Those without a name have an empty one. */
export class ColumnFinder {
  private readonly catalog: Catalog;
  private readonly ofQueries = new Map<readonly Item[], Column[]>();

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  async of({ origin, renames }: FromItem): Promise<Column[]> {
    const own =
      origin.type === 'query'
        ? await this.ofQuery(origin.items, origin.ctes)
        : await (origin.type === 'relation' ? columnsOfRelation : columnsOfFunction)(this.catalog, origin.parts);
    return [...renames.map(columnNamed), ...own.slice(renames.length)];
  }

  private async ofQuery(items: readonly Item[], outer: readonly FromItem[]): Promise<Column[]> {
    const known = this.ofQueries.get(items);
    if (known) return known;
    const ctes = ctesOf(items, outer);
    const [first] = items;
    if (first && isGroup(first)) return this.ofQuery(first.children, ctes);
    const branch = branchOf(items.filter((item) => !item.holdsCursor));
    const columns: Column[] = [];
    for (const output of outputsOf(branch)) {
      const [star] = output;
      if (output.length !== 1 || !star?.text.endsWith('*')) columns.push(outputColumn(output));
      else {
        const sources = sourcesOf(branch, ctes).filter(({ name }) => star.text === '*' || name === star.parts.at(-2));
        for (const source of sources) if (columns.length < MAX_COLUMNS) columns.push(...(await this.of(source)));
      }
    }
    this.ofQueries.set(items, columns);
    return columns;
  }
}
