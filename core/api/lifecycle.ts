import type { ConnectionInfo } from './connection.ts';
import type { Queryable } from './database.ts';
import type { Shell } from './shell.ts';

/** A session that has logged in and is not yet the user's. */
export interface NewSession extends Queryable {
  readonly connection: ConnectionInfo;
  /** Such as 180003. */
  readonly serverVersion: number;
}

/** It lacks the members of the shell that would reach the old session. */
export interface ConnectingContext extends Omit<Shell, 'database' | 'execution'> {
  readonly session: NewSession;
  /** The shell's first connection, one that was asked for later as by `\c`, or one in place of a lost one. */
  readonly reason: 'first' | 'change' | 'reconnect';
}

export interface DisconnectedContext extends Shell {
  /** The connection that has ended. */
  readonly connection: ConnectionInfo;
  /** Another took its place, the shell closed it (as it does on exit), or it broke. */
  readonly reason: 'replaced' | 'closed' | 'lost';
}

/** Hears of the shell's start and of the user's sessions. Side connections are not heard of. */
export interface LifecycleListener {
  /** While this variable is unset, the listener hears nothing and its plugin is not loaded. */
  readonly whileSet?: string;
  /** Called once, after the command line is read and before the first connection. Failing ends the shell. */
  starting?(shell: Shell): void | Promise<void>;
  /**
   * Gives settings of the server's that a new session logs in with. RESET and DISCARD go back to them, and its
   * reconnects, side connections and pg Clients have them too. A pooler may drop them, so check in `connecting`.
   */
  sessionDefaults?(shell: Shell): Readonly<Record<string, string>>;
  /**
   * Called before a session runs anything of the user's, with its connection source's variables set.
   * Failing in any way refuses the session, as though logging in had failed.
   */
  connecting?(context: ConnectingContext): void | Promise<void>;
  /** Called once a session has ended. A failure is reported, and the shell goes on. */
  disconnected?(context: DisconnectedContext): void | Promise<void>;
}
