import type {
  ConfigurationSection,
  ConnectionKey,
  ConnectionSource,
  KeyBindingInfo,
  LifecycleListener,
  Plugin,
  PluginInfo,
  PromptEscape,
  RelationSection,
  ShellFlagInfo,
  UnavailablePlugin,
  Variable,
  VariableInfo,
} from '../api/index.ts';

export const API_VERSION = 1;

/** The extension points of which the index says only whether a plugin uses them. */
const PLAIN_POINTS = [
  'completers',
  'connector',
  'describeColumns',
  'lineEditor',
  'printSettings',
  'progress',
  'promptListeners',
] as const;
export type PlainPoint = (typeof PLAIN_POINTS)[number];

const LIFECYCLE_EVENTS = ['starting', 'sessionDefaults', 'connecting', 'disconnected'] as const;
export type LifecycleEvent = (typeof LIFECYCLE_EVENTS)[number];

export interface IndexedListener extends Pick<LifecycleListener, 'whileSet'> {
  readonly events: readonly LifecycleEvent[];
}

export type SourceInfo = Omit<ConnectionSource, 'open'>;

export interface IndexedVariable extends Omit<Variable, 'assign'> {
  readonly checksAssignments: boolean;
}

/** A package's Command classes and hooks, which oclif loads itself. */
export interface OclifParts {
  readonly root: string;
  /** The id of the class behind each subcommand that has one, by the subcommand's name. */
  readonly classes: Readonly<Record<string, string>>;
  /** The events that it has hooks for. */
  readonly hooks: readonly string[];
}

/** What the index holds of a plugin: enough to know when it must be loaded. */
export interface IndexedPlugin extends PluginInfo {
  /** Its main module; for a built-in one, relative to tusq's own folder. */
  readonly module: string;
  /** The folder of an installed one's package, with links resolved as they are in a stack. */
  readonly root?: string;
  /** The plugin itself, if a user of the library gave it as a value. It then has no module. */
  readonly given?: Plugin;
  readonly variables: readonly IndexedVariable[];
  readonly environment: readonly VariableInfo[];
  readonly flags: readonly ShellFlagInfo[];
  /** The command that each of its wrappers names. */
  readonly wrappedCommands: readonly string[];
  readonly replacedFormats: readonly string[];
  /** The formats that dress command tags. */
  readonly statusFormats: readonly string[];
  readonly hooks: readonly ('always' | 'prompt')[];
  readonly lifecycle: readonly IndexedListener[];
  readonly promptEscapes: readonly Omit<PromptEscape, 'expand'>[];
  readonly keyBindings: readonly KeyBindingInfo[];
  readonly relationSections: readonly Omit<RelationSection, 'lines'>[];
  readonly sources: readonly SourceInfo[];
  /** The methods that it has a provider for. */
  readonly logins: readonly string[];
  readonly configuration: readonly Pick<ConfigurationSection, 'name' | 'summary'>[];
  readonly connectionKeys: readonly Pick<ConnectionKey, 'name' | 'summary'>[];
  /** What looks wrong in its declarations, without keeping it from working. */
  readonly warnings?: readonly string[];
  readonly provides: readonly PlainPoint[];
  readonly oclif?: OclifParts;
}

export interface BrokenPlugin extends UnavailablePlugin {
  /** The hooks that it had when it last worked. */
  readonly lostHooks?: IndexedPlugin['hooks'];
}

/** What inspecting a package found. */
export type Finding = IndexedPlugin | BrokenPlugin;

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
    provides: PLAIN_POINTS.filter((point) => plugin[point] !== undefined),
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
