import type { ConnectionSource, Plugin, PluginInfo } from '../api/index.ts';

export const API_VERSION = 1;

export type SourceInfo = Omit<ConnectionSource, 'open'>;

/** What the index holds of a plugin: enough to know when it must be loaded. */
export interface IndexedPlugin extends PluginInfo {
  /** Its main module; for a built-in one, relative to tusq's own folder. */
  readonly module: string;
  readonly replacedFormats: readonly string[];
  /** The formats that dress command tags. */
  readonly statusFormats: readonly string[];
  readonly hooks: readonly ('always' | 'prompt')[];
  readonly sources: readonly SourceInfo[];
  readonly completes: boolean;
  readonly showsProgress: boolean;
}

export type PluginIdentity = Pick<IndexedPlugin, 'name' | 'packageName' | 'version' | 'builtIn' | 'module'>;

/** `tusq-plugin-hello` and `@acme/tusq-plugin-hello` are both `hello`. */
export function shortName(packageName: string): string {
  return packageName.replace(/^(@[^/]+\/)?tusq-plugin-/, '');
}

export function indexEntry(identity: PluginIdentity, plugin: Plugin): IndexedPlugin {
  const formats = plugin.formats ?? [];
  return {
    ...identity,
    title: plugin.title,
    commands: (plugin.commands ?? []).map(dataOf),
    subcommands: (plugin.subcommands ?? []).map(dataOf),
    variables: plugin.variables ?? [],
    formats: formats.map(({ name }) => name),
    replacedFormats: formats.filter(({ replaces }) => replaces).map(({ name }) => name),
    statusFormats: formats.filter((format) => 'status' in format).map(({ name }) => name),
    hooks: (plugin.hooks ?? []).map(({ when }) => when ?? 'always'),
    sources: (plugin.connectionSources ?? []).map(({ summary, flag, prefix }) => ({ summary, flag, prefix })),
    completes: (plugin.completers ?? []).length > 0,
    showsProgress: plugin.progress !== undefined,
  };
}

function dataOf<Declaration>(declaration: Declaration): Omit<Declaration, 'run'> {
  return JSON.parse(JSON.stringify(declaration)) as Declaration;
}

/** The plugin that a module exports, whether it is an ES module or a CommonJS one. */
export function exportedPlugin(exports: unknown): Plugin {
  const plugin = (exports as { default?: unknown } | undefined)?.default ?? exports;
  if (typeof (plugin as Partial<Plugin> | undefined)?.title === 'string') return plugin as Plugin;
  throw new Error('its default export is not a plugin with a title');
}
