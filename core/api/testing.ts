/** The module `tusq/testing`. */

export interface ScriptOptions {
  /** Command-line arguments, in place of `--embedded`, which gives a throwaway database. */
  readonly args?: readonly string[];
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string>>;
}

export interface ScriptResult {
  readonly stdout: string;
  readonly stderr: string;
  readonly status: number;
}

/**
 * Pipes a script to the real tusq, which has the plugin in `pluginFolder` and the built-in ones. The user's other
 * plugins, configuration and psqlrc are left out.
 */
export declare function runScript(pluginFolder: string, script: string, options?: ScriptOptions): Promise<ScriptResult>;
