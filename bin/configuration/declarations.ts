import type { ConfigurationSection, ConnectionKey, OpenedSource } from '../../core/api/index.ts';
import { fail, messageOf } from '../../core/errors.ts';
import { Catalog, clashWarning } from '../../core/registry/catalog.ts';
import type { Declaration, Extension, FoundPlugin, IndexedPlugin } from '../../core/registry/plugin-index.ts';
import { extensionsOf, isWorking } from '../../core/registry/plugin-index.ts';
import type { PluginRegistry } from '../../core/registry/registry.ts';
import { parseValue } from '../../plugins/kit/configuration/parse-value.ts';
import { CATALOG_RULES } from '../discovery/extension-points.ts';

export interface PluginAccess {
  readonly registry: Pick<PluginRegistry, 'load' | 'call' | 'callNow'>;
  warn(message: string): void;
}

/** The two extension points that declare something for the configuration file, with what a warning calls it. */
const NOUNS = { configuration: 'configuration section', connectionKeys: 'connection key' };
type Kind = keyof typeof NOUNS;

/** The sections and connection keys that plugins declare. Their names come from the index, which loads no plugin. */
export class Declarations {
  /** The plugins that could not be inspected, so that their declarations are unknown. */
  readonly broken: readonly FoundPlugin[];
  readonly connectionKeys: readonly ConnectionKey[];
  private readonly inUse: readonly IndexedPlugin[];
  private readonly unloadable = new Set<IndexedPlugin>();
  private readonly sections: ReadonlyMap<string, Extension<'configuration'>>;

  constructor(
    readonly access: PluginAccess,
    foundPlugins: readonly FoundPlugin[],
    switchedOff: readonly string[],
  ) {
    this.broken = foundPlugins.filter((found) => !isWorking(found));
    this.inUse = new Catalog(foundPlugins, switchedOff, CATALOG_RULES).plugins;
    const plugins = foundPlugins.filter(isWorking);
    this.sections = this.assignNames(plugins, 'configuration');
    const keys = this.assignNames(plugins, 'connectionKeys');
    this.connectionKeys = [...keys.values()].map((key) => this.lazyKey(key));
  }

  get sectionNames(): string[] {
    return [...this.sections.keys()];
  }

  /** Loads the section's plugin. Returns `undefined` if the section is to be ignored. */
  section(name: string): ConfigurationSection | undefined {
    const extension = this.sections.get(name);
    return extension && this.load(extension);
  }

  merge(name: string, below: unknown, above: unknown): unknown {
    const section = this.section(name);
    const extension = this.sections.get(name);
    if (!extension || !section?.merge) return above;
    return this.access.registry.callNow(extension, `merging "${name}"`, () => section.merge?.(below, above));
  }

  /**
   * An installed plugin that is switched off must not be run. A built-in one is still asked, because
   * `configuration.connections`, `queries` and `colours` have their values whichever plugins are on.
   */
  private mayLoad(plugin: IndexedPlugin): boolean {
    return plugin.builtIn || this.inUse.includes(plugin);
  }

  private assignNames<Point extends Kind>(plugins: IndexedPlugin[], point: Point): Map<string, Extension<Point>> {
    const byName = new Map<string, Extension<Point>>();
    for (const extension of plugins.flatMap((plugin) => extensionsOf(plugin, point))) {
      const { name } = extension.info as { name: string };
      const holder = byName.get(name)?.plugin;
      if (!holder || !this.mayLoad(holder)) {
        byName.set(name, extension);
      } else if (this.mayLoad(extension.plugin)) {
        this.access.warn(clashWarning(extension.plugin, `${NOUNS[point]} "${name}"`, holder));
      }
    }
    return byName;
  }

  private load<Point extends Kind>(extension: Extension<Point>): Declaration<Point> | undefined {
    const { plugin } = extension;
    if (!this.mayLoad(plugin) || this.unloadable.has(plugin)) return undefined;
    try {
      return this.access.registry.load(extension);
    } catch (error) {
      this.unloadable.add(plugin);
      this.access.warn(`${messageOf(error)}; its configuration is ignored`);
      return undefined;
    }
  }

  /** Returns a proxy for a key, so that its plugin is loaded only if a connection has the key. */
  private lazyKey(extension: Extension<'connectionKeys'>): ConnectionKey {
    const { registry } = this.access;
    const { plugin } = extension;
    const { name, summary } = extension.info;
    const doing = `connection key "${name}"`;
    const declared = (): ConnectionKey | undefined => this.load(extension);
    return {
      name,
      summary,
      schema(input) {
        const key = declared();
        return key && parseValue(key.schema, input, undefined);
      },
      remark: (value) => declared() && registry.callNow(extension, doing, (key) => checkRemark(key.remark?.(value))),
      variables: (value) => (declared() && registry.callNow(extension, doing, (key) => key.variables?.(value))) ?? {},
      open: (value, context) => {
        const key = declared();
        if (!key?.open) return context.source;
        if (!this.inUse.includes(plugin)) {
          if (value === false) return context.source;
          // Such a key asks for a tunnel or a safeguard, which must not be left out unnoticed.
          fail(`connection "${context.connectionName}" has "${name}", which needs the plugin "${plugin.name}"`, {
            hint: 'Take the plugin out of plugins.disabled, or the key out of the connection.',
          });
        }
        return registry.call(extension, doing, async () => checkSource(await key.open?.(value, context)));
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
