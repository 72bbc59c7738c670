import type { Completion, CompletionRequest } from 'tusq';
import { Cache } from './cache.ts';
import { Catalog } from './catalog.ts';
import { readCatalog } from './route.ts';

/** The second is needed only for a kind of object that has too many names to read whole. */
const MAX_READS = 2;
/** A loose match is checked against the server unless it was read as lately as this. */
const RECENT_MILLISECONDS = 1000;

type Attempt = (catalog: Catalog) => Promise<Completion | undefined>;

const sharedCache = (): Cache => new Cache();

/**
 * Completes in one round trip at most. `attempt` runs on what the cache holds. If it asked for more, all of that is
 * read together, and it runs again. So what it asks must not depend on the answers that it gets.
 */
export async function withCatalog(request: CompletionRequest, attempt: Attempt): Promise<Completion | undefined> {
  const { database, signal, state } = request;
  const cache = state(sharedCache);
  cache.expire(database);

  let catalog = new Catalog(cache, request.sql);
  let completion = await attempt(catalog);
  // What was not found may be what another session has just made.
  if (!completion?.candidates.length) cache.dropOlderThan(0, catalog.asked);
  else if (completion.fuzzy) cache.dropOlderThan(RECENT_MILLISECONDS, catalog.asked);

  for (let reads = 0; reads < MAX_READS && !signal.aborted; reads += 1) {
    const { missing } = catalog;
    if (missing.length === 0) break;
    // Without the catalog, keywords are still worth offering.
    const results = await readCatalog(request, missing).catch(() => undefined);
    if (!results) break;
    cache.store(missing, results, database);
    catalog = new Catalog(cache, request.sql);
    completion = await attempt(catalog);
  }
  return completion;
}
