// The SASL mechanism OAUTHBEARER (RFC 7628). The tokens come from a plugin's `logins.oauth`.
import { blankControls, fail, Failure } from 'tusq/kit';
import type { ConnectContext } from './context.ts';
import type { Host } from './hosts.ts';
import { checkDiscovery, trustedIssuer } from './oauth-issuer.ts';
import type { Settings } from './settings.ts';

export const OAUTHBEARER = 'OAUTHBEARER';
/** It ends each field, and alone it acknowledges an error. */
export const SEPARATOR = '\x01';
/** The characters that RFC 6750 allows. Others could pass for further fields. */
const TOKEN = /^[\w.~+/-]+=*$/;

/** What a server that was given no token, or a bad one, says about getting one. */
export interface Discovery {
  readonly url: string | undefined;
  readonly scope: string | undefined;
}

/** The server's refusal, with where to get a token. */
export class TokenWanted extends Failure {
  constructor(
    message: string,
    readonly discovery: Discovery,
  ) {
    super(message);
  }
}

/** Without a token, it asks where to get one. */
export function initialResponse(token: string | undefined): string {
  const auth = token === undefined ? '' : `Bearer ${token}`;
  return `n,,${SEPARATOR}auth=${auth}${SEPARATOR}${SEPARATOR}`;
}

export function parseDiscovery(json: string): Discovery {
  let fields: Record<string, unknown>;
  try {
    fields = { ...(JSON.parse(json) as object) };
  } catch {
    fail("failed to parse server's error response: it is not valid JSON");
  }
  const text = (name: string): string | undefined => {
    const value = fields[name];
    if (value === undefined || typeof value === 'string') return value;
    return fail(`failed to parse server's error response: field "${name}" must be a string`);
  };
  const status = text('status') ?? fail('server sent error response without a status');
  if (status !== 'invalid_token') fail(`server rejected OAuth bearer token: ${blankControls(status)}`);
  return { url: text('openid-configuration'), scope: text('scope') };
}

export function requireIssuer({ parameters }: Settings): string {
  const problem = 'server requires OAuth authentication, but oauth_issuer and oauth_client_id are not both set';
  return parameters.oauth_issuer || fail(problem);
}

/** Finds the token for a session, and for its reconnects and side connections. */
export class BearerTokens {
  /** Only the first connection may involve the user. */
  private mayAsk = true;

  constructor(
    private readonly settings: Settings,
    private readonly context: ConnectContext,
  ) {}

  /**
   * Connects with the token that was last used there, if any. If the server wants another, gets one and connects again.
   * No connection is open meanwhile, so the user's time counts against no timeout.
   */
  async connect<Result>(host: Host, attempt: (token: string | undefined) => Promise<Result>): Promise<Result> {
    const { tokens } = this.context;
    const { user, oauth_issuer, oauth_client_id, oauth_scope } = this.settings.parameters;
    const server = [host.tunnel?.name, host.name, host.address, host.port];
    const login = JSON.stringify([...server, user, oauth_issuer, oauth_client_id, oauth_scope]);
    let result: Result;
    try {
      result = await attempt(tokens.get(login));
    } catch (error) {
      if (!(error instanceof TokenWanted)) throw error;
      tokens.delete(login);
      const token = await this.obtain(host, error.discovery);
      tokens.set(login, token);
      result = await attempt(token);
    }
    this.mayAsk = false;
    return result;
  }

  private async obtain(host: Host, discovery: Discovery): Promise<string> {
    const { settings, context, mayAsk } = this;
    const { parameters, user } = settings;
    const allowsPlainHttp = context.env.PGOAUTHDEBUG === 'UNSAFE';
    const trusted = trustedIssuer(requireIssuer(settings), allowsPlainHttp);
    const token = await context.login('oauth', {
      issuer: trusted.issuer,
      discoveryUrl: checkDiscovery(discovery.url, trusted, allowsPlainHttp),
      scope: parameters.oauth_scope ?? discovery.scope ?? '',
      clientId: parameters.oauth_client_id,
      clientSecret: parameters.oauth_client_secret,
      caFile: parameters.oauth_ca_file,
      user,
      host: host.name || host.address,
      port: host.port,
      tunnel: host.tunnel?.name,
      mayAsk,
    });
    if (token === undefined) fail('no OAuth flows are available: no plugin that is switched on gave a token');
    return TOKEN.test(token) ? token : fail('the OAuth token is empty, or has characters that a bearer token may not');
  }
}
