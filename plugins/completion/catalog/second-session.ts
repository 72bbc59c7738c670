import type { Database, Lookup } from 'tusq';
import { lookupLimits } from 'tusq/internal';

/** Returns a statement that limits the lookups of a second session, and has it read names as the user's session does. */
export function secondSessionSetUp(database: Database, searchPath = database.reported('search_path')): Lookup {
  const encoding = { client_encoding: database.encoding.name };
  return lookupLimits(database, searchPath === undefined ? encoding : { ...encoding, search_path: searchPath });
}
