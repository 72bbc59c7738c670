import type { Completion } from 'tusq';
import type { Column } from '../catalog/details.ts';
import type { SqlPlace } from '../offers.ts';
import { ColumnFinder, isStar, outputsOf, unambiguous } from './columns.ts';
import { levelsOf, type Item } from './items.ts';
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

/** Right after a `*` or `t.*` of a select list or of RETURNING, the columns that it stands for. */
export async function expandStar(place: SqlPlace): Promise<Completion | undefined> {
  const { request, statement } = place;
  const query = branchOf(levelsOf(statement).at(-1)!);
  const [star] = outputsOf(query).find(([, second]) => second?.kind === 'cursor') ?? [];
  if (!star || !isStar(star) || !request.text.endsWith(star.text, request.cursor)) return undefined;
  const columns = await columnsOf(star, place);
  if (columns.length === 0 || columns.some(({ name }) => name === '')) return undefined;
  const text = columns.map((column) => column.text).join(', ');
  const candidates = [{ text, kind: 'columns', suffix: '' }];
  return { from: request.cursor - star.text.length, candidates, fuzzy: true };
}
