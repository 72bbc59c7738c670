import type { Plugin } from 'tusq';
import { copy } from './copy.ts';
import { exportRows } from './subcommands.ts';

export default { title: 'Copying data', commands: [copy], subcommands: [exportRows] } satisfies Plugin;
