import type { ServerError } from './database.ts';
import type { Writer } from './output.ts';
import type { Printing, PrintOptions } from './printing.ts';
import type { Table } from './table.ts';

/** A step of the extended query protocol, as `\bind`, `\parse`, `\gdesc` and the pipeline commands take it. */
export type ProtocolStep =
  /** Runs the statement with these values for `$1`, `$2` and so on. */
  | { readonly kind: 'bind'; readonly parameters: readonly string[] }
  /** Runs the prepared statement whose name is `statement`, with these values. */
  | { readonly kind: 'bind-named'; readonly statement: string; readonly parameters: readonly string[] }
  /** Prepares the SQL under the name `statement`, or closes the prepared statement of that name. */
  | { readonly kind: 'parse' | 'close'; readonly statement: string }
  /** Yields a table of the result's column names and types, and runs nothing. */
  | { readonly kind: 'describe' }
  /** Controls a pipeline, as `\startpipeline`, `\endpipeline`, `\syncpipeline`, `\flush` and `\flushrequest` do. */
  | { readonly kind: 'start-pipeline' | 'end-pipeline' | 'sync' | 'flush' | 'flush-request' }
  /** Reads `count` results of a pipeline. A count of 0 reads all the results that are ready. */
  | { readonly kind: 'get-results'; readonly count: number };

/** Changes how one statement is sent, and what happens to its results. */
export interface SendOptions {
  /** Sends the statement by the extended query protocol. The default is a simple query. */
  readonly protocol?: ProtocolStep;
  /** Print options that override the user's for this statement. */
  readonly print?: Partial<PrintOptions>;
  /** Where rows and COPY data go. A file name or `|command` is opened only if there is something to write. */
  readonly destination?: string | Writer;
  /** Receives the last result, if that is a table, instead of having it printed. The function may send queries. */
  readonly consume?: (table: Table) => Promise<void>;
  /** The data for `COPY ... FROM STDIN`, in place of the script's next lines. If it throws, nothing is loaded. */
  readonly copyFrom?: AsyncIterable<Buffer>;
  /** Receives the data of `COPY ... TO STDOUT`. Unlike a `destination`, this writer does not get the command tag. */
  readonly copyTo?: Writer;
  /** Whether to skip the echo, the log, and the BEGIN or savepoint that the user's settings would add. */
  readonly bare?: boolean;
  /** Marks one run of many, as under `\watch`. It sets no result variables, and leaves notifications for later. */
  readonly repeated?: boolean;
  /** Called with the row count of each result that is printed, if `destination` is a writer. */
  readonly onResult?: (rowCount: number) => void;
  /** Called with the statement's text instead of sending the statement. */
  readonly instead?: (sql: string) => Promise<void>;
}

/** Runs statements on the user's behalf. To run a query of the plugin's own, use {@link Database}. */
export interface Execution {
  /**
   * Runs a statement as though it had been typed: with hooks, echo, AUTOCOMMIT, printed results, variables and timing.
   * Returns whether it succeeded. An error is printed rather than thrown.
   */
  send(sql: string, options?: SendOptions): Promise<boolean>;
  /** Whether the duration of each statement is printed, as `\timing` sets it. */
  timing: boolean;
  /** The server's latest error for a statement or command of the user's, as `\errverbose` shows it. */
  readonly lastError: ServerError | undefined;
  /** The state of pipeline mode. `aborted` means that an error makes the server skip statements until the next sync. */
  readonly pipeline: 'off' | 'on' | 'aborted';
}

/** Runs a command again with the same arguments, printing and sending through the `printing` and `execution` passed. */
export type RepeatableCommand = (through: {
  readonly printing: Printing;
  readonly execution: Execution;
}) => Promise<void>;

/** The query buffer, which holds the statement that is being typed or read. */
export interface QueryBuffer {
  /** Whether there is a buffer. It is false for a command given with `-c`, after which nothing would read one. */
  readonly exists: boolean;
  /** The unfinished statement so far. */
  readonly text: string;
  /** The statement that was sent last. */
  readonly previous: string;
  /** Repeats the last `watchable` command. It is absent once a statement has been sent after that command. */
  readonly command?: RepeatableCommand;
  /** Options for the next statement that is sent, whether by a semicolon or by a command. */
  pending: SendOptions;
  /** Replaces the buffer's content with `text`, by default nothing. The text is not scanned, so nothing in it runs. */
  reset(text?: string): void;
}
