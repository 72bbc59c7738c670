import type { Engine } from '../../core/engine.ts';
import { hasSubcommands } from '../subcommands/select.ts';
import { optionGroups, type Option } from './options.ts';

type Entry = readonly [term: string, summary: string];

const ENVIRONMENT: readonly Entry[] = [
  ['PGHOST, PGPORT, PGUSER, ...', "Connection parameters, by libpq's names."],
  ['COLUMNS', "The terminal's width, for wrapped and automatically expanded tables."],
  ['NO_COLOR', 'Turns colour off.'],
  ['PSQL_EDITOR, EDITOR, VISUAL', 'The editor; the first that is set is used.'],
  ['PSQL_EDITOR_LINENUMBER_ARG', 'What the editor wants before a line number.'],
  ['PSQL_HISTORY', 'The history file.'],
  ['PSQL_PAGER, PAGER', 'The pager; the first that is set is used.'],
  ['PSQL_WATCH_PAGER', 'The pager for a watched query.'],
  ['PSQLRC', "The user's start-up script."],
  ['SHELL', 'The shell to escape to.'],
  ['TUSQ_CONFIG_DIR', "The folder of the user's configuration file."],
  ['TUSQ_DATA_DIR', 'Where installed plugins are kept.'],
  ['TMPDIR', 'Where temporary files go.'],
];

function sections(groups: Readonly<Record<string, readonly Entry[]>>): string {
  const width = Math.max(...Object.values(groups).flatMap((entries) => entries.map(([term]) => term.length)));
  return Object.entries(groups)
    .map(
      ([title, entries]) =>
        `${title}:\n${entries.map(([term, summary]) => `  ${term.padEnd(width)}  ${summary}\n`).join('')}`,
    )
    .join('\n');
}

function synopsis({ short, long: [long], value, optional }: Option): string {
  const names = [short ? `-${short}` : '  ', long && `--${long}`].filter(Boolean).join(short ? ', ' : '  ');
  return names + (value === undefined ? '' : optional ? `[=${value}]` : `=${value}`);
}

export function optionsHelp(engine: Engine): string {
  const { programName } = engine.host;
  const groups = Object.entries(optionGroups(engine)).map(
    ([title, options]) => [title, options.map((option): Entry => [synopsis(option), option.summary])] as const,
  );
  const usage = [`[OPTION]... [DBNAME [USERNAME]]`];
  const subcommands = engine.registry.subcommands.map(({ value }): Entry => [value.name, value.summary]);
  if (hasSubcommands(engine.host) && subcommands.length > 0) {
    usage.push('SUBCOMMAND [--help] ...');
    groups.push(['Subcommands', subcommands.sort(([a], [b]) => (a < b ? -1 : 1))]);
  }
  const synopses = usage.map((line) => `  ${programName} ${line}\n`).join('');
  return `${programName} is a PostgreSQL shell.\n\nUsage:\n${synopses}\n${sections(Object.fromEntries(groups))}`;
}

export function variablesHelp({ variables, registry, printing }: Engine): string {
  const entry = ({ name, summary }: { name: string; summary: string }): Entry => [name, summary];
  return sections({
    Variables: [...variables.special, ...registry.plugins.flatMap((plugin) => plugin.variables)].map(entry),
    'Print settings': printing.settings.map(entry),
    Environment: ENVIRONMENT,
  });
}
