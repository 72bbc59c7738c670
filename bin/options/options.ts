import type { Extension } from '../../core/registry/plugin-index.ts';
import type { PluginRegistry } from '../../core/registry/registry.ts';
import { RESERVED_NAMES } from '../discovery/reserved-names.ts';
import type { Needs } from '../system/parts.ts';
import { getopt } from './getopt.ts';
import { emptyInvocation, type Invocation } from './invocation.ts';
import { Group, OWN_OPTIONS, type Option } from './own-options.ts';

/** Returns the program's options and the plugins', in the order of the help. */
export function allOptions(registry: PluginRegistry): Option[] {
  const ifFree = (option: Option): Option[] => withoutTakenNames(option, registry);
  const offer = ({ plugin }: Extension<'flags' | 'connectionSources'>, option: Option): Option[] =>
    plugin.builtIn ? ifFree(option) : [option];
  const sources = [...registry.byName('connectionSources')].filter(([name, { info }]) => name !== info.prefix);
  const options = [
    ...OWN_OPTIONS.flatMap(ifFree),
    ...registry.extensions('flags').flatMap((flag) => offer(flag, pluginOption(registry, flag))),
    ...sources.flatMap(([, source]) => offer(source, sourceOption(registry, source))),
  ];
  const groups = new Set(options.map(({ group }) => group));
  return [...groups].flatMap((title) => options.filter(({ group }) => group === title));
}

/** Applies the options in their order, as psql does, and stops at one that only prints something. */
export async function readCommandLine(
  { host, registry, variables, output }: Needs<'host' | 'registry' | 'variables' | 'output'>,
  argv: readonly string[],
): Promise<Invocation> {
  const invocation = emptyInvocation();
  const operands: string[] = [];
  const optionsFirst = host.env.POSIXLY_CORRECT !== undefined;
  for (const word of getopt(argv, allOptions(registry), { optionsFirst })) {
    if ('operand' in word) operands.push(word.operand);
    else await word.flag.apply(word.value ?? '', { invocation, variables, output });
    if (invocation.show) return invocation;
  }
  for (const operand of operands) {
    if (invocation.target === undefined) invocation.target = operand;
    else if (invocation.parameters.user === undefined) invocation.parameters.user = operand;
    else if (!variables.settings.QUIET) output.warn(`extra command-line argument "${operand}" ignored`);
  }
  return invocation;
}

/** Removes from a built-in option the names that installed plugins have taken. Drops the option if none is left. */
function withoutTakenNames(option: Option, registry: PluginRegistry): Option[] {
  function isTaken(name: string): boolean {
    const holders = [registry.byName('flags').get(name), registry.byName('connectionSources').get(name)];
    return holders.some((holder) => holder && !holder.plugin.builtIn) && !RESERVED_NAMES.flags.includes(name);
  }
  const long = option.long.filter((name) => !isTaken(`--${name}`));
  const short = option.short && !isTaken(`-${option.short}`) ? option.short : undefined;
  return short || long.length > 0 ? [{ ...option, long, short }] : [];
}

function pluginOption(registry: PluginRegistry, extension: Extension<'flags'>): Option {
  const apply: Option['apply'] = (value, { invocation }) =>
    registry.call(extension, 'reading the command line', (flag, shell) =>
      flag.apply(value, { ...shell, startUp: invocation }),
    );
  return { ...extension.info, apply };
}

function sourceOption(registry: PluginRegistry, extension: Extension<'connectionSources'>): Option {
  const { flag, summary } = extension.info;
  const apply: Option['apply'] = (value, { invocation }) => {
    invocation.openSource = () =>
      registry.call(extension, 'connecting', (source, shell) => source.open(value || undefined, shell));
  };
  return { long: [flag!.name], value: flag!.valueName, optional: true, summary, group: Group.connect, apply };
}
