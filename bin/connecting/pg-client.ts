import { createRequire } from 'node:module';
import type * as Pg from 'pg';
import type { Link } from '../../core/api/index.ts';
import type { Needs } from '../system/parts.ts';
import { LinkSocket } from './link-socket.ts';
import { cancelOnCtrlC } from './links.ts';

/**
 * Lists the settings that the user has SET, and then their role. The role comes last, because it may take away the
 * right to change the other settings. Values are in hexadecimal UTF-8, since the two connections may differ in encoding.
 */
const SESSION_SETTINGS = `
  select name, pg_catalog.encode(pg_catalog.convert_to(setting, 'UTF8'), 'hex') from (
    select 1 as step, name, setting from pg_catalog.pg_settings where source operator(pg_catalog.=) 'session'
    union all select 2, 'session_authorization', pg_catalog.current_setting('session_authorization')
    union all select 3, 'role', pg_catalog.current_setting('role')
  ) as settings order by step`;

/** pg can parse values only under these settings. */
const SETTINGS_FOR_PG = "set client_encoding = 'UTF8'; set datestyle = 'ISO'; set intervalstyle = 'postgres'";
/** The settings that pg depends on, and those that belong to the user's present transaction. */
const NOT_COPIED = /^(client_encoding|intervalstyle|transaction_(isolation|read_only|deferrable))$/i;

type PgClientContext = Needs<'host' | 'database' | 'interruption' | 'output'>;

/** Returns a connected pg Client. It runs over a link from the connector, so it logs in as the user's session did. */
export async function openPgClient(context: PgClientContext, openLink: () => Promise<Link>): Promise<Pg.Client> {
  const { rows } = await context.database.query(SESSION_SETTINGS, [], { unlisted: true, lookup: true });
  const link = await openLink();
  try {
    const client = await connectPgClient(context.host.root, link);
    const stopListening = cancelOnCtrlC(context, link);
    client.once('end', stopListening);
    for (const [name, hex] of rows) {
      if (NOT_COPIED.test(name!)) continue;
      const value = Buffer.from(hex!, 'hex').toString();
      await client.query('select pg_catalog.set_config($1, $2, false)', [name, value]);
    }
    // A copied DateStyle may have changed the output format. Setting it back keeps the user's order of day and month.
    await client.query(SETTINGS_FOR_PG);
    return client;
  } catch (error) {
    link.close();
    throw error;
  }
}

/** Returns a pg Client that speaks over `link`. `root` is where tusq is installed. */
export async function connectPgClient(root: string, link: Link): Promise<Pg.Client> {
  // pg is costly to load, so it is required only here.
  const pg = createRequire(`${root}/package.json`)('pg') as typeof Pg;
  const { host, port, user, database, processId } = link.info;
  // The link has its own TLS. Without these two options, pg would look for TLS settings in the environment.
  const withoutTls = { ssl: false, sslnegotiation: 'postgres' } as const;
  const stream = (): LinkSocket => new LinkSocket(link);
  const client = new pg.Client({ host, port: Number(port), user, database, stream, ...withoutTls });
  // A connection that breaks while idle fails its next query. Without a listener, the event would crash the process.
  client.on('error', () => {});
  await client.connect();
  await client.query(SETTINGS_FOR_PG);
  return Object.assign(client, { processID: processId });
}
