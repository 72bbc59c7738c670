import type { Column, Shell } from 'tusq';
import { command } from 'tusq/kit';

/** Takes an array of type OIDs and one of their modifiers, and gives a name for each pair. */
const TYPE_NAMES = `
  select pg_catalog.format_type(type, modifier)
  from rows from (pg_catalog.unnest($1::pg_catalog.oid[]), pg_catalog.unnest($2::pg_catalog.int4[]))
    with ordinality as result (type, modifier, place)
  order by place`;

export const gdesc = command({
  name: 'gdesc',
  summary: 'Show the columns that the query would return, without running it.',
  run: () => ({ send: { protocol: { kind: 'describe' } } }),
});

/** Prints the names and types of the columns that a statement would return. */
export async function describeColumns(
  columns: readonly Column[],
  { database, printing, output }: Shell,
): Promise<void> {
  if (columns.length === 0) return output.query.write('The command has no result, or the result has no columns.\n');
  const types = `{${columns.map(({ type }) => type).join()}}`;
  const modifiers = `{${columns.map(({ typeModifier }) => typeModifier).join()}}`;
  const { rows } = await database.query(TYPE_NAMES, [types, modifiers], { unlisted: true, lookup: true });
  await printing.print({
    columns: ['Column', 'Type'],
    rows: columns.map(({ name }, index) => [name, rows[index]![0]!]),
  });
}
