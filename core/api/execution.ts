import type { ServerError } from './database.ts';
import type { Writer } from './output.ts';
import type { Printing, PrintOptions } from './printing.ts';
import type { Table } from './table.ts';

/** A use of the extended query protocol. */
export type ProtocolStep =
  | { readonly kind: 'bind'; readonly parameters: readonly string[] }
  | { readonly kind: 'bind-named'; readonly statement: string; readonly parameters: readonly string[] }
  | { readonly kind: 'parse' | 'close'; readonly statement: string }
  /** Yields a table of the result's column names and types, and runs nothing. */
  | { readonly kind: 'describe' }
  | { readonly kind: 'start-pipeline' | 'end-pipeline' | 'sync' | 'flush' | 'flush-request' }
  /** A count of 0 reads all that are ready. */
  | { readonly kind: 'get-results'; readonly count: number };

export interface SendOptions {
  readonly protocol?: ProtocolStep;
  readonly print?: Partial<PrintOptions>;
  /** Where rows and COPY data go. A file name or `|command` is opened only if there are some. */
  readonly destination?: string | Writer;
  /** Takes the last result in place of printing it, if it has rows. The session is free by then. */
  readonly consume?: (table: Table) => Promise<void>;
  /** The data for `COPY ... FROM STDIN`, in place of the script's next lines. If it throws, nothing is loaded. */
  readonly copyFrom?: AsyncIterable<Buffer>;
  /** Takes the data of `COPY ... TO STDOUT`. Unlike a `destination`, it does not get the command tag. */
  readonly copyTo?: Writer;
  /** Leaves out the echo, the log, and the BEGIN and savepoint that settings may call for. */
  readonly bare?: boolean;
  /** Makes it one run of many, which leaves the result variables alone and notifications for a later statement. */
  readonly repeated?: boolean;
  /** Is told how many rows each result has, if it is printed to a `destination` that is a writer. */
  readonly onResult?: (rowCount: number) => void;
  /** Runs in place of the statement, with its text. */
  readonly instead?: (sql: string) => Promise<void>;
}

/** Statements on the user's behalf. */
export interface Execution {
  /**
   * Runs a statement as though it had been typed: hooks, echo, AUTOCOMMIT, results, errors, variables and timing.
   * Gives whether it succeeded; a failure has been reported.
   */
  send(sql: string, options?: SendOptions): Promise<boolean>;
  timing: boolean;
  readonly lastError: ServerError | undefined;
  readonly pipeline: 'off' | 'on' | 'aborted';
}

/** Runs a command again with the same arguments. It prints and sends through what it is given here. */
export type RepeatableCommand = (through: {
  readonly printing: Printing;
  readonly execution: Execution;
}) => Promise<void>;

/** The statement being typed. */
export interface QueryBuffer {
  /** False for a command given with `-c`, after which nothing would read the buffer. */
  readonly exists: boolean;
  readonly text: string;
  /** The statement that was sent last. */
  readonly previous: string;
  /** The last `watchable` command, unless a statement has been sent since. */
  readonly command?: RepeatableCommand;
  /** Options for the next send, whether a semicolon or a command causes it. */
  pending: SendOptions;
  /** Empties the buffer, then fills it with `text`, which is not scanned. */
  reset(text?: string): void;
}
