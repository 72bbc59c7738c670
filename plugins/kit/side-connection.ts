import type { Database, SideConnection } from '../../core/api/index.ts';
import { fail } from '../../core/errors.ts';

const PATIENCE_MILLISECONDS = 3000;

/**
 * Runs `work` in a second session, for something that is only nice to know. Returns `undefined` if that fails, or takes
 * so long that the prompt should not wait for it.
 */
export async function askFromOutside<Result>(
  database: Pick<Database, 'openSideConnection'>,
  work: (side: SideConnection) => Promise<Result>,
): Promise<Result | undefined> {
  const opening = database.openSideConnection();
  let timer: NodeJS.Timeout | undefined;
  const tooSlow = new Promise<undefined>((resolve) => {
    timer = setTimeout(resolve, PATIENCE_MILLISECONDS, undefined);
  });
  try {
    return await Promise.race([opening.then(work), tooSlow]);
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
    opening.then((side) => side.close()).catch(() => {});
  }
}

/** A pooler gives its clients a process id of its own, which is not that of the server's process. */
async function isPooled(database: Database): Promise<boolean> {
  const { rows } = await database.query('select pg_catalog.pg_backend_pid()', [], { unlisted: true, lookup: true });
  return Number(rows[0]?.[0]) !== database.connection?.processId;
}

/** A pooler that allows no transactions ends the session that starts one, so a second session makes the attempt. */
function refusesTransactions(database: Database): Promise<boolean | undefined> {
  return askFromOutside(database, async (side) => {
    const send = (sql: string): Promise<unknown> => side.query(sql, [], { unlisted: true, lookup: true });
    // A session that can run nothing at all says nothing about transactions.
    await send('select');
    try {
      await send('BEGIN');
    } catch {
      return true;
    }
    await send('ROLLBACK');
    return false;
  });
}

/** Fails if a pooler is seen to refuse the transaction that `action` needs, since trying would end the session. */
export async function requireTransactions(database: Database, action: string, hint?: string): Promise<void> {
  if (database.transaction !== 'idle' || database.connection?.isReplication) return;
  const isRefused = (await isPooled(database)) && (await refusesTransactions(database));
  if (!isRefused) return;
  fail(`${action} needs a transaction, which this connection's pooler does not allow`, {
    hint: hint ?? 'Connect past the pooler, or to a pool in transaction or session mode.',
  });
}
