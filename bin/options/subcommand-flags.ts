import type { FlagInfo, SubcommandInfo } from '../../core/api/index.ts';
import type { PluginRegistry } from '../../core/registry/registry.ts';
import { allOptions } from './options.ts';
import { Group, OWN_OPTIONS, type Option } from './own-options.ts';

export const dashed = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export function ownFlags({ flags = {} }: SubcommandInfo): FlagInfo[] {
  return Object.entries(flags).map(([key, flag]) => ({ ...flag, long: [dashed(key)] }));
}

/** Returns the shell's options that a subcommand also takes, without the names and letters of its own flags. */
export function sharedOptions(registry: PluginRegistry, subcommand: SubcommandInfo): Option[] {
  const connecting = allOptions(registry).filter(({ group }) => group === Group.connect);
  const offered =
    subcommand.connects === false ? optionsWithLetters('X') : [...connecting, ...optionsWithLetters('X', 'q', 'v')];
  const own = ownFlags(subcommand);
  const hasFreeName = ({ long: [name] }: Option): boolean =>
    name !== undefined && !own.some(({ long }) => long.includes(name));
  const hasFreeLetter = (option: Option): boolean => !own.some(({ short }) => short === option.short);
  return offered
    .filter(hasFreeName)
    .map((option) => (hasFreeLetter(option) ? option : { ...option, short: undefined }));
}

export function subcommandFlags(registry: PluginRegistry, subcommand: SubcommandInfo): FlagInfo[] {
  const help = { long: ['help'], summary: 'Explain the subcommand.' };
  return [...ownFlags(subcommand), ...sharedOptions(registry, subcommand), help];
}

function optionsWithLetters(...letters: string[]): Option[] {
  return OWN_OPTIONS.filter(({ short = '' }) => letters.includes(short));
}
