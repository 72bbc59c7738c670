import type { Plugin } from 'tusq';
import { command, subcommand } from 'tusq/kit';
import { importFile } from './import.ts';
import { FLAG_WORDS, FLAGS, parseWords } from './options.ts';

const SUMMARY = 'Load a CSV, TSV, JSON or .xlsx file into a new or existing table.';

const importCommand = command({
  name: 'import',
  summary: SUMMARY,
  usage: 'FILE [TABLE] [--OPTION ...]',
  args: {
    file: { required: true, complete: 'file', trimSemicolons: true },
    table: { complete: 'table', trimSemicolons: true },
    rest: { many: true, complete: FLAG_WORDS },
  },
  run(context) {
    const { args, system, fail } = context;
    const words = [args.file, ...(args.table === undefined ? [] : [args.table]), ...args.rest];
    const { names, options } = parseWords(words, fail);
    const [file = fail('\\import: missing required argument'), table, extra] = names;
    if (extra !== undefined) fail(`\\import: unexpected argument "${extra}"`);
    return importFile(context, { file: system.expandHome(file), table, options });
  },
});

const importSubcommand = subcommand({
  name: 'import',
  summary: SUMMARY,
  description: 'Either every row is loaded or none is. What the file leaves ambiguous is refused, never guessed.',
  examples: ['tusq import people.csv --dry-run', 'tusq import orders.csv sales.orders --dates=dmy'],
  args: {
    file: { summary: 'The file, or - for standard input.', required: true },
    table: { summary: 'The table. By default it is named after the file.' },
  },
  flags: FLAGS,
  run: (context) => importFile(context, { ...context.args, options: context.flags }),
});

export default { title: 'Importing', commands: [importCommand], subcommands: [importSubcommand] } satisfies Plugin;
