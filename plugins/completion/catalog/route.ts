import type { ConnectionInfo, Database, Shell } from 'tusq';
import type { Rows } from './cache.ts';
import { SideSession } from './side-session.ts';

const LOOKUP = { unlisted: true, lookup: true };
const LIMITS = ['client_min_messages = error', 'jit = off', 'lock_timeout = 200', 'statement_timeout = 1000'].map(
  (setting) => `set local ${setting}`,
);

/** What goes before and after the queries. Rolling back lifts the limits and frees the locks. */
interface Enclosure {
  readonly before: readonly string[];
  readonly after: readonly string[];
}

const TRANSACTION: Enclosure = { before: ['begin', ...LIMITS], after: ['rollback'] };
const SAVEPOINT: Enclosure = {
  before: ['savepoint tusq_completion', ...LIMITS],
  after: ['rollback to tusq_completion', 'release tusq_completion'],
};

const sideSession = (): SideSession => new SideSession();
/** The search path as it was last seen, and the session's count of commands then. */
const searchPaths = (): WeakMap<ConnectionInfo, { path: string; commandCount: number }> => new WeakMap();

function withPath(sql: string, temporarySchema = 'null'): string {
  return `
    with path as (
      select oid, coalesce(pg_catalog.array_position(pg_catalog.current_schemas(true), nspname), 0) as position
      from pg_catalog.pg_namespace
      where nspname = any (pg_catalog.current_schemas(true)) or nspname = ${temporarySchema})
    ${sql}`;
}

async function readWithin(
  session: Pick<Database, 'lookUp'>,
  { before, after }: Enclosure,
  queries: readonly string[],
): Promise<Rows[]> {
  const lookups = [...before, ...queries, ...after].map((sql) => ({ sql }));
  const results = await session.lookUp(lookups, LOOKUP);
  return results.slice(before.length, -after.length).map(({ rows }) => rows);
}

async function readInOwnSession({ database }: Shell, queries: readonly string[]): Promise<Rows[]> {
  const enclosure = database.transaction === 'idle' ? TRANSACTION : SAVEPOINT;
  const statements = queries.map((sql) => withPath(sql));
  try {
    return await readWithin(database, enclosure, statements);
  } catch (error) {
    // The error made the server skip the rollback.
    if (database.transaction === 'failed') await database.query(enclosure.after.join('; '), [], LOOKUP);
    throw error;
  }
}

/** Servers before 18 do not report it, so the session is asked if it can be. SHOW takes no snapshot. */
async function searchPathOf({ database, state }: Shell, canBeAsked: boolean): Promise<string | undefined> {
  const reported = database.reported('search_path');
  if (reported !== undefined) return reported;
  const connection = database.connection!;
  const known = state(searchPaths).get(connection);
  if (!canBeAsked || known?.commandCount === database.commandCount) return known?.path;
  const { rows } = await database.query('show search_path', [], LOOKUP);
  const path = rows[0]![0]!;
  state(searchPaths).set(connection, { path, commandCount: database.commandCount });
  return path;
}

/** Sees what the user's session does, whose temporary schema bears the number of its virtual transactions. */
async function readFromOutside(
  shell: Shell,
  queries: readonly string[],
  canBeAsked: boolean,
): Promise<Rows[] | undefined> {
  const { database, sql: text, state } = shell;
  const opening = state(sideSession).open(database);
  // Its failure is met below, and must not go unhandled meanwhile.
  opening.catch(() => {});
  const searchPath = await searchPathOf(shell, canBeAsked);
  const side = await opening;
  if (!side) return undefined;
  const before = [...TRANSACTION.before, `set local client_encoding = ${text.quoteLiteral(database.encoding.name)}`];
  if (searchPath !== undefined)
    before.push(`select pg_catalog.set_config('search_path', ${text.quoteLiteral(searchPath)}, true)`);
  const temporarySchema = `(
    select 'pg_temp_' || pg_catalog.split_part(virtualtransaction, '/', 1)
    from pg_catalog.pg_locks where pid = ${database.connection?.processId} limit 1)`;
  const statements = queries.map((sql) => withPath(sql, temporarySchema));
  return readWithin(side, { ...TRANSACTION, before }, statements);
}

/**
 * Runs the queries together. The user's own session sees the most, but a query there would fail in a pipeline or a
 * failed transaction, and at the start of a transaction it would take the snapshot and rule out SET TRANSACTION.
 */
export async function readCatalog(shell: Shell, queries: readonly string[]): Promise<Rows[] | undefined> {
  const { database, execution } = shell;
  if (!database.connection) return undefined;
  const canBeAsked = execution.pipeline === 'off' && database.transaction !== 'failed';
  const isHarmless = database.transaction === 'idle' || database.hasSnapshot;
  return canBeAsked && isHarmless ? readInOwnSession(shell, queries) : readFromOutside(shell, queries, canBeAsked);
}
