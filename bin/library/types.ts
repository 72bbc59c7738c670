import type { Plugin } from '../../core/api/index.ts';

/** Where output goes in place of being collected. The streams are never ended. */
export interface OutputStreams {
  readonly stdout?: NodeJS.WritableStream;
  readonly stderr?: NodeJS.WritableStream;
}

export interface ShellOptions extends OutputStreams {
  /** The options of the command line, with the database and the role. */
  readonly args?: readonly string[];
  /** Used besides the built-in and the installed plugins. */
  readonly plugins?: readonly Plugin[];
  /** Added to this process's environment, for this shell alone. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Defaults to this process's. */
  readonly cwd?: string;
}

export interface RunOptions extends OutputStreams {
  /** Aborting it does what Ctrl-C would. */
  readonly signal?: AbortSignal;
}

export interface RunResult {
  /** Empty if it went to a stream. */
  readonly stdout: string;
  readonly stderr: string;
  /** What the exit status would have been. */
  readonly status: number;
}

/** A shell inside this process. Its session, variables and settings last from one call to the next. */
export interface OpenShell {
  /** Runs a script. Calls that overlap run one after the other. */
  run(text: string, options?: RunOptions): Promise<RunResult>;
  runFile(path: string, options?: RunOptions): Promise<RunResult>;
  /** Waits for the calls under way, then ends the session and stops an embedded server. */
  close(): Promise<void>;
}
