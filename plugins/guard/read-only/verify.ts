import type { NewSession, ServerError } from 'tusq';
import { fail } from 'tusq/kit';

/** `reset_val` is what RESET ALL goes back to. It also tells a default from a SET that another client left in a pool. */
const STAYS_READ_ONLY = `
  select pg_catalog.pg_is_in_recovery() or (setting::pg_catalog.bool and reset_val::pg_catalog.bool)
  from pg_catalog.pg_settings where name operator(pg_catalog.=) 'default_transaction_read_only'`;

const NOT_PASSED_ON = [
  'the session cannot be made read-only: default_transaction_read_only did not reach the server',
  'A pooler such as PgBouncer does not pass it on, and setting it afterwards could make the sessions of other clients read-only.',
  'Connect past the pooler, or as a role that has it: ALTER ROLE name SET default_transaction_read_only = on.',
].join('\n');

const IS_CONSOLE = "the session cannot be made read-only: it is PgBouncer's console, which has no such mode";
const PROTOCOL_VIOLATION = '08P01';

/** Refuses a session that could write. */
export async function requireReadOnly(session: NewSession): Promise<void> {
  if (!(await isReadOnly(session))) fail(NOT_PASSED_ON);
}

async function isReadOnly(session: NewSession): Promise<boolean> {
  // A physical replication connection takes SHOW, but no SELECT.
  const sql = session.connection.isReplication ? 'SHOW default_transaction_read_only' : STAYS_READ_ONLY;
  const { rows } = await session.query(sql, [], { lookup: true }).catch(explainRefusal);
  const answer = rows[0]?.[0];
  return answer === 't' || answer === 'on';
}

/** The console's own message repeats our query, which the user never wrote. */
function explainRefusal(error: unknown): never {
  const { sqlState, message } = error as ServerError;
  const isConsole = sqlState === PROTOCOL_VIOLATION && message.includes('SHOW HELP');
  if (isConsole) fail(IS_CONSOLE);
  throw error;
}
