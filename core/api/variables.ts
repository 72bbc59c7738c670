export interface VariableInfo {
  readonly name: string;
  readonly summary: string;
  /** The values that Tab offers. */
  readonly values?: readonly string[];
}

/** A variable that a plugin reads. */
export interface Variable extends VariableInfo {
  /** Its value at start-up. */
  readonly initial?: string;
  /**
   * Makes it a setting, whose every assignment is checked. It gets the new value, or `undefined` for `\unset`, and
   * gives the value to keep. It refuses one by calling `fail`.
   */
  assign?(value: string | undefined): string | undefined;
}

export interface Variables {
  get(name: string): string | undefined;
  /** Fails on a bad name, or on a value that a special variable refuses. `undefined` unsets. */
  set(name: string, value: string | undefined): void;
  /** The variables that are set, by name. */
  entries(): [name: string, value: string][];
  /** The variables that the shell itself reads or sets. */
  readonly special: readonly VariableInfo[];
  /** The major version of psql that the shell matches now, such as 18: the server decides, unless MATCH_PSQL does. */
  readonly psqlVersion: number;
  /** Whether assigning to the variable changes how the shell behaves. */
  isSetting(name: string): boolean;
  /** Reads `on`, `off`, `true`, `yes`, `1` and the like. Other text fails, naming `subject`, or else is `undefined`. */
  parseBoolean(text: string, subject: string): boolean;
  parseBoolean(text: string): boolean | undefined;
}
