import type { Plugin } from 'tusq';
import { flags } from './flags.ts';
import { openLink } from './open-link.ts';
import { connectContext } from './context.ts';

export default {
  title: 'Logging in',
  flags,
  environment: [{ name: 'PGHOST, PGPORT, PGUSER, ...', summary: "Connection parameters, by libpq's names." }],
  connector(request, shell) {
    const { tunnel, sessionDefaults } = request;
    return openLink(request, { ...connectContext(shell), tunnel, sessionDefaults });
  },
} satisfies Plugin;
