import type { Printing, VariableInfo, Variables } from '../../core/api/index.ts';
import type { PluginRegistry } from '../../core/registry/registry.ts';
import { hasSubcommands } from './subcommand-names.ts';
import type { Host } from '../system/host.ts';
import { allOptions } from './options.ts';
import type { Option } from './own-options.ts';

/** One line of the help: a name and its description. */
type Entry = Pick<VariableInfo, 'name' | 'summary'>;

const ENVIRONMENT: readonly Entry[] = [
  { name: 'COLUMNS', summary: "The terminal's width, for wrapped and automatically expanded tables." },
  { name: 'NO_COLOR', summary: 'Turns colour off.' },
  { name: 'PSQL_PAGER, PAGER', summary: 'The pager; the first that is set is used.' },
  { name: 'PSQLRC', summary: "The user's start-up script." },
  { name: 'TMPDIR', summary: 'Where temporary files go.' },
  { name: 'TUSQ_CONFIG_DIR', summary: "The folder of the user's configuration file." },
  { name: 'TUSQ_DATA_DIR', summary: 'Where installed plugins are kept.' },
  { name: 'TUSQ_DEBUG', summary: "Set to 1, adds the stack to a plugin's error." },
];

export function optionsHelp(host: Host, registry: PluginRegistry): string {
  const groups = new Map<string, Entry[]>();
  for (const option of allOptions(registry)) {
    const entry = { name: synopsis(option), summary: option.summary };
    groups.set(option.group, [...(groups.get(option.group) ?? []), entry]);
  }
  const usage = ['[OPTION]... [DBNAME [USERNAME]]'];
  const subcommands = [...registry.byName('subcommands').values()].map(({ info }) => info);
  const shown = subcommands.filter(({ hidden }) => !hidden);
  if (hasSubcommands(host) && shown.length > 0) {
    usage.push('SUBCOMMAND [--help] ...');
    groups.set('Subcommands', byName(shown));
  }
  const synopses = usage.map((line) => `  ${host.programName} ${line}\n`).join('');
  return `${host.programName} is a PostgreSQL shell.\n\nUsage:\n${synopses}\n${sections([...groups])}`;
}

export function variablesHelp(variables: Variables, registry: PluginRegistry, printing: Printing): string {
  const declared = (point: 'variables' | 'environment'): Entry[] => registry.extensions(point).map(({ info }) => info);
  return sections([
    ['Variables', byName([...variables.special, ...declared('variables')])],
    ['Print settings', printing.settings],
    ['Environment', byName([...ENVIRONMENT, ...declared('environment')])],
  ]);
}

function sections(groups: readonly [title: string, entries: readonly Entry[]][]): string {
  const width = Math.max(...groups.flatMap(([, entries]) => entries.map(({ name }) => name.length)));
  const line = ({ name, summary }: Entry): string => `  ${name.padEnd(width)}  ${summary}\n`;
  const filled = groups.filter(([, entries]) => entries.length > 0);
  return filled.map(([title, entries]) => `${title}:\n${entries.map(line).join('')}`).join('\n');
}

function synopsis({ short, long: [long], value, optional }: Option): string {
  const letter = short ? `-${short}` : '  ';
  const separator = short ? ', ' : '  ';
  const names = long ? `${letter}${separator}--${long}` : letter;
  if (value === undefined) return names;
  return optional ? `${names}[=${value}]` : `${names}=${value}`;
}

function byName(entries: readonly Entry[]): Entry[] {
  return entries.toSorted((one, other) => (one.name < other.name ? -1 : 1));
}
