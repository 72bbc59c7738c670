import type { Parameter } from './database.ts';
import type { Shell } from './shell.ts';

export interface StatementContext extends Shell {
  /** Its text, which may hold several statements. For `\bind_named`, the text that was prepared. */
  readonly statement: string;
  /** The values of `$1`, `$2` and so on. */
  readonly parameters: readonly Parameter[];
}

/** How a statement went. Whether its result could be printed or stored has no part in this. */
export interface StatementOutcome {
  readonly succeeded: boolean;
  /** The last command tag, such as `UPDATE 3`, if it succeeded. */
  readonly tag: string | undefined;
  /** Why it failed: the server's error, which `database.isServerError` tells, or what kept it from running. */
  readonly error: Error | undefined;
  readonly milliseconds: number;
}

/**
 * Runs around every statement that acts for the user, whichever plugin sends it. It does not see queries marked as a
 * `lookup`, nor those of completers and hooks. While a hook applies, statements are not sent ahead.
 */
export interface StatementHook {
  /** A `prompt` hook sees only what comes of typing at the prompt, and costs scripts nothing. Defaults to `always`. */
  readonly when?: 'always' | 'prompt';
  /** If it throws, by `fail` or otherwise, the statement is not sent. */
  before?(context: StatementContext): void | Promise<void>;
  /** Follows each `before` that did not throw. In a pipeline it waits for the pipeline's end. */
  after?(context: StatementContext & StatementOutcome): void | Promise<void>;
}

/** Work that may take long. */
export interface Activity {
  readonly kind: 'script' | 'query' | 'transfer';
  readonly label: string;
  /** By `performance.now()`. */
  readonly startedAt: number;
  readonly totalBytes?: number;
  doneBytes?(): number;
}

export interface Activities {
  /** Declares a transfer for as long as `work` runs. */
  during<Result>(transfer: Omit<Activity, 'kind' | 'startedAt'>, work: () => Promise<Result>): Promise<Result>;
}

/**
 * Gives the line to show while work lasts, from the activities under way, outermost first. It is asked several times
 * a second, and only when standard error is a terminal. The line is erased before anything else is written.
 */
export type ProgressDisplay = (activities: readonly Activity[], shell: Shell) => string | undefined;
