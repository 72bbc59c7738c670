import type { Database, Shell } from 'tusq';
import { fail } from 'tusq/kit';
import { LOOKUP, WITH_TREE, type Table } from '../table.ts';

const FOREIGN_KEY_VIOLATION = '23503';
const UPDATE_INSTEAD = 'Use --on-conflict=update to change the rows in place.';

const HAS_CHILDREN = 'select from pg_catalog.pg_inherits where inhparent = pg_catalog.to_regclass($1) limit 1';

/** The foreign keys of other tables whose rows a DELETE would remove or change, and a query for one such row. */
const CASCADING_KEYS = `${WITH_TREE}
  select conname, conrelid::pg_catalog.regclass, pg_catalog.row_security_active(conrelid),
    pg_catalog.format('select from %s where pg_catalog.num_nulls(%s) = 0 limit 1', conrelid::pg_catalog.regclass,
      (select pg_catalog.string_agg(pg_catalog.quote_ident(attname), ', ')
       from pg_catalog.pg_attribute where attrelid = conrelid and attnum = any (conkey)))
  from pg_catalog.pg_constraint
  where contype = 'f' and confdeltype not in ('a', 'r')
    and confrelid in (select oid from tree) and conrelid not in (select oid from tree)
  order by oid`;

async function refuseCascades(database: Database, table: Table): Promise<void> {
  const { rows } = await database.query(CASCADING_KEYS, [table.name], LOOKUP);
  for (const [key, other, mayHideRows, findRow] of rows) {
    const isUnused = mayHideRows === 'f' && (await database.query(findRow!, [], LOOKUP)).rows.length === 0;
    if (isUnused) continue;
    const message = `replacing the rows of ${table.name} would delete or change rows of ${other}, through its foreign key ${key}`;
    fail(message, { hint: UPDATE_INSTEAD });
  }
}

async function deleteAll(database: Database, table: Table): Promise<number> {
  try {
    const { tag } = await database.query(`DELETE FROM ${table.name}`);
    return Number(tag.split(' ').at(-1));
  } catch (error) {
    if (!database.isServerError(error) || error.sqlState !== FOREIGN_KEY_VIOLATION) throw error;
    const message = `the rows of ${table.name} cannot be replaced, since other rows refer to them`;
    return fail(message, { detail: error.fields.D, hint: UPDATE_INSTEAD });
  }
}

/** For a transaction that the user began. DELETE cannot reach the rows that its snapshot hides, nor tell that there are any. */
export async function warnOfOldSnapshot({ database, output }: Shell, table: Table): Promise<void> {
  const { rows } = await database.query('SHOW transaction_isolation', [], LOOKUP);
  const level = rows[0]![0]!.toUpperCase();
  if (level !== 'REPEATABLE READ' && level !== 'SERIALIZABLE') return;
  output.warn(
    `this transaction is ${level}, so --replace keeps any rows that others have added to ${table.name} since it began`,
  );
}

/**
 * Deletes the table's rows, and returns their number. Unlike TRUNCATE, this lets other sessions read the old rows until
 * the commit, and never shows them an empty table.
 */
export async function deleteOldRows(database: Database, table: Table): Promise<number> {
  if (table.kind !== 'r' && table.kind !== 'p') fail(`--replace needs a table, and ${table.name} is not one`);
  // Writers wait, so that no row is added beside the new ones, and none comes to refer to an old one.
  // No query may come before the lock. Under REPEATABLE READ, its snapshot would hide the rows committed meanwhile.
  await database.query(`LOCK TABLE ${table.name} IN EXCLUSIVE MODE`);
  if (table.kind === 'r' && (await database.query(HAS_CHILDREN, [table.name], LOOKUP)).rows.length > 0)
    fail(`replacing the rows of ${table.name} would delete those of the tables that inherit from it`);
  await refuseCascades(database, table);
  const deleted = await deleteAll(database, table);
  const { rows: left } = await database.query(`SELECT FROM ${table.name} LIMIT 1`, [], LOOKUP);
  if (left.length === 0) return deleted;
  const message = `the rows of ${table.name} cannot be replaced, since a trigger, rule or policy keeps some from being deleted`;
  return fail(message, { hint: UPDATE_INSTEAD });
}
