import type { ConnectionParameters, OpenedSource } from './connection.ts';
import type { Schema } from './schema.ts';
import type { Shell } from './shell.ts';

/** A key at the top of the configuration file. Its plugin is loaded at start-up only if a file has that key. */
export interface ConfigurationSection<Value = unknown> {
  readonly name: string;
  readonly summary: string;
  /** Checks what each file says. It also sees files that are not trusted, so it must do nothing but check. */
  readonly schema: Schema<Value, SectionContext>;
  /** Whether a project's file may give it before it is trusted. The default is no. */
  readonly allowUntrusted?: boolean;
  /**
   * Joins the values of two files. A trusted project's lies above the user's, and any other below it.
   * By default the upper one replaces the lower.
   */
  merge?(below: Value, above: Value): Value;
}

/** What a section needs if other plugins add keys to it, as they do to `connections`. */
export interface SectionContext {
  /** The keys that plugins declare, in the plugins' order. Using one loads its plugin. */
  readonly connectionKeys: readonly ConnectionKey[];
  /** Whether to pass over a key that nobody declares, since a broken plugin may own it. If so, the user is warned. */
  excusesUnknownKey(path: readonly string[]): boolean;
}

/** A key that a plugin adds to named connections. Its plugin is loaded at start-up only if a connection has it. */
export interface ConnectionKey<Value = unknown> {
  readonly name: string;
  readonly summary: string;
  /** As for a section, it must do nothing but check. */
  readonly schema: Schema<Value>;
  /** A few words for `\connections` to show beside the destination. They must hold nothing secret. */
  remark?(value: Value): string | undefined;
  /** Variables to add to those of the connection. */
  variables?(value: Value): Readonly<Record<string, string>>;
  /**
   * Called when a connection that has the key is opened. It gives what to connect to: `source` with changes, or another
   * source altogether. The `close` of each key's result is called, last first.
   */
  open?(value: Value, context: ConnectionKeyContext): OpenedSource | Promise<OpenedSource>;
}

export interface ConnectionKeyContext extends Shell {
  /** Without the `@`. */
  readonly connectionName: string;
  /** The connection as its own keys, and those of earlier plugins, describe it. */
  readonly source: Omit<OpenedSource, 'close'>;
}

export interface NamedConnection {
  readonly summary: string | undefined;
  /** `dbname` may be a connection string. */
  readonly parameters: ConnectionParameters;
  /** A shell command that prints the password. */
  readonly passwordCommand: string | undefined;
  /** Set for as long as the connection lasts. `guard: true` adds `GUARD=on`. */
  readonly variables: Readonly<Record<string, string>>;
}

export interface NamedQuery {
  readonly summary: string | undefined;
  /** One statement, in which `$1`, `$2` and so on stand for the arguments. */
  readonly sql: string;
  /** The names of the arguments, in that order. */
  readonly args: readonly string[];
}

/** A configuration file in the working directory. */
export interface ProjectFile {
  readonly path: string;
  /** Whether the user has trusted it as it now stands. Until then it gives only sections with `allowUntrusted`. */
  readonly trusted: boolean;
  /** Takes effect at the next start. Fails if a file that is to be trusted is not valid. */
  setTrusted(trusted: boolean): Promise<void>;
}

/** The user's configuration, validated. It is empty under `-X`. The maps keep the order of the file. */
export interface Configuration {
  /** The files that it was read from. */
  readonly files: readonly string[];
  readonly project: ProjectFile | undefined;
  readonly connections: ReadonlyMap<string, NamedConnection>;
  readonly queries: ReadonlyMap<string, NamedQuery>;
  /**
   * The styles that the user chose, by what they are for, such as `keyword`. Each is the text between `ESC [` and `m`:
   * `bold blue` comes as `1;34`, and `none` as an empty string.
   */
  readonly colours: Readonly<Record<string, string | undefined>>;
  /** The plugins that are switched off. */
  readonly disabledPlugins: readonly string[];
  /** The value of a section that the plugin declares, or `undefined` if no file gives one. */
  section<Value>(section: ConfigurationSection<Value>): Value | undefined;
}
