import type { Shell } from './shell.ts';

export interface StatementContext extends Shell {
  readonly statement: string;
}

/** Runs around each of the user's statements. While a hook applies, statements are not sent ahead. */
export interface StatementHook {
  /** A `prompt` hook sees only what is typed at the prompt, and costs scripts nothing. Defaults to `always`. */
  readonly when?: 'always' | 'prompt';
  /** Calling `fail` keeps the statement from being sent. */
  before?(context: StatementContext): void | Promise<void>;
  after?(
    context: StatementContext & { readonly succeeded: boolean; readonly milliseconds: number },
  ): void | Promise<void>;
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
