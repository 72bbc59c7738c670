import type { PasswordRequest } from './login.ts';
import type { Shell } from './shell.ts';
import type { Tunnel } from './tunnel.ts';

/** Connection parameters, keyed by libpq's keywords, such as `host` and `sslmode`. */
export type ConnectionParameters = Readonly<Record<string, string>>;

/** Where to connect. A malformed request throws an error named `InvalidConnectRequest`, before any server is tried. */
export interface ConnectRequest {
  /** A database name, a `key=value` string, a URI, or a connection source's prefix and a name. */
  readonly target?: string;
  /** Values for the parameters that `target` does not set. */
  readonly parameters?: ConnectionParameters;
  /**
   * Whether the remaining parameters come from the last connection. The default is true, unless `target` is more than a
   * database name.
   */
  readonly reusePrevious?: boolean;
}

/** The details of a connection's TLS encryption. */
export interface TlsInfo {
  /** The version of TLS, such as `TLSv1.3`. */
  readonly protocol: string;
  /** The name of the cipher suite. */
  readonly cipher: string;
  /** The length of the cipher's key in bits, if known. */
  readonly keyBits: number | undefined;
  /** The application protocol that was negotiated by ALPN, if any. */
  readonly alpn: string | undefined;
}

/** How `hashPassword` hashes: by SCRAM with a number of `iterations`, or by md5 with the `role` as the salt. */
export type PasswordMethod =
  { readonly name: 'scram-sha-256'; readonly iterations: number } | { readonly name: 'md5'; readonly role: string };

/** The details of an open connection. They include no password. */
export interface ConnectionInfo {
  /** The name of the database. */
  readonly database: string;
  /** The role that logged in. */
  readonly user: string;
  /** The server's host name, address or socket directory. */
  readonly host: string;
  /** Whether `host` is one of the socket directories that are tried when no host is named. */
  readonly isDefaultSocket?: boolean;
  /** The IP address that was reached, or `undefined` over a Unix socket. Through a tunnel it is the host's name. */
  readonly address: string | undefined;
  /** The name of the tunnel that the connection goes through, if any. */
  readonly tunnel?: string;
  /** The server's port. */
  readonly port: string;
  /** The value of the `options` parameter, or an empty string. */
  readonly options: string;
  /** The name of the service that supplied parameters, if any. */
  readonly service: string | undefined;
  /** The service file that the user named, or else the file in which the service was found. */
  readonly serviceFile?: string;
  /** Whether this is a replication connection, on which the server refuses the extended query protocol. */
  readonly isReplication?: boolean;
  /** The version of the wire protocol, such as `3.0`. */
  readonly protocolVersion: string;
  /** The id of the session's server process, as the server reported it at login. */
  readonly processId: number;
  /** Whether the login used a password. */
  readonly passwordUsed: boolean;
  /** The details of TLS, or `undefined` if the connection does not use it. */
  readonly tls: TlsInfo | undefined;
  /** Present if the user logged in by GSSAPI. `encrypts` says whether GSSAPI also encrypts the session. */
  readonly gss?: { readonly encrypts: boolean };
  /** Returns a password in the form that the server stores, so that the password itself need not be sent. */
  hashPassword(password: string, method: PasswordMethod): Promise<string>;
  /** Returns the encoding of the user's locale, which `client_encoding=auto` selects. */
  localeEncoding(): string;
}

/** A server to connect to, as the `open` of a {@link ConnectionSource} returns it. */
export interface OpenedSource {
  /** The connection parameters. `dbname` may be a connection string. The user's own flags take precedence. */
  readonly parameters: ConnectionParameters;
  /**
   * Returns the password. It is called before each login to this server, so it may return a short-lived token. A
   * password in `parameters` takes precedence. If it throws after `\c` to another role, the usual ways to find a
   * password are tried.
   */
  password?(login?: PasswordRequest): Promise<string>;
  /** SQL that the connector runs at each login to this server. If the SQL fails, so does the login. */
  readonly loginSql?: string;
  /** Variables to set until the shell leaves this server. */
  readonly variables?: Readonly<Record<string, string>>;
  /** Variables that stay set wherever `\c` goes, until it opens another source with this member, even an empty one. */
  readonly lastingVariables?: Readonly<Record<string, string>>;
  /** The tunnel to reach the server through, for this connection and those that reuse its parameters. */
  readonly tunnel?: Tunnel;
  /** Releases whatever `open` started. It is called when the shell exits. */
  close?(): Promise<void>;
}

/** A plugin's own way to name a server, such as `--embedded` or `@name`. */
export interface ConnectionSource {
  /** One sentence that describes the source in help. */
  readonly summary: string;
  /** A flag that selects the source, as `--name` or `--name=VALUE`. `valueName` is what help calls the value. */
  readonly flag?: { readonly name: string; readonly valueName: string };
  /** A prefix of the database name that selects the source, on the command line or in `\c`. */
  readonly prefix?: string;
  /**
   * Returns the server to connect to. `value` is the flag's value, or the text after the prefix. Return `undefined` to
   * have the name treated as an ordinary database name.
   */
  open(value: string | undefined, shell: Shell): OpenedSource | undefined | Promise<OpenedSource | undefined>;
}
