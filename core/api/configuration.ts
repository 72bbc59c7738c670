import type { ConnectionParameters } from './connection.ts';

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
  /** Whether the user has trusted it as it now stands. Until then it gives only colours and queries with new names. */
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
}
