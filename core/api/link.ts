import type { ConnectionInfo, ConnectRequest, OpenedSource } from './connection.ts';
import type { Shell } from './shell.ts';
import type { Tunnel } from './tunnel.ts';

/** A socket that has logged in. The shell speaks the protocol over it, from after the first ReadyForQuery. */
export interface Link {
  readonly info: ConnectionInfo;
  /** The settings that the server reported while logging in. */
  readonly reported: ReadonlyMap<string, string>;
  /** A line about the connection's security, for the greeting at the prompt. */
  readonly banner?: string;
  /** Starts the flow of bytes from the server. The listener may keep the chunks. */
  listen(listener: { data(chunk: Buffer): void; end(): void }): void;
  /**
   * Calls `done` once the bytes are on their way, or never will be. A write that fails must not end the reading,
   * because the server's last words say why it hung up.
   */
  write(chunks: readonly Buffer[], done?: () => void): void;
  pause(): void;
  resume(): void;
  close(): void;
  /** Asks the server to cancel the running statement, and settles once it has been told. */
  cancel(): Promise<void>;
  /** Another link with the same settings and password, made without asking anything. */
  reopen(): Promise<Link>;
}

export interface LinkRequest extends ConnectRequest {
  /** The shell's last link, which may have been lost since. */
  readonly previous?: Link;
  /** What a connection source gave. `target` and `parameters` take precedence, and nothing is reused. */
  readonly source?: OpenedSource;
  /** It is open. The link, its cancel requests and the links that it reopens must all go through it. */
  readonly tunnel?: Tunnel;
  /** Settings of the server's to send with the login, for this link and those that it reopens. */
  readonly sessionDefaults?: Readonly<Record<string, string>>;
}

/** Finds a server and logs in. It fails with the message to show. */
export type Connector = (request: LinkRequest, shell: Shell) => Promise<Link>;
