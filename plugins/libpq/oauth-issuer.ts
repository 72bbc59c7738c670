// Whether the issuer that a server names is the one that the user trusts. Without this check, a server could have us
// fetch a token that is meant for another.
import { blankControls, fail } from 'tusq/kit';

const WELL_KNOWN = '/.well-known/';
const SUFFIXES = ['openid-configuration', 'oauth-authorization-server'];

export interface TrustedIssuer {
  readonly issuer: string;
  /** Set if `oauth_issuer` is the address of the discovery document, and not the issuer's name. */
  readonly discoveryUrl: string | undefined;
}

export function trustedIssuer(setting: string, allowsPlainHttp: boolean): TrustedIssuer {
  if (!setting.includes(WELL_KNOWN)) return { issuer: setting, discoveryUrl: undefined };
  return { issuer: issuerOf(setting, allowsPlainHttp), discoveryUrl: setting };
}

/** Gives the address of the discovery document to use. `offered` is the server's. */
export function checkDiscovery(offered: string | undefined, trusted: TrustedIssuer, allowsPlainHttp: boolean): string {
  if (offered === undefined) {
    return trusted.discoveryUrl ?? fail('server requires OAuth authentication, but no discovery metadata was provided');
  }
  const url = blankControls(offered);
  const issuer = issuerOf(url, allowsPlainHttp);
  if (issuer !== trusted.issuer) {
    fail(
      `server's discovery document at ${url} (issuer "${issuer}") is incompatible with oauth_issuer (${trusted.issuer})`,
    );
  }
  return trusted.discoveryUrl ?? url;
}

/** OpenID puts the well-known part at the end of the issuer's path, and RFC 8414 at its start. */
function issuerOf(url: string, allowsPlainHttp: boolean): string {
  const refuse = (problem: string): never => fail(`OAuth discovery URI "${url}" ${problem}`);
  const scheme = allowsPlainHttp ? /^https?:\/\/[^/]*/i : /^https:\/\/[^/]*/i;
  const [origin] = scheme.exec(url) ?? refuse('must use HTTPS');
  if (/[?#]/.test(url)) refuse('must not contain query or fragment components');
  const start = url.indexOf(WELL_KNOWN, origin.length);
  if (start < 0) refuse('is not a .well-known URI');
  const [suffix = ''] = url.slice(start + WELL_KNOWN.length).split('/');
  if (!SUFFIXES.includes(suffix)) refuse('uses an unsupported .well-known suffix');
  const after = url.slice(start + WELL_KNOWN.length + suffix.length);
  if (after !== '' && start !== origin.length) refuse('uses an invalid format');
  return url.slice(0, start) + after;
}
