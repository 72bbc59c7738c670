import type { Advice } from './api/index.ts';

/** An expected failure, to be shown as an error. One without a message has been reported already. */
export class Failure extends Error {
  readonly advice: Advice | undefined;

  constructor(message?: string, advice?: Advice) {
    super(message);
    this.advice = advice;
  }
}

/** A failure whose message is printed as it stands, without `error:`, as libpq's are. */
export class ClientError extends Failure {}

/** The session cannot go on. */
export class ConnectionLost extends ClientError {}

/** Unwinds the work under way after Ctrl-C. */
export class Interrupted extends Failure {}

/** Unwinds everything and ends the shell. */
export class Exit extends Error {
  readonly status: number;

  constructor(status: number) {
    super(`exit ${status}`);
    this.status = status;
  }
}

export const Status = { success: 0, failure: 1, badConnection: 2, scriptStopped: 3, closedPipe: 141 } as const;

export function fail(message?: string, advice?: Advice): never {
  throw new Failure(message, advice);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
