import type { Completion, CompletionRequest } from 'tusq';
import type { Catalog } from '../catalog/catalog.ts';
import { insertableColumns, type Column } from '../catalog/details.ts';
import type { SqlPlace } from '../offers.ts';
import { ColumnFinder, isStar, outputsOf, unambiguous } from './columns.ts';
import { isWord, levelsOf, type Item } from './items.ts';
import { columnsIn } from './references.ts';
import { branchOf } from './scope.ts';

async function columnsOf(star: Item, place: SqlPlace): Promise<Column[]> {
  if (star.text !== '*') {
    const qualifier = star.text.slice(0, -1);
    const columns = await columnsIn(place, star.parts.slice(0, -1));
    return columns.map(({ name, text }) => ({ name, text: qualifier + text }));
  }
  const finder = new ColumnFinder(place.catalog);
  const sources = place.scope.innermost;
  const lists: Column[][] = [];
  for (const source of sources) lists.push(await finder.of(source));
  // To leave out the columns of a source that is not known would change the query.
  if (lists.some((columns) => columns.length === 0)) return [];
  return unambiguous(await finder.ofAll(sources));
}

function replacing(star: Item, columns: readonly string[], { cursor }: CompletionRequest): Completion {
  const candidates = [{ text: columns.join(', '), kind: 'columns', suffix: '' }];
  return { from: cursor - star.text.length, candidates, fuzzy: true };
}

/** Right after `insert into t (*`, which is no SQL but a request for the columns. */
export async function expandInsertStar(
  statement: readonly Item[],
  request: CompletionRequest,
  catalog: Catalog,
): Promise<Completion | undefined> {
  const [around = [], [star, cursor, more] = []] = levelsOf(statement).slice(-2);
  if (star?.text !== '*' || cursor?.kind !== 'cursor' || more || request.text[request.cursor - 1] !== '*')
    return undefined;
  const listAt = around.findIndex((item) => item.holdsCursor);
  const tableAt = listAt - (isWord(around[listAt - 2], 'as') ? 3 : 1);
  if (!isWord(around[tableAt - 1], 'into') || !isWord(around[tableAt - 2], 'insert')) return undefined;
  const columns = await insertableColumns(catalog, around[tableAt]!.parts);
  return columns.length > 0 ? replacing(star, columns, request) : undefined;
}

/** Right after a `*` or `t.*` of a select list or of RETURNING, the columns that it stands for. */
export async function expandStar(place: SqlPlace): Promise<Completion | undefined> {
  const { request, statement } = place;
  const query = branchOf(levelsOf(statement).at(-1)!);
  const [star] = outputsOf(query).find(([, second]) => second?.kind === 'cursor') ?? [];
  if (!star || !isStar(star) || !request.text.endsWith(star.text, request.cursor)) return undefined;
  const columns = await columnsOf(star, place);
  if (columns.length === 0 || columns.some(({ name }) => name === '')) return undefined;
  const texts = columns.map(({ text }) => text);
  return replacing(star, texts, request);
}
