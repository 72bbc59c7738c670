import type { ConnectRequest, ConnectionInfo } from './connection.ts';
import type { PgClient } from './pg-client.ts';
import type { Cell, Column } from './table.ts';
import type { Encoding } from './text.ts';

/** A Buffer is sent in binary format. */
export type Parameter = string | number | boolean | Buffer | null;

export interface QueryResult {
  readonly columns: readonly Column[];
  readonly rows: readonly Cell[][];
  /** The rows, keyed by column name. */
  readonly records: readonly Record<string, Cell>[];
  /** Such as `SELECT 3`. */
  readonly tag: string;
}

export interface QueryOptions {
  /** Not shown by ECHO_HIDDEN or logged: for plumbing, and for anything that holds a secret. */
  readonly unlisted?: boolean;
  /** It only finds something out for the command's own use, as from the catalog, so statement hooks do not see it. */
  readonly lookup?: boolean;
  /** Statement hooks get `***` for each of its strings and parameters. Defaults to `unlisted`. */
  readonly secret?: boolean;
}

/** One statement that only finds something out. */
export interface Lookup {
  readonly sql: string;
  readonly parameters?: readonly Parameter[];
}

/** An error from the server. If a command lets it through, it is printed as psql prints it. */
export interface ServerError extends Error {
  readonly sqlState: string;
  /** By the protocol's letters: `M` is the message, `D` the detail, `H` the hint, `W` the context. */
  readonly fields: Readonly<Record<string, string | undefined>>;
  /** The text that the shell prints: with its present settings, or in full. */
  report(verbose?: boolean): string;
}

export interface Queryable {
  /**
   * Runs a statement without printing its result or touching a variable. Throws a {@link ServerError}, or the error of
   * a statement hook that stopped it.
   */
  query(sql: string, parameters?: readonly Parameter[], options?: QueryOptions): Promise<QueryResult>;
}

/** Another session like the user's, which prints nothing and cannot disturb their transaction. */
export interface SideConnection extends Queryable {
  /** As {@link Database.lookUp}. */
  lookUp(lookups: readonly Lookup[]): Promise<QueryResult[]>;
  /** It was lost or closed. */
  readonly isClosed: boolean;
  /** As the user's session's `copyFrom`. A chunk has been sent, and may be reused, once the next is asked for. */
  copyFrom(sql: string, data: AsyncIterable<Buffer>): Promise<number>;
  /** Asks the server to cancel the running statement, if any. Ctrl-C only keeps further ones from being sent. */
  cancel(): void;
  close(): void;
}

export interface SideConnectionOptions {
  /** Gets each notice and warning, as the shell would print it. Without this they are dropped. */
  readonly onNotice?: (text: string) => void;
}

/** What NOTIFY sent. */
export interface Notification {
  readonly processId: number;
  readonly channel: string;
  readonly payload: string;
}

/** The user's session. */
export interface Database extends Queryable {
  /** `undefined` once the connection is lost. */
  readonly connection: ConnectionInfo | undefined;
  /** Such as 180003. */
  readonly serverVersion: number;
  readonly encoding: Encoding;
  readonly transaction: 'idle' | 'open' | 'failed';
  /** How many commands the session has completed or failed, whoever sent them. While it stands still, none has run. */
  readonly commandCount: number;
  /** The open transaction is known to have taken its snapshot, so a query can no longer rule out SET TRANSACTION. */
  readonly hasSnapshot: boolean;
  /** A setting that the server reports, such as `is_superuser`. */
  reported(name: string): string | undefined;
  isServerError(error: unknown): error is ServerError;
  /**
   * Sends queries that do not depend on each other in one round trip, and gives their results in order. The first
   * error is thrown, and the rest do not run. Statement hooks do not see them. Unlike `query`, it takes parameters on
   * a replication connection too.
   */
  lookUp(lookups: readonly Lookup[], options?: Pick<QueryOptions, 'unlisted'>): Promise<QueryResult[]>;
  /** The first value of a result, in binary format. */
  queryBytes(sql: string, parameters?: readonly Parameter[], options?: QueryOptions): Promise<Buffer | null>;
  /** Runs `COPY ... FROM STDIN` without printing, and gives the row count. If `data` throws, nothing is loaded. */
  copyFrom(sql: string, data: AsyncIterable<Buffer>): Promise<number>;
  /** Runs `work` all or nothing: in a transaction, or under a savepoint if one is open. `discard` always rolls back. */
  atomically<Result>(work: () => Promise<Result>, options?: { discard?: boolean }): Promise<Result>;
  /** Replaces the session. On failure it throws an error whose message is libpq's, and the old session stays. */
  connect(request: ConnectRequest): Promise<void>;
  disconnect(): Promise<void>;
  /** Prints the versions that differ and the TLS details, as a new session at the prompt does. */
  printBanner(): void;
  openSideConnection(options?: SideConnectionOptions): Promise<SideConnection>;
  /**
   * Hands over this session's notifications as they arrive, until `signal` is aborted, so that they are not printed
   * after the next statement. It sends nothing. There is one watcher at a time: a new one replaces the last.
   */
  watchNotifications(listener: (notifications: readonly Notification[]) => void, signal: AbortSignal): void;
  /**
   * A connected Client of the `pg` package, on a second connection that is made as the user's was. It starts with the
   * user's role and what they have SET, save the formats that pg depends on and settings such as `app.tenant` that no
   * module defines. Reading those fails in a failed transaction. Ctrl-C cancels its query. Call `end` when done.
   */
  openPgClient<Client = PgClient>(): Promise<Client>;
}
