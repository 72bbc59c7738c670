import type { Plugin } from 'tusq';
import { exportObject, importObject, list, unlink } from './commands.ts';
import { subcommands } from './subcommands.ts';

export default {
  title: 'Large objects',
  commands: [importObject, exportObject, list, unlink],
  subcommands,
} satisfies Plugin;
