// Which session reads the catalog for Tab, so that the user's transaction is left as it was.
import type { ConnectionInfo, Lookup, QueryResult, Shell } from 'tusq';
import { lookUpQuietly, takesLookups } from 'tusq/internal';
import type { Rows } from './cache.ts';
import { lookUpAndRestart, transactionWatch } from './empty-transaction.ts';
import { secondSessionSetUp } from './second-session.ts';
import { SideSession } from './side-session.ts';

const sideSession = (): SideSession => new SideSession();
/** The search path as it was last seen, and the session's count of commands then. */
const searchPaths = (): WeakMap<ConnectionInfo, { path: string; commandCount: number }> => new WeakMap();

function withPath(queries: readonly string[], temporarySchema = 'null'): Lookup[] {
  const path = `
    with path as (
      select oid, coalesce(pg_catalog.array_position(pg_catalog.current_schemas(true), nspname), 0) as position
      from pg_catalog.pg_namespace
      where nspname = any (pg_catalog.current_schemas(true)) or nspname = ${temporarySchema})`;
  return queries.map((sql) => ({ sql: `${path} ${sql}` }));
}

/** Servers before 18 do not report it, so the session is asked if it can be. SHOW takes no snapshot. */
async function searchPathOf({ database, state }: Shell, canBeAsked: boolean): Promise<string | undefined> {
  const reported = database.reported('search_path');
  if (reported !== undefined) return reported;
  const connection = database.connection!;
  const known = state(searchPaths).get(connection);
  if (!canBeAsked || known?.commandCount === database.commandCount) return known?.path;
  const { rows } = await database.query('show search_path', [], { unlisted: true, lookup: true });
  const path = rows[0]![0]!;
  state(searchPaths).set(connection, { path, commandCount: database.commandCount });
  return path;
}

/** Sees what the user's session does, whose temporary schema bears the number of its virtual transactions. */
async function readFromOutside(
  shell: Shell,
  queries: readonly string[],
  canBeAsked: boolean,
): Promise<QueryResult[] | undefined> {
  const { database, state } = shell;
  const searchPath = await searchPathOf(shell, canBeAsked);
  const setUp = secondSessionSetUp(database, searchPath);
  const temporarySchema = `(
    select 'pg_temp_' || pg_catalog.split_part(virtualtransaction, '/', 1)
    from pg_catalog.pg_locks where pid = ${database.connection?.processId} limit 1)`;
  const results = await state(sideSession).lookUp(database, [setUp, ...withPath(queries, temporarySchema)]);
  return results?.slice(1);
}

/**
 * The user's own session sees the most, but a query there would fail in a pipeline or a failed transaction, and at the
 * start of a transaction it would take the snapshot and rule out SET TRANSACTION.
 */
async function read(shell: Shell, queries: readonly string[]): Promise<QueryResult[] | undefined> {
  const { database, execution } = shell;
  const canBeAsked = execution.pipeline === 'off' && database.transaction !== 'failed';
  const isHarmless = database.transaction === 'idle' || database.hasSnapshot;
  if (canBeAsked && isHarmless) return lookUpQuietly(database, withPath(queries));

  const watch = shell.state(transactionWatch);
  if (!canBeAsked || !watch.isEmpty(database)) return readFromOutside(shell, queries, canBeAsked);
  return watch.keepingEmpty(database, async () => {
    const results = await readFromOutside(shell, queries, canBeAsked);
    return results ?? lookUpAndRestart(database, withPath(queries));
  });
}

/** Runs the queries together. Returns `undefined` if no session can safely be asked. */
export async function readCatalog(shell: Shell, queries: readonly string[]): Promise<Rows[] | undefined> {
  if (!takesLookups(shell.database)) return undefined;
  const results = await read(shell, queries);
  return results?.map(({ rows }) => rows);
}
