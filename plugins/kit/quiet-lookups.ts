// Queries that the user did not ask for, such as those of Tab and of hints. They must never harm the user's session.
import type { Database, Lookup, QueryResult } from '../../core/api/index.ts';
import { localSettings, type Settings } from './catalog-reading.ts';

const UNLISTED = { unlisted: true, lookup: true };
const LIMITS = { client_min_messages: 'error', lock_timeout: '200', statement_timeout: '1000' };

/** The statements that go before and after the lookups, so that they leave nothing behind in a transaction. */
type Enclosure = Readonly<Record<'before' | 'after', readonly string[]>>;

/** Lookups that are sent together are a transaction already. BEGIN would end the session under statement pooling. */
const OUTSIDE_TRANSACTION: Enclosure = { before: [], after: [] };
const SAVEPOINT: Enclosure = {
  before: ['savepoint tusq_lookup', 'set local client_min_messages = error'],
  after: ['rollback to tusq_lookup', 'release tusq_lookup'],
};

/**
 * Whether the session is known to reach a PostgreSQL server. A pooler passes on the settings that its server reported,
 * but its own console makes up only a few, and ends the session at a query that it does not understand.
 */
export function takesLookups(database: Pick<Database, 'reported'>): boolean {
  return database.reported('integer_datetimes') !== undefined;
}

/** A statement that keeps the lookups after it short and silent, and makes any further `settings` for them. */
export function lookupLimits(database: Database, settings: Settings = {}): Lookup {
  return localSettings(database, { ...LIMITS, ...settings });
}

/**
 * Runs lookups in the user's session, in one round trip and within time limits. If one fails it throws, and the user's
 * transaction is still usable. The session must take lookups, and be in neither a pipeline nor a failed transaction.
 */
export async function lookUpQuietly(
  database: Database,
  lookups: readonly Lookup[],
  enclosure = database.transaction === 'idle' ? OUTSIDE_TRANSACTION : SAVEPOINT,
): Promise<QueryResult[]> {
  const before = [...enclosure.before.map((sql) => ({ sql })), lookupLimits(database)];
  const after = enclosure.after.map((sql) => ({ sql }));
  try {
    const results = await database.lookUp([...before, ...lookups, ...after], UNLISTED);
    return results.slice(before.length, before.length + lookups.length);
  } catch (error) {
    // The error made the server skip the rollback.
    if (database.transaction === 'failed') await database.query(enclosure.after.join('; '), [], UNLISTED);
    throw error;
  }
}
