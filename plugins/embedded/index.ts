import type { ConnectionSource, Plugin } from 'tusq';
import { EmbeddedError } from './embedded-error.ts';
import { openServer } from './open-server.ts';
import { PORT, SUPERUSER } from './server.ts';

/** The user's `PG*` variables are meant for other servers, so all that could keep this one out is spelled out. */
const PARAMETERS = {
  hostaddr: '',
  port: PORT,
  user: SUPERUSER,
  dbname: 'postgres',
  channel_binding: 'disable',
  gssencmode: 'disable',
  require_auth: '',
  requirepeer: '',
  target_session_attrs: 'any',
};

const embedded: ConnectionSource = {
  summary: 'Use a private PostgreSQL server: a throwaway one, or the one kept in DIR.',
  flag: { name: 'embedded', valueName: 'DIR' },
  async open(value, { system, interruption, fail }) {
    const directory = value === undefined ? undefined : system.locate(system.expandHome(value)).toString();
    try {
      const server = await openServer(directory, system.env, interruption.signal);
      return { parameters: { ...PARAMETERS, host: server.socketDirectory }, close: () => server.leave() };
    } catch (error) {
      if (interruption.requested) return fail();
      if (error instanceof EmbeddedError) return fail(error.message, error.advice);
      const { path } = error as NodeJS.ErrnoException;
      return fail(`could not open the embedded database: ${path ? `${path}: ` : ''}${system.explain(error)}`);
    }
  },
};

export default { title: 'Embedded server', connectionSources: [embedded] } satisfies Plugin;
