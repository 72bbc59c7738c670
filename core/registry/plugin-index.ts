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

/** The extension points of which the index says only whether a plugin uses them. */
export const EXTENSION_POINTS = [
  'completers',
  'connector',
  'describeColumns',
  'lineEditor',
  'printSettings',
  'progress',
  'promptListeners',
] as const;

export type ExtensionPoint = (typeof EXTENSION_POINTS)[number];

export type LifecycleEvent = Exclude<keyof LifecycleListener, 'whileSet'>;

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
  /** It is one of the `parts` that a built-in module exports beside its own plugin. */
  readonly isPart?: boolean;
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
  /** The formats that print command tags in a way of their own. */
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
  readonly provides: readonly ExtensionPoint[];
  readonly oclif?: OclifParts;
}

export interface BrokenPlugin extends UnavailablePlugin {
  /** The hooks that it had when it last worked. */
  readonly lostHooks?: IndexedPlugin['hooks'];
}

/** A plugin that is there, whether it works or not. */
export type FoundPlugin = IndexedPlugin | BrokenPlugin;

export function isWorking(plugin: FoundPlugin): plugin is IndexedPlugin {
  return 'module' in plugin;
}

/** The configuration may call a plugin by its short name or by its package's. */
export function isNamed({ name, packageName }: FoundPlugin, wanted: string): boolean {
  return name === wanted || packageName === wanted;
}
