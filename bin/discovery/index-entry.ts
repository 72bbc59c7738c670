// What the index keeps of a plugin that has been loaded.
import type { LifecycleListener, Plugin, PluginInfo } from '../../core/api/index.ts';
import {
  EXTENSION_POINTS,
  type IndexedListener,
  type IndexedPlugin,
  type LifecycleEvent,
} from '../../core/registry/plugin-index.ts';

export const API_VERSION = 1;

const LIFECYCLE_EVENTS: readonly LifecycleEvent[] = ['starting', 'sessionDefaults', 'connecting', 'disconnected'];

export type PluginIdentity = Pick<IndexedPlugin, 'name' | 'packageName' | 'version' | 'builtIn' | 'module'>;

/** `tusq-plugin-hello` and `@acme/tusq-plugin-hello` are both `hello`. */
export function shortName(packageName: string): string {
  return packageName.replace(/^(@[^/]+\/)?tusq-plugin-/, '');
}

export function indexEntry(identity: PluginIdentity, plugin: Plugin): IndexedPlugin {
  const formats = plugin.formats ?? [];
  const subcommands = (plugin.subcommands ?? []).map(dataOf);
  return {
    ...identity,
    title: plugin.title,
    commands: (plugin.commands ?? []).map(dataOf),
    wrappedCommands: (plugin.commandWrappers ?? []).map(({ command }) => command),
    subcommands: identity.builtIn ? subcommands : subcommands.map(withFormatFlags),
    variables: (plugin.variables ?? []).map((each) => ({ ...dataOf(each), checksAssignments: 'assign' in each })),
    environment: plugin.environment ?? [],
    flags: (plugin.flags ?? []).map(dataOf),
    formats: formats.map(({ name }) => name),
    replacedFormats: formats.filter(({ replaces }) => replaces).map(({ name }) => name),
    statusFormats: formats.filter((format) => 'status' in format).map(({ name }) => name),
    hooks: (plugin.hooks ?? []).map(({ when }) => when ?? 'always'),
    lifecycle: (plugin.lifecycle ?? []).map(indexListener),
    promptEscapes: (plugin.promptEscapes ?? []).map(dataOf),
    keyBindings: (plugin.keyBindings ?? []).map(dataOf),
    relationSections: (plugin.relationSections ?? []).map(dataOf),
    sources: (plugin.connectionSources ?? []).map(({ summary, flag, prefix }) => ({ summary, flag, prefix })),
    logins: Object.keys(plugin.logins ?? {}),
    configuration: (plugin.configuration ?? []).map(({ name, summary }) => ({ name, summary })),
    connectionKeys: (plugin.connectionKeys ?? []).map(({ name, summary }) => ({ name, summary })),
    provides: EXTENSION_POINTS.filter((point) => plugin[point] !== undefined),
  };
}

function indexListener(listener: LifecycleListener): IndexedListener {
  return { whileSet: listener.whileSet, events: LIFECYCLE_EVENTS.filter((event) => listener[event] !== undefined) };
}

/** A declaration without its functions. */
function dataOf<Declaration>(declaration: Declaration): Declaration {
  return JSON.parse(JSON.stringify(declaration)) as Declaration;
}

/** Plugins were first told to mark a format flag by naming its value `FORMAT`, and those must keep working. */
function withFormatFlags(subcommand: PluginInfo['subcommands'][number]): PluginInfo['subcommands'][number] {
  const flags = Object.entries(subcommand.flags ?? {}).map(([key, flag]) => {
    const setsFormat = flag.setsFormat ?? flag.value === 'FORMAT';
    return [key, { ...flag, setsFormat }] as const;
  });
  return { ...subcommand, flags: Object.fromEntries(flags) };
}

/** The plugin that a module exports, whether it is an ES module or a CommonJS one. */
export function exportedPlugin(exports: unknown): Plugin {
  const plugin = (exports as { default?: unknown } | undefined)?.default ?? exports;
  if (typeof (plugin as Partial<Plugin> | undefined)?.title === 'string') return plugin as Plugin;
  throw new Error('its default export is not a plugin with a title');
}

/**
 * The further plugins of a built-in family, by name. They share its package and its bundle, and are listed and switched
 * off one by one.
 */
export function exportedParts(exports: unknown): Readonly<Record<string, Plugin>> {
  return (exports as { parts?: Record<string, Plugin> }).parts ?? {};
}
