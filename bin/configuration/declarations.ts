import type { ConfigurationSection, ConnectionKey, OpenedSource, Plugin } from '../../core/api/index.ts';
import { fail, messageOf } from '../../core/errors.ts';
import { Catalog } from '../../core/registry/catalog.ts';
import { clashWarning } from '../../core/registry/names.ts';
import { isWorking, type FoundPlugin, type IndexedPlugin } from '../../core/registry/plugin-index.ts';
import type { PluginRegistry } from '../../core/registry/registry.ts';
import { parseValue } from '../../plugins/kit/configuration/parse-value.ts';
import { RESERVED_NAMES } from '../discovery/reserved-names.ts';

export interface PluginAccess {
  readonly registry: Pick<PluginRegistry, 'load' | 'call' | 'callNow'>;
  warn(message: string): void;
}

/** The two lists of a plugin that declare something for the configuration file. */
type Kind = 'configuration' | 'connectionKeys';

const NOUNS = { configuration: 'configuration section', connectionKeys: 'connection key' };

/** The sections and connection keys that plugins declare. Their names come from the index, which loads no plugin. */
export class Declarations {
  /** The plugins that could not be inspected, so that nobody knows what they declare. */
  readonly broken: readonly FoundPlugin[];
  readonly connectionKeys: readonly ConnectionKey[];
  private readonly access: PluginAccess;
  private readonly inUse = new Set<IndexedPlugin>();
  private readonly unloadable = new Set<IndexedPlugin>();
  private readonly sectionOwners: ReadonlyMap<string, IndexedPlugin>;

  constructor(access: PluginAccess, foundPlugins: readonly FoundPlugin[], switchedOff: readonly string[]) {
    this.access = access;
    this.broken = foundPlugins.filter((found) => !isWorking(found));

    const plugins = foundPlugins.filter(isWorking);
    for (const plugin of new Catalog(foundPlugins, switchedOff, RESERVED_NAMES).plugins) this.inUse.add(plugin);

    this.sectionOwners = this.findOwners(plugins, 'configuration');
    const keyOwners = this.findOwners(plugins, 'connectionKeys');
    this.connectionKeys = [...keyOwners].map(([name, plugin]) => this.lazyKey(name, plugin));
  }

  get sectionNames(): string[] {
    return [...this.sectionOwners.keys()];
  }

  /** Loads the section's plugin. It gives `undefined` if the section is to be passed over. */
  section(name: string): ConfigurationSection | undefined {
    const plugin = this.sectionOwners.get(name);
    return plugin && this.load(plugin)?.configuration?.find((section) => section.name === name);
  }

  merge(name: string, below: unknown, above: unknown): unknown {
    const section = this.section(name);
    const plugin = this.sectionOwners.get(name);
    if (!plugin || !section?.merge) return above;
    return this.access.registry.callNow(plugin, `merging "${name}"`, () => section.merge?.(below, above));
  }

  /**
   * An installed plugin that is switched off must not be run. A built-in one is still asked, because
   * `configuration.connections` and its like hold their values whichever plugins are on.
   */
  private mayLoad(plugin: IndexedPlugin): boolean {
    return plugin.builtIn || this.inUse.has(plugin);
  }

  private findOwners(plugins: readonly IndexedPlugin[], kind: Kind): Map<string, IndexedPlugin> {
    const owners = new Map<string, IndexedPlugin>();
    for (const plugin of plugins) {
      for (const { name } of plugin[kind]) {
        const owner = owners.get(name);
        if (!owner || !this.mayLoad(owner)) {
          owners.set(name, plugin);
        } else if (this.mayLoad(plugin)) {
          this.access.warn(clashWarning(plugin, `${NOUNS[kind]} "${name}"`, owner));
        }
      }
    }
    return owners;
  }

  private load(plugin: IndexedPlugin): Plugin | undefined {
    if (!this.mayLoad(plugin) || this.unloadable.has(plugin)) return undefined;
    try {
      return this.access.registry.load(plugin);
    } catch (error) {
      this.unloadable.add(plugin);
      this.access.warn(`${messageOf(error)}; its configuration is ignored`);
      return undefined;
    }
  }

  /** Stands in for a key, so that its plugin is loaded only if a connection has the key. */
  private lazyKey(name: string, plugin: IndexedPlugin): ConnectionKey {
    const { registry } = this.access;
    const doing = `connection key "${name}"`;
    const { summary } = plugin.connectionKeys.find((key) => key.name === name)!;
    const declared = (): ConnectionKey | undefined =>
      this.load(plugin)?.connectionKeys?.find((key) => key.name === name);
    return {
      name,
      summary,
      schema(input) {
        const key = declared();
        return key && parseValue(key.schema, input, undefined);
      },
      remark: (value) => registry.callNow(plugin, doing, () => checkRemark(declared()?.remark?.(value))),
      variables: (value) => registry.callNow(plugin, doing, () => declared()?.variables?.(value) ?? {}),
      open: (value, context) => {
        const key = declared();
        if (!key?.open) return context.source;
        if (!this.inUse.has(plugin)) {
          if (value === false) return context.source;
          // Such a key stands for a tunnel or a safeguard, which must not be left out unnoticed.
          fail(`connection "${context.connectionName}" has "${name}", which needs the plugin "${plugin.name}"`, {
            hint: 'Take the plugin out of plugins.disabled, or the key out of the connection.',
          });
        }
        return registry.call(plugin, doing, async () => checkSource(await key.open?.(value, context)));
      },
    };
  }
}

function checkRemark(remark: unknown): string | undefined {
  if (remark === undefined || typeof remark === 'string') return remark;
  throw new TypeError('remark must return text or undefined, and cannot be async');
}

/** A forgotten `return` must not connect without the tunnel or the setting that the key asks for. */
function checkSource(source: OpenedSource | undefined): OpenedSource {
  if (source?.parameters) return source;
  throw new Error('open must return a source with parameters');
}
