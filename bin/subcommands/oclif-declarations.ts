// Converts our declarations to oclif's. These are plain objects, because oclif's `Flags` would load all of its help.
import type { Command, Interfaces } from '@oclif/core';
import type { FlagInfo, SubcommandInfo } from '../../core/api/index.ts';
import { ownFlags } from '../options/subcommand-flags.ts';

/** Hides the dash at the start of a flag's value from oclif's parser. No word of a command line can hold it. */
export const MASK = '\0';

export const commandId = (name: string): string => name.replaceAll(' ', ':');

const unmask = (text: string): Promise<string> => Promise.resolve(text.replace(MASK, ''));
const keep = (isOn: boolean): Promise<boolean> => Promise.resolve(isOn);

function oclifFlag(flag: FlagInfo, helpGroup?: string): Interfaces.FlagInput[string] {
  const { long, short, summary, value, values, required, many = false, optional } = flag;
  const [name = '', ...aliases] = long;
  const common = { name, aliases, summary, helpGroup, char: short as Interfaces.AlphabetLowercase | undefined };
  if (optional || value === undefined) {
    // oclif has no optional values, so it takes such a flag for a switch.
    const helpLabel = optional ? `--${name}[=${value}]` : undefined;
    return { ...common, type: 'boolean', helpLabel, allowNo: false, parse: keep };
  }
  const accepted = { options: values, helpValue: values ? undefined : value, multiple: many, multipleNonGreedy: many };
  return { ...common, ...accepted, type: 'option', required, input: [], parse: unmask };
}

export function oclifFlags(own: readonly FlagInfo[], shared: readonly FlagInfo[]): Interfaces.FlagInput {
  const flags = [
    ...own.map((flag) => oclifFlag(flag)),
    ...shared.map((flag) => oclifFlag({ ...flag, many: flag.long.includes('set') }, 'COMMON')),
  ];
  return Object.fromEntries(flags.map((flag) => [flag.name, flag]));
}

export function oclifArgs({ args = {} }: SubcommandInfo): Interfaces.ArgInput {
  const entries = Object.entries(args).map(([name, { summary, required, many, values }]) => {
    const accepted = { required, multiple: many, options: values && [...values] };
    // By default, oclif takes a missing argument from standard input.
    return [name, { ...accepted, name, description: summary, ignoreStdin: true, input: [], parse: unmask }];
  });
  return Object.fromEntries(entries) as Interfaces.ArgInput;
}

/** Describes a subcommand in the form of oclif's manifest, which oclif's help reads too. */
export function manifestEntry(subcommand: SubcommandInfo, shared: readonly FlagInfo[] = []): Command.Cached {
  return {
    id: commandId(subcommand.name),
    summary: subcommand.summary,
    description: subcommand.description,
    examples: subcommand.examples?.map((example) => `$ ${example}`),
    args: oclifArgs(subcommand),
    flags: oclifFlags(ownFlags(subcommand), shared),
    aliases: [],
    hiddenAliases: [],
    hidden: subcommand.hidden ?? false,
  };
}
