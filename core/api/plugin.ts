import type { AnyCommand, CommandInfo } from './command.ts';
import type { CommandWrapper } from './command-wrapper.ts';
import type { Completer } from './completion.ts';
import type { ConfigurationSection, ConnectionKey } from './configuration.ts';
import type { ConnectionSource } from './connection.ts';
import type { ShellFlag } from './flag.ts';
import type { ProgressDisplay, StatementHook } from './hooks.ts';
import type { KeyBinding } from './key-binding.ts';
import type { LifecycleListener } from './lifecycle.ts';
import type { LineEditorFactory } from './line-editor.ts';
import type { Connector } from './link.ts';
import type { LoginAnswer, LoginMethod, LoginProviders, LoginRequest } from './login.ts';
import type { Format, PrintSettingDeclaration } from './printing.ts';
import type { PromptEscape, PromptListener } from './prompt.ts';
import type { DescribedRelation, RelationSection } from './relation-section.ts';
import type { Shell } from './shell.ts';
import type { AnySubcommand, SubcommandInfo } from './subcommand.ts';
import type { Column } from './table.ts';
import type { Variable, VariableInfo } from './variables.ts';
import type { OutputStyle, Viewer } from './viewer.ts';

/**
 * The default export of a plugin's main module, which lists what the plugin adds to tusq. The package.json must have
 * `"tusq": { "apiVersion": 1 }`. The module is loaded when one of its declarations is first used. Loading is
 * synchronous, so the module cannot use top-level `await`.
 */
export interface Plugin {
  /** The heading above the plugin's commands in `\?`. */
  readonly title: string;
  /** Backslash commands. */
  readonly commands?: readonly AnyCommand[];
  /** Wrappers that run around the backslash commands of other plugins. */
  readonly commandWrappers?: readonly CommandWrapper[];
  /** Commands that are run from the command line, as `tusq NAME`. */
  readonly subcommands?: readonly AnySubcommand[];
  /** Output formats, for `\pset format` and `--format`. */
  readonly formats?: readonly Format[];
  /** Sources of candidates for Tab. */
  readonly completers?: readonly Completer[];
  /** Hooks that run before and after each statement. */
  readonly hooks?: readonly StatementHook[];
  /** Listeners for start-up, connecting and disconnecting. */
  readonly lifecycle?: readonly LifecycleListener[];
  /** Escapes for the prompt's text, written `%{NAME}`. */
  readonly promptEscapes?: readonly PromptEscape[];
  /** Listeners that add to the greeting, show a status line, print while the prompt waits, or stop a quit. */
  readonly promptListeners?: readonly PromptListener[];
  /** Actions that are bound to keys in the line editor. */
  readonly keyBindings?: readonly KeyBinding[];
  /** Sections to add to the output of `\d NAME`. */
  readonly relationSections?: readonly RelationSection[];
  /** Ways to name a server, by a flag or by a prefix of the database name. */
  readonly connectionSources?: readonly ConnectionSource[];
  /** Providers of passwords, OAuth tokens and GSSAPI contexts. */
  readonly logins?: LoginProviders;
  /** Top-level keys of the configuration file. */
  readonly configuration?: readonly ConfigurationSection[];
  /** Keys to add to named connections in the configuration file. */
  readonly connectionKeys?: readonly ConnectionKey[];
  /** The function that words the progress line during long work. */
  readonly progress?: ProgressDisplay;
  /** The `\set` variables that the plugin reads, for help, completion and checking. */
  readonly variables?: readonly Variable[];
  /** The environment variables that the plugin reads, for help. */
  readonly environment?: readonly VariableInfo[];
  /** Options to add to tusq's command line. */
  readonly flags?: readonly ShellFlag[];
  /** Options to add to `\pset`. */
  readonly printSettings?: readonly PrintSettingDeclaration[];
  /** The function that finds a server and logs in. */
  readonly connector?: Connector;
  /** The function that creates the editor for the prompt. */
  readonly lineEditor?: LineEditorFactory;
  /** The function that receives the tables printed at the prompt, and may show large ones in place of the pager. */
  readonly viewer?: Viewer;
  /** The function that chooses the colours of tables and messages at the prompt. */
  readonly outputStyle?: OutputStyle;
  /** The function that prints the result columns which `\gdesc` has found. */
  readonly describeColumns?: (columns: readonly Column[], shell: Shell) => Promise<void>;
}

/** What tusq knows of a plugin without loading it. */
export interface PluginInfo {
  /** The plugin's name: the package name without a scope and `tusq-plugin-`. */
  readonly name: string;
  /** The name in the plugin's package.json. */
  readonly packageName: string;
  /** The version in the plugin's package.json. */
  readonly version: string;
  /** The heading above the plugin's commands in `\?`. */
  readonly title: string;
  /** Whether the plugin ships with tusq. */
  readonly builtIn: boolean;
  /** The plugin's backslash commands. */
  readonly commands: readonly CommandInfo[];
  /** The plugin's subcommands. */
  readonly subcommands: readonly SubcommandInfo[];
  /** The names of the plugin's output formats. */
  readonly formats: readonly string[];
  /** The `\set` variables that the plugin declares. */
  readonly variables: readonly VariableInfo[];
}

/** A plugin that is present but not in use, because it is broken or switched off. */
export interface UnavailablePlugin extends Pick<PluginInfo, 'name' | 'packageName' | 'builtIn'> {
  /** What is wrong with the plugin, or `undefined` if the configuration switches it off. */
  readonly problem: string | undefined;
}

/** The shell's plugins, and what they declare. */
export interface Registry {
  /** The plugins in use: the built-in ones and then the installed ones, each group sorted by name. */
  readonly plugins: readonly PluginInfo[];
  /** The plugins that are broken or switched off. */
  readonly unavailable: readonly UnavailablePlugin[];
  /** The folder where installed plugins are kept. */
  readonly folder: string;
  /** Reads the installed plugins again. Name clashes are reported, and broken plugins go to `unavailable`. */
  rescan(): Promise<void>;
  /** Returns the command that a typed name such as `dt+` would run, or `undefined` if there is none. */
  findCommand(typed: string): CommandInfo | undefined;
  /** Returns the lines, with their headings, that plugins add to the description of a relation. */
  relationSections(relation: DescribedRelation, verbose: boolean): Promise<string[]>;
  /** Asks the plugins' `logins` for credentials, as a connector must. Returns `undefined` if no plugin answers. */
  login<Method extends LoginMethod>(method: Method, request: LoginRequest<Method>): Promise<LoginAnswer<Method>>;
  /** Makes the shell refuse every backslash command except the named one. `undefined` lifts the restriction. */
  restrictTo(name: string | undefined): void;
}
