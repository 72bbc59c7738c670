/** Further lines to print after an error's message. */
export interface Advice {
  /** More about what went wrong. */
  readonly detail?: string;
  /** What the user could do about it. */
  readonly hint?: string;
}

/** The symbol that marks a class's errors, for the classes that plugins have copies of. */
const MARKS = new Map<object, symbol>();

/**
 * An expected error, which the shell prints as a plain message rather than as a plugin's fault. `fail` throws it. A
 * failure without a message prints nothing, for an error that has been reported already.
 */
export class Failure extends Error {
  /** The lines to print after the message. */
  readonly advice: Advice | undefined;

  constructor(message?: string, advice?: Advice) {
    super(message);
    this.advice = advice;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    const mark = MARKS.get(this);
    return mark ? mark in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
  }
}

/** The error that ends the work under way after Ctrl-C. It prints nothing. */
export class Interrupted extends Failure {
  constructor() {
    super();
  }
}

/** Declines a statement, a file or a result that psql would have taken. The shell then fails the open transaction. */
export class Refusal extends Failure {}

/** A command could not switch to the session that the user asked for. The prompt then sets the rest of its input aside. */
export class WrongSession extends Failure {}

// Each plugin that uses the kit has its own copy of these classes. A mark from the global symbol registry lets
// `instanceof` recognise an error whichever copy made it.
for (const [name, type] of Object.entries({ Failure, Interrupted, Refusal, WrongSession })) {
  const mark = Symbol.for(`tusq.${name}`);
  MARKS.set(type, mark);
  Object.defineProperty(type.prototype, mark, { value: true });
}

/** A failure whose message is printed as it stands, without `error:`, as libpq's are. */
export class ClientError extends Failure {}

/** A call that the API does not allow. It is reported as the fault of the plugin that made it. */
export class Misuse extends Failure {}

/** The session cannot go on. */
export class ConnectionLost extends ClientError {}

/** Unwinds everything and ends the shell. */
export class Exit extends Error {
  readonly status: number;

  /** The shell has printed `reason` already. It is kept for an oclif command, which reports it under `--json`. */
  constructor(status: number, reason = `exit ${status}`) {
    super(reason);
    this.status = status;
  }

  /** The status, under the name that an oclif command reads when it catches the error itself. */
  get exitCode(): number {
    return this.status;
  }
}

export const Status = {
  success: 0,
  failure: 1,
  badConnection: 2,
  scriptStopped: 3,
  closedPipe: 141,
  fileTooLarge: 153,
} as const;

/**
 * Throws a {@link Failure}, which ends the command and prints `message`. Leave the message out if it has been printed.
 */
export function fail(message?: string, advice?: Advice): never {
  throw new Failure(message, advice);
}

export function refuse(message: string, advice?: Advice): never {
  throw new Refusal(message, advice);
}

/** Returns the message of a caught error, or any other thrown value as a string. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** libpq's message for a connection that ended without a reason. */
export const CONNECTION_CLOSED =
  'server closed the connection unexpectedly\n' +
  '\tThis probably means the server terminated abnormally\n\tbefore or while processing the request.';
