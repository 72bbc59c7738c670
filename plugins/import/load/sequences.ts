import type { Shell } from 'tusq';
import { asHex, fromHex, LOOKUP, quoteName, type Table } from '../table.ts';

// A load that brings its own ids leaves the column's sequence behind them, and the next INSERT would fail.

/** The sequence of each identity column, and that of each column whose default is just `nextval`. */
const SEQUENCES = `
  select ${asHex('attname')}, seqrelid::pg_catalog.regclass, seqincrement
  from pg_catalog.pg_attribute
  left join pg_catalog.pg_attrdef def on adrelid = attrelid and adnum = attnum
  join pg_catalog.pg_sequence on seqrelid in (
    select objid from pg_catalog.pg_depend
    where classid = 'pg_catalog.pg_class'::pg_catalog.regclass and refclassid = classid and deptype = 'i'
      and refobjid = attrelid and refobjsubid = attnum
    union all
    select refobjid from pg_catalog.pg_depend
    where classid = 'pg_catalog.pg_attrdef'::pg_catalog.regclass and objid = def.oid
      and refclassid = 'pg_catalog.pg_class'::pg_catalog.regclass
      and pg_catalog.pg_get_expr(adbin, adrelid) ~ '^nextval[(]''([^'']|'''')*''::regclass[)]$')
  where attrelid = pg_catalog.to_regclass($1) and not attisdropped
  order by attnum`;

const ID_TYPES = ['int2', 'int4', 'int8', 'numeric'];

interface Sequence {
  /** Ready to stand in SQL. */
  readonly name: string;
  readonly increment: number;
  /** The quoted name of the column that takes its values. */
  readonly column: string;
}

/** Returns a line for the report if the sequence was moved, and warns if it should have been. */
async function advance(shell: Shell, table: Table, { name, increment, column }: Sequence): Promise<string | undefined> {
  const { database, output, sql } = shell;
  const [furthest, isPast] = increment > 0 ? ['max', '>'] : ['min', '<'];
  const lastId = `(SELECT ${furthest}(${column})::bigint FROM ${table.name})`;
  const setval = (value: string): string => `setval(${sql.quoteLiteral(name)}, ${value})`;
  const isBehind = `FROM ${name}, ${lastId} AS ids(id) WHERE id ${isPast} last_value OR (id = last_value AND NOT is_called)`;
  const advise = (reason: string): undefined => {
    output.warn(
      `sequence ${name} was not moved past the loaded ids (${reason}); to move it: SELECT ${setval(lastId)};`,
    );
  };

  try {
    // With larger steps, several servers may each have their own share of the numbers, which setval would not keep to.
    if (Math.abs(increment) !== 1) {
      const { rows } = await database.atomically(() => database.query(`SELECT ${isBehind}`, [], LOOKUP));
      return rows.length > 0 ? advise(`it counts by ${increment}`) : undefined;
    }
    const { rows } = await database.atomically(() => database.query(`SELECT pg_catalog.${setval('id')} ${isBehind}`));
    return rows.length > 0 ? `Moved sequence ${name} past ${rows[0]![0]}.` : undefined;
  } catch (error) {
    // Missing privileges, and ids outside the sequence's range, are no reason to undo the load.
    if (!database.isServerError(error) || !/^(42501|22)/.test(error.sqlState)) throw error;
    return advise(error.fields.M ?? error.message);
  }
}

/** Moves the sequences of the loaded columns past the table's ids, never back. Returns lines for the report. */
export async function advanceSequences(
  shell: Shell,
  table: Table,
  loadedColumns: ReadonlySet<string>,
): Promise<string[]> {
  const idColumns = table.columns?.filter(
    ({ name, baseType }) => loadedColumns.has(name) && ID_TYPES.includes(baseType),
  );
  if (!idColumns?.length) return [];
  const { rows } = await shell.database.query(SEQUENCES, [table.name], LOOKUP);
  const report: string[] = [];
  for (const [hex, name, increment] of rows) {
    const column = fromHex(hex);
    if (!idColumns.some((other) => other.name === column)) continue;
    const line = await advance(shell, table, {
      name: name!,
      increment: Number(increment),
      column: quoteName(shell, column),
    });
    if (line) report.push(line);
  }
  return report;
}
