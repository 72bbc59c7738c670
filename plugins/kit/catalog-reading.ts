import type { Database, Parameter, QueryResult } from '../../core/api/index.ts';
import { fail } from '../../core/errors.ts';
import { quoteLiteral } from '../../core/text/quote.ts';

const READING_SETTINGS = {
  // Nothing of the user's can stand in for a catalog or a function, and the server prints their names with a schema.
  search_path: 'pg_catalog, pg_temp',
  // Dates and numbers are spelled so that any session reads them back the same.
  DateStyle: 'ISO',
  IntervalStyle: 'postgres',
  extra_float_digits: '3',
  // The planner overrates queries on the catalog, and compiling one takes far longer than running it.
  jit: 'off',
};

/**
 * Runs `work` with only the system's schema on the search path, and with any further `settings`. It is all rolled
 * back, so the user's session is left as it was, and an error does not spoil their transaction.
 */
export function readCatalog<Result>(
  database: Database,
  work: () => Promise<Result>,
  settings: Readonly<Record<string, string>> = {},
): Promise<Result> {
  const entries = Object.entries({ ...READING_SETTINGS, ...settings });
  const calls = entries.map(([name, value]) => {
    return `pg_catalog.set_config(${quoteLiteral(name)}, ${quoteLiteral(value)}, true)`;
  });
  const withSettings = async (): Promise<Result> => {
    await database.query(`select ${calls.join(', ')}`, [], { unlisted: true });
    return work();
  };
  return database.atomically(withSettings, { discard: true });
}

const LOCK_TIMEOUT = '2s';
const LOCK_NOT_AVAILABLE = '55P03';

/** As `readCatalog`, but it fails rather than wait long for a lock. */
export async function readCatalogOrGiveUp<Result>(
  database: Database,
  work: () => Promise<Result>,
  settings: Readonly<Record<string, string>> = {},
): Promise<Result> {
  try {
    return await readCatalog(database, work, { ...settings, lock_timeout: LOCK_TIMEOUT });
  } catch (error) {
    if (!database.isServerError(error) || error.sqlState !== LOCK_NOT_AVAILABLE) throw error;
    return fail(`gave up after waiting ${LOCK_TIMEOUT} for a lock that another session holds`);
  }
}

/** One query as a lookup, so that it may have parameters on a replication connection too. */
export async function lookUpOne(
  database: Pick<Database, 'lookUp'>,
  sql: string,
  parameters: readonly Parameter[] = [],
): Promise<QueryResult> {
  const [result] = await database.lookUp([{ sql, parameters }]);
  return result!;
}

/** The rows of a query by way of JSON, so that booleans, numbers and arrays arrive as such. `Row` is not checked. */
export async function selectObjects<Row>(
  database: Pick<Database, 'lookUp'>,
  sql: string,
  parameters: readonly Parameter[] = [],
): Promise<Row[]> {
  const { rows } = await lookUpOne(database, `select pg_catalog.to_json(found.*) from (${sql}) as found`, parameters);
  return rows.map(([json]) => JSON.parse(json!) as Row);
}
