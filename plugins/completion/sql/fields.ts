import { columnsOfFunction, type Column } from '../catalog/details.ts';
import type { SqlPlace } from '../offers.ts';
import { isGroup } from './items.ts';
import { columnsIn, offered, unqualified } from './references.ts';

/** A name means a column if it can, and otherwise a whole row of a source. */
async function fieldsOfName(parts: readonly string[], place: SqlPlace): Promise<readonly Column[]> {
  const columns = await columnsIn(place, parts.slice(0, -1));
  const ofSource = await columnsIn(place, parts);
  return columns.find(({ name }) => name === parts.at(-1))?.fields ?? ofSource;
}

/** After `(column).`, `(source).` or `(call()).`. */
export const fieldNames = unqualified(async (place) => {
  const [value, next] = place.leading.at(-2)?.children ?? [];
  if (value?.kind !== 'name') return [];
  if (isGroup(next)) return offered(await columnsOfFunction(place.catalog, value.parts));
  return next ? [] : offered(await fieldsOfName(value.parts, place));
});
