import type { FlagInfo, SubcommandInfo } from '../../core/api/index.ts';
import type { Engine } from '../../core/engine.ts';
import { optionGroups, type Option } from '../command-line/options.ts';

const CONNECTION_GROUP = 'Where to connect';

export const dashed = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export function ownFlags({ flags = {} }: SubcommandInfo): FlagInfo[] {
  return Object.entries(flags).map(([key, flag]) => ({ ...flag, long: [dashed(key)] }));
}

/** The shell's options that a subcommand takes too. A name or a letter that it uses itself stays its own. */
export function sharedOptions(engine: Engine, subcommand: SubcommandInfo): Option[] {
  const groups = optionGroups(engine);
  const lettered = (...letters: string[]): Option[] =>
    Object.values(groups).flatMap((options) => options.filter(({ short = '' }) => letters.includes(short)));
  const own = ownFlags(subcommand);
  return (subcommand.connects === false ? lettered('X') : [...groups[CONNECTION_GROUP]!, ...lettered('X', 'q', 'v')])
    .filter(({ long: [name] }) => name !== undefined && !own.some(({ long }) => long.includes(name)))
    .map((option) => (own.some(({ short }) => short === option.short) ? { ...option, short: undefined } : option));
}

export function subcommandFlags(engine: Engine, subcommand: SubcommandInfo): FlagInfo[] {
  const help = { long: ['help'], summary: 'Explain the subcommand.' };
  return [...ownFlags(subcommand), ...sharedOptions(engine, subcommand), help];
}
