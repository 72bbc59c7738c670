import type { Socket } from 'node:net';
import type { ConnectionInfo } from '../api/index.ts';

/** A connection that has passed start-up and authentication, and whose frames are now the session's to read. */
export interface Link {
  /** Paused, with no listener for data. */
  readonly socket: Socket;
  /** What arrived after the first ReadyForQuery. */
  readonly unread: Buffer;
  /** The ParameterStatus values seen so far. */
  readonly reported: ReadonlyMap<string, string>;
  readonly info: ConnectionInfo;
  /** Asks the server, over a second connection, to cancel the running statement. */
  cancel(): Promise<void>;
  /** Another connection with the same settings and password, made without asking anything. */
  reopen(): Promise<Link>;
}

/** What connecting needs from the shell. */
export interface Surroundings {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly cwd: string;
  /** The default for `application_name`. */
  readonly programName: string;
  /** Standard input and output are terminals, so the client encoding defaults to the locale's. */
  readonly onTerminal: boolean;
  /** `-W`, `-w`, or neither. */
  readonly askPassword: 'always' | 'never' | 'when-needed';
  /** `-u` */
  readonly askUser: boolean;
  ask(question: string, options?: { secret?: boolean }): Promise<string | undefined>;
  /** Writes to standard error as it stands. */
  warn(text: string): void;
  /** A NoticeResponse during start-up, by the protocol's letters. */
  notice(fields: Readonly<Record<string, string | undefined>>): void;
  /** Calls `listener` on Ctrl-C, until the function that it returns is called. */
  onInterrupt(listener: () => void): () => void;
}
