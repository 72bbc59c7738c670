import type { Cell, ConnectionInfo, Shell, Queryable } from 'tusq';
import { SideSession } from './side-session.ts';

/** Runs a query in which `path (oid, position)` lists the schemas that the user's names are looked up in. */
export type Route = (sql: string) => Promise<readonly Cell[][]>;

const UNLISTED = { unlisted: true };
const LIMITS = `
  set local client_min_messages = error; set local jit = off;
  set local lock_timeout = 200; set local statement_timeout = 1000;`;

const sideSession = (): SideSession => new SideSession();
/** The search path as it was last seen, for when the session cannot be asked. */
const searchPaths = (): WeakMap<ConnectionInfo, string> => new WeakMap();

function withPath(sql: string, temporarySchema = 'null'): string {
  return `
    with path as (
      select oid, coalesce(pg_catalog.array_position(pg_catalog.current_schemas(true), nspname), 0) as position
      from pg_catalog.pg_namespace
      where nspname = any (pg_catalog.current_schemas(true)) or nspname = ${temporarySchema})
    ${sql}`;
}

function ownSession({ database }: Shell): Route {
  const run: Route = async (sql) => (await database.query(LIMITS + withPath(sql), [], UNLISTED)).rows;
  // Rolling back also lifts the limits and frees the locks.
  return database.transaction === 'idle' ? run : (sql) => database.atomically(() => run(sql), { discard: true });
}

/** Sees what the user's session does, whose temporary schema bears the number of its virtual transactions. */
function fromOutside({ database, sql: text }: Shell, side: Queryable, searchPath?: string): Route {
  const path = searchPath === undefined ? "pg_catalog.current_setting('search_path')" : text.quoteLiteral(searchPath);
  const settings = `
    set local client_encoding = ${text.quoteLiteral(database.encoding.name)};
    select pg_catalog.set_config('search_path', ${path}, true);`;
  const temporarySchema = `(
    select 'pg_temp_' || pg_catalog.split_part(virtualtransaction, '/', 1)
    from pg_catalog.pg_locks where pid = ${database.connection?.processId} limit 1)`;
  return async (sql) => (await side.query(LIMITS + settings + withPath(sql, temporarySchema))).rows;
}

/**
 * Whether the open transaction has written, and so has taken its first snapshot. It then has an id. A mere LOCK TABLE
 * in ACCESS EXCLUSIVE mode gives it one too, so with such a lock there must be some other sign of work.
 */
async function hasWritten({ database }: Shell, side: Queryable): Promise<boolean> {
  const processId = database.connection?.processId;
  const isBeingChanged = 'pg_catalog.age(xmax) <= pg_catalog.age(backend_xid)';
  const { rows } = await side.query(`${LIMITS}
    with held as (select * from pg_catalog.pg_locks where pid = ${processId}),
      exclusive as (select relation from held where locktype = 'relation' and mode = 'AccessExclusiveLock')
    select from pg_catalog.pg_stat_get_activity(${processId})
    where backend_xid is not null and (
      not exists (table exclusive)
      or backend_xmin is not null
      or exists (select from held where locktype = 'object')
      or exists (
        select from exclusive
        where exists (select from pg_catalog.pg_class where oid = relation and ${isBeingChanged})
          or exists (select from pg_catalog.pg_attribute where attrelid = relation and ${isBeingChanged})))`);
  return rows.length > 0;
}

/**
 * Chooses the session that reads the catalog. The user's own sees the most, but a query there would fail in a pipeline
 * or a failed transaction, and at the start of a transaction it would take the snapshot and rule out SET TRANSACTION.
 */
export async function chooseRoute(shell: Shell): Promise<Route | undefined> {
  const { database, execution, state } = shell;
  const { connection, transaction } = database;
  if (!connection) return undefined;
  const canBeAsked = execution.pipeline === 'off' && transaction !== 'failed';
  if (canBeAsked && transaction === 'idle') return ownSession(shell);

  const side = await state(sideSession).open(database);
  if (!side) return undefined;
  if (canBeAsked) {
    // SHOW takes no snapshot.
    const { rows } = await database.query('show search_path', [], UNLISTED);
    state(searchPaths).set(connection, rows[0]![0]!);
    if (await hasWritten(shell, side)) return ownSession(shell);
  }
  return fromOutside(shell, side, database.reported('search_path') ?? state(searchPaths).get(connection));
}
