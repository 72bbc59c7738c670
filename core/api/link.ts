import type { ConnectionInfo, ConnectRequest, OpenedSource } from './connection.ts';
import type { Shell } from './shell.ts';
import type { Tunnel } from './tunnel.ts';

/** A socket to the server that has logged in. The shell speaks the protocol over it, after the first ReadyForQuery. */
export interface Link {
  /** The details of the connection. */
  readonly info: ConnectionInfo;
  /** The settings that the server reported during the login, by name. */
  readonly reported: ReadonlyMap<string, string>;
  /** A line about the connection's security, for the greeting at the prompt. */
  readonly banner?: string;
  /** Starts passing the server's bytes to `data`, which may keep the chunks. Calls `end` when the connection ends. */
  listen(listener: { data(chunk: Buffer): void; end(): void }): void;
  /**
   * Sends bytes to the server, and calls `done` once they are on their way or never will be. A failed write must not
   * stop the reading, because the server's last message says why it hung up.
   */
  write(chunks: readonly Buffer[], done?: () => void): void;
  /** Stops passing bytes to the listener, until `resume`. */
  pause(): void;
  /** Passes bytes to the listener again after `pause`. */
  resume(): void;
  /** Closes the socket. */
  close(): void;
  /** Asks the server to cancel the running statement. Resolves once the server has been told. */
  cancel(): Promise<void>;
  /** Returns a new link with the same settings and password. It must not ask the user anything. */
  reopen(): Promise<Link>;
}

/** What a {@link Connector} is asked to connect to. */
export interface LinkRequest extends ConnectRequest {
  /** The shell's last link, which may have been lost since. */
  readonly previous?: Link;
  /** What a connection source returned. `target` and `parameters` override it, and `previous` is not reused. */
  readonly source?: OpenedSource;
  /** An open tunnel. The link, its cancel requests and the links that it reopens must all go through the tunnel. */
  readonly tunnel?: Tunnel;
  /** Server settings to send with the login, for this link and those that it reopens. */
  readonly sessionDefaults?: Readonly<Record<string, string>>;
}

/** Finds a server, logs in and returns the link. On failure it throws an error with the message to show. */
export type Connector = (request: LinkRequest, shell: Shell) => Promise<Link>;
