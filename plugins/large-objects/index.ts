import type { Plugin } from 'tusq';
import { describe, exportObject, importObject, list, unlink } from './commands.ts';
import { subcommands } from './subcommands.ts';

export default {
  title: 'Large objects',
  commands: [importObject, exportObject, list, describe, unlink],
  subcommands,
} satisfies Plugin;
