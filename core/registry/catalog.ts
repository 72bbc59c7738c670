import type { CommandInfo, ShellFlagInfo, SubcommandInfo, UnavailablePlugin } from '../api/index.ts';
import { Names, type Claim } from './names.ts';
import type { Finding, IndexedPlugin } from './plugin-index.ts';

const inViCommandMode = (key: string): string => `${key} of vi's command mode`;

/** The plugins in use, and which of them has each name. It is made from the indexes alone. */
export class Catalog {
  readonly plugins: IndexedPlugin[] = [];
  readonly unavailable: UnavailablePlugin[] = [];
  /** One message for each name that is claimed twice. */
  readonly clashes: string[] = [];
  readonly commands = this.names<CommandInfo>((name) => `\\${name}`);
  /** The value is the wrapper's place in its plugin. */
  readonly commandWrappers: Claim<number>[] = [];
  readonly subcommands = this.names<SubcommandInfo>((name) => `subcommand "${name}"`);
  readonly formats = this.names<string>((name) => `format "${name}"`);
  readonly flags: Claim<ShellFlagInfo>[] = [];
  private readonly flagNames = this.names<ShellFlagInfo>((name) => `flag ${name}`);
  /** By `--flag` or prefix. The value is the source's place in its plugin. */
  readonly sources = this.names<number>((name) => `connection source "${name}"`);
  /** The value is the escape's place in its plugin. */
  readonly promptEscapes = this.names<number>((name) => `prompt escape %{${name}}`);
  /** The value is the binding's place in its plugin. */
  readonly keyBindings = this.names<number>((name) => `key binding "${name}"`);
  private readonly keys = this.names<number>((name) => `key ${name}`);

  constructor(findings: readonly Finding[], switchedOff: readonly string[]) {
    const seen = new Set<string>();
    for (const found of findings) {
      const { name, packageName, builtIn } = found;
      const isTaken = seen.has(name);
      seen.add(name);
      if (switchedOff.includes(name) || switchedOff.includes(packageName))
        this.unavailable.push({ name, packageName, builtIn, problem: undefined });
      else if (isTaken) this.unavailable.push({ name, packageName, builtIn, problem: 'another plugin has that name' });
      else if ('module' in found) this.add(found);
      else this.unavailable.push(found);
    }
  }

  private add(plugin: IndexedPlugin): void {
    this.plugins.push(plugin);
    for (const value of plugin.commands) {
      for (const name of [value.name, ...(value.aliases ?? [])])
        this.commands.claim(name, { plugin, value }, value.replaces);
    }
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

  private names<Value>(describe: (name: string) => string): Names<Value> {
    return new Names(describe, (message) => this.clashes.push(message));
  }
}
