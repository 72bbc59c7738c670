import type { Socket } from 'node:net';
import type { ConnectionInfo, ConnectRequest } from '../api/index.ts';
import type { Parameters } from '../kit/connection-keywords.ts';

export interface LinkRequest extends ConnectRequest {
  /** Gives the password anew for each connection. */
  readonly freshPassword?: () => Promise<string>;
}

/** A connection that has passed start-up and authentication, and whose frames are now the session's to read. */
export interface Link {
  /** Paused. Its data comes through `receive`, and not as events. */
  readonly socket: Socket;
  /** What arrived after the first ReadyForQuery. */
  readonly unread: Buffer;
  /** Hands what arrives from now on to `listener`, which may keep the chunks. */
  receive(listener: (chunk: Buffer) => void): void;
  /** The ParameterStatus values seen so far. */
  readonly reported: ReadonlyMap<string, string>;
  /** What it was made with, the password included. */
  readonly parameters: Parameters;
  readonly freshPassword: LinkRequest['freshPassword'];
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
  /** Gives `undefined` at end of input, and throws on Ctrl-C. */
  ask(question: string, options?: { secret?: boolean }): Promise<string | undefined>;
  /** Writes to standard error as it stands. */
  warn(text: string): void;
  /** The text of the server's error or notice, from its fields by the protocol's letters. */
  format(fields: Readonly<Record<string, string | undefined>>, isError: boolean): string;
  /** Calls `listener` on Ctrl-C, until the function that it returns is called. */
  onInterrupt(listener: () => void): () => void;
}
