import type { Plugin } from 'tusq';
import { flags } from './flags.ts';
import { openLink } from './open-link.ts';
import { surroundingsOf } from './surroundings.ts';

export default {
  title: 'Logging in',
  flags,
  environment: [{ name: 'PGHOST, PGPORT, PGUSER, ...', summary: "Connection parameters, by libpq's names." }],
  connector: (request, shell) => openLink(request, surroundingsOf(shell)),
} satisfies Plugin;
