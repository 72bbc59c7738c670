import { createRequire } from 'node:module';
import type * as Pg from 'pg';
import type { Interruption, Link, Queryable } from '../../core/api/index.ts';
import { LinkSocket } from './link-socket.ts';

/**
 * What the user has changed with SET, and then who they act as: that comes last, because it may take away the right to
 * change the rest. Values are in hexadecimal UTF-8, since the two connections may differ in encoding.
 */
const SESSION_SETTINGS = `
  select name, pg_catalog.encode(pg_catalog.convert_to(setting, 'UTF8'), 'hex') from (
    select 1 as step, name, setting from pg_catalog.pg_settings where source operator(pg_catalog.=) 'session'
    union all select 2, 'session_authorization', pg_catalog.current_setting('session_authorization')
    union all select 3, 'role', pg_catalog.current_setting('role')
  ) as settings order by step`;

/** pg reads values only in these forms. */
const SETTINGS_FOR_PG = "set client_encoding = 'UTF8'; set datestyle = 'ISO'; set intervalstyle = 'postgres'";
/** The settings that pg depends on, and those that belong to the user's present transaction. */
const NOT_COPIED = /^(client_encoding|intervalstyle|transaction_(isolation|read_only|deferrable))$/i;

export interface PgClientContext {
  /** Where tusq is installed. */
  readonly root: string;
  readonly userSession: Queryable;
  readonly interruption: Pick<Interruption, 'listen'>;
  openLink(): Promise<Link>;
}

/** A connected client of pg's, on a link of the connector's, so it gets wherever the user's session got. */
export async function openPgClient(context: PgClientContext): Promise<Pg.Client> {
  const { rows } = await context.userSession.query(SESSION_SETTINGS, [], { unlisted: true, lookup: true });
  // Not imported, or pg would be bundled into every start.
  const pg = createRequire(`${context.root}/package.json`)('pg') as typeof Pg;
  const link = await context.openLink();
  try {
    const client = clientOn(link, pg);
    const stopListening = context.interruption.listen(() => void link.cancel().catch(() => {}));
    client.once('end', stopListening);
    await client.connect();
    await client.query(SETTINGS_FOR_PG);
    for (const [name, hex] of rows) {
      if (NOT_COPIED.test(name!)) continue;
      const value = Buffer.from(hex!, 'hex').toString();
      await client.query('select pg_catalog.set_config($1, $2, false)', [name, value]);
    }
    // A copied DateStyle has brought the order of day and month, which this keeps.
    await client.query(SETTINGS_FOR_PG);
    return client;
  } catch (error) {
    link.close();
    throw error;
  }
}

function clientOn(link: Link, pg: typeof Pg): Pg.Client {
  const { host, port, user, database, processId } = link.info;
  // The link has its own TLS. Saying so keeps pg from reading these two from the environment.
  const withoutTls = { ssl: false, sslnegotiation: 'postgres' } as const;
  const stream = (): LinkSocket => new LinkSocket(link);
  const client = new pg.Client({ host, port: Number(port), user, database, stream, ...withoutTls });
  // A connection that breaks while idle fails its next query. Unheard, the event would be an uncaught error too.
  client.on('error', () => {});
  return Object.assign(client, { processID: processId });
}
