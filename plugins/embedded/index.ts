import { isAbsolute } from 'node:path';
import type { ConnectionSource, Plugin } from 'tusq';
import { platform } from 'tusq/internal';
import { Failure } from 'tusq/kit';
import { locateBinaries } from './binaries.ts';
import { openLoopbackServer } from './loopback/open-server.ts';
import { openServer } from './open-server.ts';
import { SUPERUSER } from './server.ts';

export { keepServer } from './loopback/open-server.ts';

/** The user's `PG*` variables are meant for other servers, so each one that could spoil this connection is overridden. */
const PARAMETERS = {
  hostaddr: '',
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
  async open(value, { program, system, output, interruption, fail }) {
    const directory = value === undefined ? undefined : system.locate(system.expandHome(value)).toString();
    if (directory !== undefined && !isAbsolute(directory)) {
      fail('PostgreSQL needs the full path of its folder, and the working directory cannot be reached by its path', {
        hint: 'Give --embedded the full path of a folder that you can reach.',
      });
    }
    try {
      const open = platform.network.hasUnixSockets ? openServer : openLoopbackServer;
      const installation = await locateBinaries({ program, system, output });
      const request = { installation, directory, env: system.env, signal: interruption.signal };
      const { parameters, release } = await open(request);
      return { parameters: { ...PARAMETERS, ...parameters }, close: release };
    } catch (error) {
      if (interruption.requested) return fail();
      if (error instanceof Failure) throw error;
      const { path } = error as NodeJS.ErrnoException;
      const reason = path ? `${path}: ${system.explain(error)}` : system.explain(error);
      return fail(`could not open the embedded database: ${reason}`);
    }
  },
};

export default { title: 'Embedded server', connectionSources: [embedded] } satisfies Plugin;
