/** Describes a `\set` variable or an environment variable, for help and completion. */
export interface VariableInfo {
  /** The variable's name. */
  readonly name: string;
  /** One sentence that describes the variable in `--help=variables`. */
  readonly summary: string;
  /** The values that Tab offers. */
  readonly values?: readonly string[];
}

/** Declares a `\set` variable that a plugin reads. */
export interface Variable extends VariableInfo {
  /** The variable's value at start-up. By default it is unset. */
  readonly initial?: string;
  /** Checks each new `value`, which is `undefined` for `\unset`. Returns what to store, or calls `fail` to refuse. */
  assign?(value: string | undefined): string | undefined;
}

/** The shell's variables, which the user sets with `\set`. */
export interface Variables {
  /** Returns a variable's value, or `undefined` if it is unset. */
  get(name: string): string | undefined;
  /** Sets a variable, or unsets it for `undefined`. Throws on an invalid name, or a value that the variable refuses. */
  set(name: string, value: string | undefined): void;
  /** Returns the names and values of all variables that are set, sorted by name. */
  entries(): [name: string, value: string][];
  /** The variables that the shell itself reads or sets. */
  readonly special: readonly VariableInfo[];
  /** The major version of psql that the shell matches, such as 18. It follows the server, unless MATCH_PSQL is set. */
  readonly psqlVersion: number;
  /** Returns whether assignments to a variable are checked, because it changes how the shell or a plugin behaves. */
  isSetting(name: string): boolean;
  /** Returns the meaning of `on`, `off`, `true`, `yes`, `1` and the like, or throws an error that names `subject`. */
  parseBoolean(text: string, subject: string): boolean;
  /** Returns the meaning of `on`, `off`, `true`, `yes`, `1` and the like, or `undefined` for other text. */
  parseBoolean(text: string): boolean | undefined;
}
