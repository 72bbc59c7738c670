import type { CommandInfo, ShellFlagInfo, SubcommandInfo, UnavailablePlugin } from '../api/index.ts';
import { givesWay, Names, type Claim } from './names.ts';
import { isNamed, isWorking, type FoundPlugin, type IndexedPlugin } from './plugin-index.ts';

/** The names that built-in plugins keep, whatever is installed. */
export type ReservedNames = Readonly<
  Record<'plugins' | 'commands' | 'subcommands' | 'formats' | 'flags' | 'sources', readonly string[]>
>;

const inViCommandMode = (key: string): string => `${key} of vi's command mode`;

/** The plugins in use, and which of them has each name. It is made from the indexes alone. */
export class Catalog {
  readonly plugins: IndexedPlugin[] = [];
  readonly unavailable: UnavailablePlugin[] = [];
  /** One for each name that is claimed twice, and for each misspelt key. */
  readonly warnings: string[] = [];
  /** The value is the wrapper's place in its plugin. */
  readonly commandWrappers: Claim<number>[] = [];
  readonly subcommands: Names<SubcommandInfo>;
  readonly formats: Names<string>;
  readonly flags: Claim<ShellFlagInfo>[] = [];
  /** By `--flag` or prefix. The value is the source's place in its plugin. */
  readonly sources: Names<number>;
  /** The value is the escape's place in its plugin. */
  readonly promptEscapes = this.names<number>([], (name) => `prompt escape %{${name}}`);
  /** The value is the binding's place in its plugin. */
  readonly keyBindings = this.names<number>([], (name) => `key binding "${name}"`);
  private readonly keys = this.names<number>([], (name) => `key ${name}`);
  private readonly flagNames: Names<ShellFlagInfo>;
  private readonly reserved: ReservedNames;
  private claimedCommands: Names<CommandInfo> | undefined;

  constructor(foundPlugins: readonly FoundPlugin[], switchedOff: readonly string[], reserved: ReservedNames) {
    this.reserved = reserved;
    this.subcommands = this.names(reserved.subcommands, (name) => `subcommand "${name}"`);
    this.formats = this.names(reserved.formats, (name) => `format "${name}"`);
    this.flagNames = this.names(reserved.flags, (name) => `flag ${name}`);
    this.sources = this.names(reserved.sources, (name) => `connection source "${name}"`);

    const seen = new Map<string, FoundPlugin>();
    for (const found of foundPlugins) {
      const { name, packageName, builtIn } = found;
      const holder = seen.get(name);
      const isTaken = holder !== undefined && !givesWay(holder, found, name, reserved.plugins);
      if (!isTaken) seen.set(name, found);
      if (this.isSwitchedOff(found, foundPlugins, switchedOff))
        this.unavailable.push({ name, packageName, builtIn, problem: undefined });
      else if (isTaken) this.unavailable.push({ name, packageName, builtIn, problem: 'another plugin has that name' });
      else if (isWorking(found)) this.add(found);
      else this.unavailable.push(found);
    }
    // Clashes are reported at start-up. The build has seen to it that the built-in plugins have none among themselves.
    if (this.plugins.some(({ builtIn }) => !builtIn)) this.claimCommands();
  }

  /** Who has which backslash command. It is worked out when first asked for. */
  claimCommands(): Names<CommandInfo> {
    if (this.claimedCommands) return this.claimedCommands;
    const names = this.names<CommandInfo>(this.reserved.commands, (name) => `\\${name}`);
    for (const plugin of this.plugins) {
      for (const value of plugin.commands) {
        for (const name of [value.name, ...(value.aliases ?? [])]) names.claim(name, { plugin, value }, value.replaces);
      }
    }
    this.claimedCommands = names;
    return names;
  }

  /** Whether an installed plugin has `-x` or `--flag`, so that the shell's own options must do without it. */
  isFlagGivenUp(name: string): boolean {
    const holders = [this.flagNames.claims.get(name), this.sources.claims.get(name)];
    const isInstalled = holders.some((claim) => claim && !claim.plugin.builtIn);
    return isInstalled && !this.reserved.flags.includes(name);
  }

  /** Where a built-in plugin shares its name with an installed one, the configuration means the installed one. */
  private isSwitchedOff(
    found: FoundPlugin,
    foundPlugins: readonly FoundPlugin[],
    switchedOff: readonly string[],
  ): boolean {
    if (switchedOff.length === 0) return false;
    const namesakes = foundPlugins.filter(
      (other) => other.name === found.name && givesWay(found, other, found.name, this.reserved.plugins),
    );
    const isOwn = (name: string): boolean => !namesakes.some((other) => isNamed(other, name));
    return switchedOff.some((name) => isNamed(found, name) && isOwn(name));
  }

  private add(plugin: IndexedPlugin): void {
    this.plugins.push(plugin);
    for (const warning of plugin.warnings ?? []) this.warnings.push(`plugin "${plugin.name}": ${warning}`);
    for (const value of plugin.wrappedCommands.keys()) this.commandWrappers.push({ plugin, value });
    for (const value of plugin.subcommands) this.subcommands.claim(value.name, { plugin, value }, value.replaces);
    for (const value of plugin.formats)
      this.formats.claim(value, { plugin, value }, plugin.replacedFormats.includes(value));
    for (const value of plugin.flags) {
      const names = [...(value.short ? [`-${value.short}`] : []), ...value.long.map((name) => `--${name}`)];
      const granted = names.map((name) => this.flagNames.claim(name, { plugin, value }, false));
      if (!granted.includes(false)) this.flags.push({ plugin, value });
    }
    for (const [value, { name }] of plugin.promptEscapes.entries()) {
      this.promptEscapes.claim(name, { plugin, value }, false);
    }
    for (const [value, { name, keys, viCommandKeys = [] }] of plugin.keyBindings.entries()) {
      if (!this.keyBindings.claim(name, { plugin, value }, false)) continue;
      for (const key of [...keys, ...viCommandKeys.map(inViCommandMode)])
        this.keys.claim(key, { plugin, value }, false);
    }
    for (const [value, { flag, prefix }] of plugin.sources.entries()) {
      if (flag) this.sources.claim(`--${flag.name}`, { plugin, value }, false);
      if (prefix) this.sources.claim(prefix, { plugin, value }, false);
    }
  }

  private names<Value>(reserved: readonly string[], describe: (name: string) => string): Names<Value> {
    return new Names(reserved, describe, (message) => this.warnings.push(message));
  }
}
