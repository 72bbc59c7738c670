import type { Shell } from './shell.ts';

/** The login that a GSSAPI security context is wanted for. */
export interface GssRequest {
  /** The Kerberos service name. The server's principal is `service/host`. */
  readonly service: string;
  /** The server's host name. */
  readonly host: string;
  /** Whether the server may act as the user, as `gssdelegation` asks. */
  readonly delegates: boolean;
  /** Whether the context will encrypt the session as well as log in. */
  readonly encrypts: boolean;
}

/** The client's end of a GSSAPI security context. On failure, its methods throw an error with the message to show. */
export interface GssContext {
  /**
   * Takes the server's token, or none on the first call. Returns the token to send, which may be empty, and whether the
   * context is now established.
   */
  step(received?: Buffer): { token: Buffer; isEstablished: boolean };
  /** Returns the largest number of plain bytes that `wrap` can fit into `size` bytes. */
  capacity(size: number): number;
  /** Returns bytes encrypted for the server. */
  wrap(plain: Buffer): Buffer;
  /** Returns bytes from the server decrypted. */
  unwrap(wrapped: Buffer): Buffer;
  /** Releases the context. */
  close(): void;
}

/** The login that an OAuth bearer token is wanted for. */
export interface TokenRequest extends Omit<PasswordRequest, 'database'> {
  /** The URL of the token's issuer. The server's issuer has been checked against the user's `oauth_issuer`. */
  readonly issuer: string;
  /** The URL of the issuer's discovery document. */
  readonly discoveryUrl: string;
  /** The value of `oauth_scope`, or else the scope that the server asks for. */
  readonly scope: string;
  /** The value of `oauth_client_id`. */
  readonly clientId: string | undefined;
  /** The value of `oauth_client_secret`. */
  readonly clientSecret: string | undefined;
  /** The value of `oauth_ca_file`: the certificates to check the issuer against. */
  readonly caFile: string | undefined;
}

/** The login that a password is wanted for. */
export interface PasswordRequest {
  /** The server's host name, address or socket directory. With a list of hosts, this is the host being tried. */
  readonly host: string;
  /** The server's own port, also behind a tunnel. */
  readonly port: string;
  /** The role that logs in. */
  readonly user: string;
  /** The database that the role logs in to. */
  readonly database: string;
  /** The name of the tunnel that leads to the host, if any. */
  readonly tunnel: string | undefined;
  /** Whether the plugin may involve the user: not for a reconnect, a side connection, or a password under `-w`. */
  readonly mayAsk: boolean;
}

/** The `request` and `answer` types of each way to log in. The names are those of libpq's `require_auth`. */
export interface LoginMethods {
  /** A security context for GSSAPI, as Kerberos uses. */
  gss: { request: GssRequest; answer: GssContext };
  /** A bearer token for OAuth. */
  oauth: { request: TokenRequest; answer: string };
  /**
   * A password for SCRAM, md5 or clear text. It is asked for at each login where the server wants one and neither the
   * parameters, a password command nor the password file has one. tusq does not keep it, so it may be short-lived.
   */
  password: { request: PasswordRequest; answer: string };
}

/** The name of a way to log in. */
export type LoginMethod = keyof LoginMethods;
/** What the provider of a login method receives. */
export type LoginRequest<Method extends LoginMethod> = LoginMethods[Method]['request'];
/** What the provider of a login method returns. `undefined` lets the next plugin answer. */
export type LoginAnswer<Method extends LoginMethod> = LoginMethods[Method]['answer'] | undefined;

/**
 * Functions that return credentials for the connector, by login method. A plugin is loaded only when the server or the
 * parameters call for its method. The plugins are asked from the last to the first, until one answers.
 */
export type LoginProviders = {
  readonly [Method in LoginMethod]?: (
    request: LoginRequest<Method>,
    shell: Shell,
  ) => LoginAnswer<Method> | Promise<LoginAnswer<Method>>;
};
