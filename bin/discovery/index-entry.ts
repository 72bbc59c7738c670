// Makes the index entry of a plugin that has been loaded.
import type { Plugin } from '../../core/api/index.ts';
import { declarationsOf, type Indexed, type IndexedPlugin, type PointName } from '../../core/registry/plugin-index.ts';
import { EXTENSION_POINTS } from './extension-points.ts';

type PluginIdentity = Pick<IndexedPlugin, 'name' | 'packageName' | 'version' | 'builtIn' | 'module'>;

/** `tusq-plugin-hello` and `@acme/tusq-plugin-hello` are both `hello`. */
export function shortName(packageName: string): string {
  return packageName.replace(/^(@[^/]+\/)?tusq-plugin-/, '');
}

export function indexEntry(identity: PluginIdentity, plugin: Plugin): IndexedPlugin {
  const byPoint: Record<string, object[]> = {};
  for (const [point, { fields }] of Object.entries(EXTENSION_POINTS)) {
    const declarations = declarationsOf(plugin, point as PointName);
    if (declarations.length > 0) byPoint[point] = declarations.map((each) => withoutCode(each, Object.keys(fields)));
  }
  const declares = byPoint as IndexedPlugin['declares'];
  const subcommands = identity.builtIn ? declares.subcommands : declares.subcommands?.map(withFormatFlags);
  return { ...identity, title: plugin.title, declares: { ...declares, subcommands } };
}

/** Copies the named members of a declaration as JSON, with `true` in place of each function or schema. */
function withoutCode(declaration: object, keys: readonly string[]): object {
  const members = keys.map((key) => {
    const value: unknown = Reflect.get(declaration, key);
    const isCode = typeof value === 'function' || '~standard' in Object(value);
    return [key, isCode || value];
  });
  return JSON.parse(JSON.stringify(Object.fromEntries(members))) as object;
}

/** Plugins written before `setsFormat` existed mark a format flag by naming its value `FORMAT`. */
function withFormatFlags(subcommand: Indexed<'subcommands'>): Indexed<'subcommands'> {
  const flags = Object.entries(subcommand.flags ?? {}).map(([key, flag]) => {
    const setsFormat = flag.setsFormat ?? flag.value === 'FORMAT';
    return [key, { ...flag, setsFormat }] as const;
  });
  return { ...subcommand, flags: Object.fromEntries(flags) };
}

/**
 * Returns the plugin that a module exports, whether it is an ES module or a CommonJS one. A function that makes the
 * plugin from options is called without any.
 */
export function exportedPlugin(exports: unknown): Plugin {
  const exported = (exports as { default?: unknown } | undefined)?.default ?? exports;
  if (hasTitle(exported)) return exported;
  const made = typeof exported === 'function' ? (exported as () => unknown)() : undefined;
  if (hasTitle(made)) return made;
  throw new Error('its default export is not a plugin with a title, nor a function that returns one');
}

function hasTitle(value: unknown): value is Plugin {
  return typeof (value as Partial<Plugin> | undefined)?.title === 'string';
}

/**
 * Returns the further plugins that a built-in module exports, by name. They share its package and its bundle, but are
 * listed and switched off separately.
 */
export function exportedParts(exports: unknown): Readonly<Record<string, Plugin>> {
  return (exports as { parts?: Record<string, Plugin> }).parts ?? {};
}
