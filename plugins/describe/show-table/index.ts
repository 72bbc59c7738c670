import type { Plugin } from 'tusq';
import { command, fail, showDefinition } from 'tusq/kit';
import { tableDefinition } from './definition.ts';

const showTable = command({
  name: 'st',
  suffixes: '+',
  summary: 'Show the statements that create a table, and with + number their lines.',
  usage: 'TABLE',
  args: { name: { lex: 'line', trimSemicolons: true, complete: 'truncatable' } },
  async run(context) {
    const { args, database } = context;
    if (args.name === undefined) fail('table name is required');
    const definition = await tableDefinition(database, args.name);
    await showDefinition(context, definition);
  },
});

export default { title: 'Recreating a table', commands: [showTable] } satisfies Plugin;
