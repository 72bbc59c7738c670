import type { ConnectRequest, ConnectionInfo } from './connection.ts';
import type { PgClient } from './pg-client.ts';
import type { Cell, Column } from './table.ts';
import type { Encoding } from './text.ts';

/** A value for `$1`, `$2` and so on. `null` is SQL's NULL, and a Buffer is sent in binary format. */
export type Parameter = string | number | boolean | Buffer | null;

/** The result of a query, held in memory. Every value is the server's text, or `null`. */
export interface QueryResult {
  /** The result's columns, in order. */
  readonly columns: readonly Column[];
  /** The rows, each as an array in the order of `columns`. */
  readonly rows: readonly Cell[][];
  /** The same rows, each as an object keyed by column name. */
  readonly records: readonly Record<string, Cell>[];
  /** The command tag, such as `SELECT 3`. */
  readonly tag: string;
}

/** Says who gets to see a plugin's query. */
export interface QueryOptions {
  /** Whether to hide the query from ECHO_HIDDEN and the log. Set it for plumbing, and for any query with a secret. */
  readonly unlisted?: boolean;
  /** Whether the query only reads something for the plugin's own use. Statement hooks do not see such a query. */
  readonly lookup?: boolean;
  /** Whether statement hooks see `***` in place of each string and parameter. The default is that of `unlisted`. */
  readonly secret?: boolean;
}

/** A query for `lookUp`, which only reads something for the plugin's own use. */
export interface Lookup {
  /** One statement. */
  readonly sql: string;
  /** The values of `$1`, `$2` and so on. */
  readonly parameters?: readonly Parameter[];
}

/** An error from the server. If a command does not catch it, the shell prints it as psql does. */
export interface ServerError extends Error {
  /** The five-character error code, such as `42P01`. */
  readonly sqlState: string;
  /** The error's fields, by the protocol's letters: `M` for message, `D` for detail, `H` for hint, `W` for context. */
  readonly fields: Readonly<Record<string, string | undefined>>;
  /** Returns the error as the shell would print it now, or with every field if `verbose` is true. */
  report(verbose?: boolean): string;
}

/** A session that a plugin can query. */
export interface Queryable {
  /**
   * Runs a statement and returns its result, without printing it or setting any variable. Throws a {@link ServerError},
   * or the error of a statement hook that stopped the statement.
   */
  query(sql: string, parameters?: readonly Parameter[], options?: QueryOptions): Promise<QueryResult>;
}

/** A second session with the same login as the user's. It prints nothing, and cannot disturb the user's transaction. */
export interface SideConnection extends Queryable {
  /** Sends several queries in one round trip and returns their results, as `database.lookUp` does. */
  lookUp(lookups: readonly Lookup[]): Promise<QueryResult[]>;
  /** Whether the connection has been closed or lost. */
  readonly isClosed: boolean;
  /** Runs `COPY ... FROM STDIN` and returns the row count. `data` may reuse a chunk once the next is asked for. */
  copyFrom(sql: string, data: AsyncIterable<Buffer>): Promise<number>;
  /** Asks the server to cancel the running statement, if any. Ctrl-C alone only stops further statements. */
  cancel(): void;
  /** Ends the session. */
  close(): void;
}

/** The options of `database.openSideConnection`. */
export interface SideConnectionOptions {
  /** Receives each notice and warning, as the shell would print it. By default they are dropped. */
  readonly onNotice?: (text: string) => void;
}

/** A message that a session sent with NOTIFY. */
export interface Notification {
  /** The id of the sender's server process. */
  readonly processId: number;
  /** The name of the channel. */
  readonly channel: string;
  /** The text of the message, which may be empty. */
  readonly payload: string;
}

/** The user's session with the server. A plugin's queries share the user's transaction, and throw in a pipeline. */
export interface Database extends Queryable {
  /** The details of the connection, or `undefined` while the shell is not connected. */
  readonly connection: ConnectionInfo | undefined;
  /** The server's version as a number, such as 180003 for 18.3. It is 0 while the shell is not connected. */
  readonly serverVersion: number;
  /** The client encoding. */
  readonly encoding: Encoding;
  /** The state of the user's transaction. `idle` means that none is open. */
  readonly transaction: 'idle' | 'open' | 'failed';
  /** How many statements, from any sender, the session has completed or failed. If it is unchanged, nothing has run. */
  readonly commandCount: number;
  /** Whether the open transaction is known to have its snapshot. If not, a query may bar a later SET TRANSACTION. */
  readonly hasSnapshot: boolean;
  /** Returns the value of a setting that the server reports unasked, such as `is_superuser`. No query is sent. */
  reported(name: string): string | undefined;
  /** Returns whether a caught error came from the server. */
  isServerError(error: unknown): error is ServerError;
  /**
   * Sends independent queries in one round trip, and returns their results in order. Throws the first error, and the
   * later queries then do not run. Statement hooks do not see lookups. Unlike `query`, it accepts parameters on a
   * replication connection too.
   */
  lookUp(lookups: readonly Lookup[], options?: Pick<QueryOptions, 'unlisted'>): Promise<QueryResult[]>;
  /** Runs a query and returns the first value of its result, in binary format. Throws if the result has no value. */
  queryBytes(sql: string, parameters?: readonly Parameter[], options?: QueryOptions): Promise<Buffer | null>;
  /** Runs `COPY ... FROM STDIN` without printing, and returns the row count. If `data` throws, nothing is loaded. */
  copyFrom(sql: string, data: AsyncIterable<Buffer>): Promise<number>;
  /**
   * Runs `work` in a transaction, or under a savepoint if one is open, and returns its result. Rolls back if `work`
   * throws, and always with `discard`. With AUTOCOMMIT off, the commit is left to the user.
   */
  atomically<Result>(work: () => Promise<Result>, options?: { discard?: boolean }): Promise<Result>;
  /** Replaces the session with a new one. On failure it throws with libpq's message, and the old session stays. */
  connect(request: ConnectRequest): Promise<void>;
  /** Ends the session, and leaves the shell unconnected. */
  disconnect(): Promise<void>;
  /** Prints the lines that greet a new session at the prompt: the versions, if they differ, and the TLS details. */
  printBanner(): void;
  /** Opens a second session with the same login, for work outside the user's transaction. `close` it when done. */
  openSideConnection(options?: SideConnectionOptions): Promise<SideConnection>;
  /**
   * Passes the session's notifications to `listener` as they arrive, instead of printing them, until `signal` is
   * aborted. It does not send LISTEN. A new listener replaces the previous one.
   */
  watchNotifications(listener: (notifications: readonly Notification[]) => void, signal: AbortSignal): void;
  /**
   * Returns a connected Client of the `pg` package, a second session with the same login. Call its `end` when done.
   * It starts with the user's role and the settings that they have SET, except the formats that pg depends on and
   * custom settings such as `app.tenant`. Ctrl-C cancels its query. Throws if the user's transaction has failed.
   */
  openPgClient<Client = PgClient>(): Promise<Client>;
}
