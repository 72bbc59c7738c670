import type { Advice } from '../errors.ts';
import type { Configuration, ConfigurationSection } from './configuration.ts';
import type { Database } from './database.ts';
import type { Execution, QueryBuffer } from './execution.ts';
import type { Activities } from './hooks.ts';
import type { Input } from './input.ts';
import type { Output } from './output.ts';
import type { Registry } from './plugin.ts';
import type { Printing } from './printing.ts';
import type { FlagInfo, SubcommandInfo } from './subcommand.ts';
import type { System } from './system.ts';
import type { SqlText } from './text.ts';
import type { Variables } from './variables.ts';

/** Everything that a plugin can reach. Nearly every context extends this interface. The members may be destructured. */
export interface Shell {
  /** tusq's name, version and flags. */
  readonly program: Program;
  /** The user's configuration. */
  readonly configuration: Configuration;
  /** The user's session, for queries that print nothing. */
  readonly database: Database;
  /** Runs statements as though the user had typed them. */
  readonly execution: Execution;
  /** The query buffer: the statement that is being typed or read. */
  readonly buffer: QueryBuffer;
  /** The variables of `\set`. */
  readonly variables: Variables;
  /** Runs scripts, and asks the user questions. */
  readonly input: Input;
  /** Output streams, messages, files and pipes. */
  readonly output: Output;
  /** Prints tables in the user's format. */
  readonly printing: Printing;
  /** The environment, the working directory, files and shell commands. */
  readonly system: System;
  /** Quotes and tokenizes SQL. */
  readonly sql: SqlText;
  /** The plugins, and what they declare. */
  readonly registry: Registry;
  /** Shows the progress of long work. */
  readonly activities: Activities;
  /** Tells whether the user has pressed Ctrl-C. */
  readonly interruption: Interruption;
  /** Throws an error that ends the command and prints `message`. Leave out a message that is already printed. */
  readonly fail: (message?: string, advice?: Advice) => never;
  /**
   * Returns a plugin's state for this shell, calling `create` the first time. The function itself is the key, so pass
   * the same function each time.
   */
  readonly state: <State>(create: () => State) => State;
}

export type { Advice };

/** Facts about the running tusq. */
export interface Program {
  /** The name that the shell was started under. */
  readonly name: string;
  /** tusq's own version. */
  readonly version: string;
  /** The folder that tusq is installed in. */
  readonly folder: string;
  /** Returns every flag of a subcommand or, without an argument, of the shell itself. */
  flags(subcommand?: SubcommandInfo): readonly FlagInfo[];
  /** Returns the text of `--help=options` or `--help=variables`. */
  help(topic: 'options' | 'variables'): string;
  /** Returns the path of the user's configuration file, or the path that a new file should have, even under `-X`. */
  configurationFile(): string;
  /** Sets the value of a configuration section for the rest of this run. No file is changed. */
  reconfigure<Value>(section: ConfigurationSection<Value>, value: Value): void;
}

/** Lets a plugin react to Ctrl-C. The shell itself cancels the running query. */
export interface Interruption {
  /** Whether Ctrl-C was pressed since the last prompt. Losing the connection at the prompt sets it too. */
  readonly requested: boolean;
  /** Aborted on Ctrl-C. Pass it to anything else that the plugin waits for, such as `fetch` or a timer. */
  readonly signal: AbortSignal;
  /** Calls `listener` at each Ctrl-C. Returns a function that removes the listener. */
  listen(listener: () => void): () => void;
  /** Marks the Ctrl-C as handled, so that the script goes on. */
  reset(): void;
}
