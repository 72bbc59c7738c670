import type { Plugin } from 'tusq';
import { crosstabview } from './crosstab.ts';
import { describeColumns, gdesc } from './gdesc.ts';
import { g, gexec, gset, gx } from './go.ts';
import { errverbose, timing } from './reports.ts';
import { query } from './subcommands.ts';
import { watch } from './watch.ts';
import { watchInterval } from './watch-interval.ts';

export default {
  title: 'Sending queries',
  commands: [g, gx, gset, gexec, gdesc, watch, crosstabview, errverbose, timing],
  subcommands: [query],
  describeColumns,
  variables: [watchInterval],
  environment: [{ name: 'PSQL_WATCH_PAGER', summary: 'The pager for a watched query.' }],
} satisfies Plugin;
