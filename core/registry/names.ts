import type { CommandInfo } from '../api/index.ts';
import type { IndexedPlugin } from './plugin-index.ts';

export interface Claim<Value> {
  readonly plugin: IndexedPlugin;
  readonly value: Value;
}

/**
 * Who has which name. The first to ask keeps it, unless a later one says that it replaces it. A built-in plugin gives
 * way to an installed one for every name that is not reserved.
 */
export class Names<Value> {
  readonly claims = new Map<string, Claim<Value>>();
  private readonly reserved: readonly string[];
  private readonly describe: (name: string) => string;
  private readonly onClash: (message: string) => void;

  constructor(reserved: readonly string[], describe: (name: string) => string, onClash: (message: string) => void) {
    this.reserved = reserved;
    this.describe = describe;
    this.onClash = onClash;
  }

  /** Gives whether the claim got the name. */
  claim(name: string, claim: Claim<Value>, replaces: boolean | undefined): boolean {
    const holder = this.claims.get(name)?.plugin;
    if (holder && !replaces && !givesWay(holder, claim.plugin, name, this.reserved)) {
      this.onClash(clashWarning(claim.plugin, this.describe(name), holder));
      return false;
    }
    this.claims.set(name, claim);
    return true;
  }
}

export function clashWarning(claimant: IndexedPlugin, claimed: string, holder: IndexedPlugin): string {
  return `plugin "${claimant.name}": ${claimed} is left to plugin "${holder.name}", which has it already`;
}

type Origin = Pick<IndexedPlugin, 'builtIn'>;

export function givesWay(holder: Origin, claimant: Origin, name: string, reserved: readonly string[]): boolean {
  return holder.builtIn && !claimant.builtIn && !reserved.includes(name);
}

export interface CommandMatch extends Claim<CommandInfo> {
  readonly suffix: string;
}

/** The command with the longest name that `typed` starts with, and that accepts the rest as its suffix. */
export function matchCommand(commands: Names<CommandInfo>, typed: string): CommandMatch | undefined {
  const folded = commands.claims.get(typed.toLowerCase());
  if (folded?.value.anyCase && !commands.claims.has(typed)) return { ...folded, suffix: '' };

  const LONGEST_NAME = 64;
  for (let length = Math.min(typed.length, LONGEST_NAME); length > 0; length -= 1) {
    const claim = commands.claims.get(typed.slice(0, length));
    if (!claim) continue;
    const suffix = typed.slice(length);
    const { suffixes = '', anySuffix } = claim.value;
    if (anySuffix || [...suffix].every((letter) => suffixes.includes(letter))) return { ...claim, suffix };
  }
  return undefined;
}
