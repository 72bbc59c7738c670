import type { PluginInfo, Shell } from 'tusq';
import { command, subcommand } from 'tusq/kit';

const LINE_WIDTH = 56;

/** A line each for the commands, subcommands and formats that a plugin provides. */
export function describeFeatures({ commands, subcommands, formats }: PluginInfo): string[] {
  const shown = subcommands.filter(({ hidden }) => !hidden);
  return [
    commands.map(({ name }) => `\\${name}`).join(' '),
    shown.length > 0 ? `subcommands: ${shown.map(({ name }) => name).join(', ')}` : '',
    formats.length > 0 ? `formats: ${formats.join(', ')}` : '',
  ].filter(Boolean);
}

/** Breaks a line at the last space that keeps each piece within the width. */
function wrap(line: string): string {
  const piece = new RegExp(`(.{1,${LINE_WIDTH}})(?: |$)`, 'g');
  return line.replace(piece, '$1\n').trimEnd();
}

function printPlugins({ registry, printing }: Shell): Promise<void> {
  const origin = (builtIn: boolean): string => (builtIn ? 'built-in' : 'installed');
  const working = registry.plugins.map((plugin) => [
    plugin.name,
    plugin.version,
    origin(plugin.builtIn),
    describeFeatures(plugin).map(wrap).join('\n') || plugin.title,
  ]);
  const others = registry.unavailable.map(({ name, builtIn, problem }) => [
    name,
    '',
    origin(builtIn),
    problem ? wrap(`left out: ${problem}`) : 'switched off',
  ]);
  return printing.print({
    title: 'Plugins',
    columns: ['Name', 'Version', 'Origin', 'Provides'],
    rows: [...working, ...others],
  });
}

const summary = 'List the built-in and installed plugins, with their commands.';

export const listCommand = command({ name: 'plugins', summary, run: printPlugins });

const list = subcommand({
  name: 'plugins',
  summary,
  examples: ['tusq plugins'],
  flags: { format: { summary: 'The output format.', value: 'FORMAT', setsFormat: true } },
  connects: false,
  run: printPlugins,
});

export const listSubcommands = [
  list,
  {
    ...list,
    name: 'plugins list',
    summary: 'The same as "plugins" alone.',
    examples: ['tusq plugins list --format csv'],
  },
];
