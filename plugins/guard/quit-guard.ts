import type { CommandWrapper, Plugin, Shell } from 'tusq';
import { askFromOutside, featureSwitch } from 'tusq/kit';

const QUIET_LOOKUP = { unlisted: true, lookup: true };
const QUIT_QUESTION = 'The open transaction has written, and quitting rolls it back. Quit? [y/N] ';
const CONNECT_QUESTION = 'The open transaction has written, and \\c rolls it back. Connect? [y/N] ';

const quitGuard = featureSwitch('QUIT_GUARD', 'on', 'Whether \\q and \\c ask first in a transaction that has written.');

/** A transaction gets its id when it first writes, and loses it once nothing of it can be committed. */
async function hasWritten({ database, execution }: Shell): Promise<boolean> {
  const { connection, transaction } = database;
  const inPipeline = execution.pipeline !== 'off';
  if (!connection || (transaction === 'idle' && !inPipeline)) return false;

  if (transaction === 'open' && !inPipeline) {
    const asking = database.query('select pg_catalog.txid_current_if_assigned() is not null', [], QUIET_LOOKUP);
    // A session that cannot answer has lost its work already.
    const result = await asking.catch(() => undefined);
    return result?.rows[0]?.[0] === 't';
  }
  // The session takes no query, but a failed transaction may still hold work from before a savepoint.
  const sql = 'select backend_xid is not null from pg_catalog.pg_stat_get_activity($1)';
  const result = await askFromOutside(database, (side) => side.query(sql, [connection.processId], QUIET_LOOKUP));
  return result?.rows[0]?.[0] === 't';
}

async function mustAsk(shell: Shell): Promise<boolean> {
  return quitGuard.isOn(shell.variables) && hasWritten(shell);
}

async function mayQuit(shell: Shell): Promise<boolean> {
  if (!(await mustAsk(shell))) return true;
  // Ctrl-D twice leaves, and so does a terminal that has closed.
  return shell.input.confirm(QUIT_QUESTION, { endMeansYes: true });
}

const askBeforeConnecting: CommandWrapper = {
  command: 'connect',
  async run(context) {
    const { input, next, fail } = context;
    if (!input.interactive || !(await mustAsk(context))) return next();
    const isConfirmed = await input.confirm(CONNECT_QUESTION);
    return isConfirmed ? next() : fail('Cancelled: the transaction is still open.');
  },
};

export default {
  title: 'Quit guard',
  promptListeners: [{ mayQuit }],
  commandWrappers: [askBeforeConnecting],
  variables: [quitGuard.variable],
} satisfies Plugin;
