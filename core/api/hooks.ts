import type { Parameter } from './database.ts';
import type { Shell } from './shell.ts';

/** What a statement hook receives: the shell, and the statement. */
export interface StatementContext extends Shell {
  /** The SQL text, which may hold several statements. For `\bind_named`, it is the text that was prepared. */
  readonly statement: string;
  /** The values of `$1`, `$2` and so on. */
  readonly parameters: readonly Parameter[];
}

/** How a statement ended on the server, whether or not its result could then be printed or stored. */
export interface StatementOutcome {
  /** Whether the statement succeeded. Its transaction may still be rolled back later. */
  readonly succeeded: boolean;
  /** The last command tag, such as `UPDATE 3`, or `undefined` if the statement failed. */
  readonly tag: string | undefined;
  /** Why the statement failed: the server's error (see `database.isServerError`), or whatever kept it from running. */
  readonly error: Error | undefined;
  /** How long the statement took. */
  readonly milliseconds: number;
}

/**
 * Runs around every statement that acts for the user, whichever plugin sends it. A hook does not see lookups, nor the
 * queries of completers and hooks. While a hook applies, a script's statements are not sent ahead.
 */
export interface StatementHook {
  /** `prompt` limits the hook to what comes of typing at the prompt, so it slows no script. The default is `always`. */
  readonly when?: 'always' | 'prompt';
  /**
   * Called before the statement is sent. If it throws, by `fail` or otherwise, the statement is not sent. The exceptions
   * are tusq's own BEGIN, SAVEPOINT and rollbacks, and the COMMIT or RELEASE of an opening that this hook threw at.
   */
  before?(context: StatementContext): void | Promise<void>;
  /**
   * Called when the statement has ended or a later hook has stopped it, provided that this hook's `before` let it pass.
   * In a pipeline, it is called at the pipeline's end.
   */
  after?(context: StatementContext & StatementOutcome): void | Promise<void>;
}

/** A piece of work under way that may take long, as a {@link ProgressDisplay} sees it. */
export interface Activity {
  /** Whether the work is reading a script, waiting for a query, or a transfer that a plugin has declared. */
  readonly kind: 'script' | 'query' | 'transfer';
  /** What the work is about: the script's name, the query's text, or the plugin's own words. */
  readonly label: string;
  /** When the work began, in the milliseconds of `performance.now()`. */
  readonly startedAt: number;
  /** The size of the work in bytes, if known. */
  readonly totalBytes?: number;
  /** Returns how many bytes have been processed so far. */
  doneBytes?(): number;
}

/** Lets a plugin show the progress of long work. */
export interface Activities {
  /** Runs `work` and returns its result. Meanwhile the progress line may show `transfer`. */
  during<Result>(transfer: Omit<Activity, 'kind' | 'startedAt'>, work: () => Promise<Result>): Promise<Result>;
}

/**
 * Returns the progress line for the activities under way, which come outermost first, or `undefined` for no line. It is
 * called several times a second, and only when standard error is a terminal. The shell erases the line before it writes
 * anything else.
 */
export type ProgressDisplay = (activities: readonly Activity[], shell: Shell) => string | undefined;
