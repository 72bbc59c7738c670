import type { Plugin } from 'tusq';
import { crosstabview } from './crosstab.ts';
import { g, gdesc, gexec, gset, gx } from './go.ts';
import { errverbose, timing } from './reports.ts';
import { query } from './subcommands.ts';
import { watch } from './watch.ts';

export default {
  title: 'Sending queries',
  commands: [g, gx, gset, gexec, gdesc, watch, crosstabview, errverbose, timing],
  subcommands: [query],
} satisfies Plugin;
