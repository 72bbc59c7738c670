import type { Plugin } from 'tusq';
import { create } from './create.ts';
import { install, link, uninstall, update } from './installing.ts';
import { listCommand, listSubcommands } from './list.ts';

export default {
  title: 'Plugins',
  commands: [listCommand],
  subcommands: [...listSubcommands, create, install, link, update, uninstall],
} satisfies Plugin;
