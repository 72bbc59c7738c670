// The requests that are made of an issuer: discovery (RFC 8414), device authorization (RFC 8628) and tokens (RFC 6749).
import type { TokenRequest } from 'tusq';
import { fail, Failure, Interrupted } from 'tusq/kit';
import { requestJson, type Form, type HttpSettings, type JsonResponse } from './http.ts';

const DEVICE_GRANT = 'urn:ietf:params:oauth:grant-type:device_code';
const DEFAULT_INTERVAL = 5;
const LONGEST_SHOWN = 500;

type Body = JsonResponse['body'];
type Client = Pick<TokenRequest, 'clientSecret'> & { readonly clientId: string };

export interface Endpoints {
  readonly token: string;
  readonly device: string;
}

export interface DeviceAuthorization {
  readonly deviceCode: string;
  /** These two are safe to print. */
  readonly userCode: string;
  readonly verificationUrl: string;
  /** In seconds. */
  readonly lifetime: number;
  readonly interval: number;
}

export interface Tokens {
  readonly access: string;
  readonly refresh: string | undefined;
}

/** An error response, whose `code` says whether to go on. */
export class Denied extends Failure {
  constructor(
    message: string,
    readonly code: string,
  ) {
    super(message);
  }
}

export class Issuer {
  constructor(
    private readonly client: Client,
    private readonly http: HttpSettings,
  ) {}

  async discover({ issuer, discoveryUrl }: Pick<TokenRequest, 'issuer' | 'discoveryUrl'>): Promise<Endpoints> {
    const document = await attempt('fetch OpenID discovery document', async () => {
      const { status, body } = await requestJson(discoveryUrl, this.http);
      return status === 200 ? body : fail(`unexpected response code ${status}`);
    });
    const { token, device } = await attempt('parse OpenID discovery document', () => endpointsOf(document, issuer));
    if (device) return { token, device };
    const problem = `issuer "${issuer}" does not provide a device authorization endpoint`;
    return fail(`cannot run OAuth device authorization: ${problem}`);
  }

  authorizeDevice({ device }: Endpoints, scope: string): Promise<DeviceAuthorization> {
    return attempt('obtain device authorization', async () => {
      const body = await this.post(device, scope ? { scope } : {});
      // Google spells the field its own way.
      const urlField = 'verification_url' in body ? 'verification_url' : 'verification_uri';
      return {
        deviceCode: text(body, 'device_code'),
        userCode: printable(text(body, 'user_code')),
        verificationUrl: printable(text(body, urlField)),
        lifetime: seconds(body, 'expires_in'),
        interval: 'interval' in body ? seconds(body, 'interval') : DEFAULT_INTERVAL,
      };
    });
  }

  redeem(endpoints: Endpoints, deviceCode: string): Promise<Tokens> {
    return this.requestTokens(endpoints, { grant_type: DEVICE_GRANT, device_code: deviceCode });
  }

  refresh(endpoints: Endpoints, refreshToken: string): Promise<Tokens> {
    return this.requestTokens(endpoints, { grant_type: 'refresh_token', refresh_token: refreshToken });
  }

  private requestTokens({ token }: Endpoints, fields: Form['fields']): Promise<Tokens> {
    return attempt('obtain access token', async () => {
      const body = await this.post(token, fields);
      if (text(body, 'token_type').toLowerCase() !== 'bearer') fail('the token is not a bearer token');
      const refresh = typeof body.refresh_token === 'string' ? body.refresh_token : undefined;
      return { access: text(body, 'access_token'), refresh };
    });
  }

  private async post(url: string, fields: Form['fields']): Promise<Body> {
    const { clientId, clientSecret } = this.client;
    const credentials = clientSecret === undefined ? undefined : basicCredentials(clientId, clientSecret);
    const form = credentials
      ? { fields, authorization: `Basic ${credentials}` }
      : { fields: { ...fields, client_id: clientId }, authorization: undefined };
    const { status, body } = await requestJson(url, this.http, form);
    // GitHub gives its errors with status 200.
    if (status === 200 && !body.error) return body;

    const code = text(body, 'error');
    let message = typeof body.error_description === 'string' ? `${body.error_description} (${code})` : `(${code})`;
    // An issuer may quote what it was sent.
    const secrets = [
      credentials,
      clientSecret,
      formEncoded(clientSecret ?? ''),
      fields.device_code,
      fields.refresh_token,
    ];
    for (const secret of secrets) {
      if (secret) message = message.replaceAll(secret, '********');
    }
    throw new Denied(printable(message), code);
  }
}

function endpointsOf(document: Body, issuer: string): { token: string; device: string | undefined } {
  const named = text(document, 'issuer');
  if (named !== issuer) fail(`the issuer identifier (${printable(named)}) does not match oauth_issuer (${issuer})`);
  const token = text(document, 'token_endpoint');
  const device = document.device_authorization_endpoint ? text(document, 'device_authorization_endpoint') : undefined;
  return { token, device };
}

/** Says in a failure what was being done. */
async function attempt<Result>(goal: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const hasMessage = error instanceof Failure && !(error instanceof Interrupted);
    if (hasMessage) error.message = `failed to ${goal}: ${error.message}`;
    throw error;
  }
}

function formEncoded(value: string): string {
  return new URLSearchParams({ '': value }).toString().slice('='.length);
}

function basicCredentials(id: string, secret: string): string {
  return Buffer.from(`${formEncoded(id)}:${formEncoded(secret)}`).toString('base64');
}

function text(body: Body, field: string): string {
  const value = body[field];
  if (value === undefined) fail(`field "${field}" is missing`);
  return typeof value === 'string' ? value : fail(`field "${field}" must be a string`);
}

/** Some issuers put their numbers in quotes. */
function seconds(body: Body, field: string): number {
  const given = body[field];
  const value = typeof given === 'string' ? Number(given) : given;
  return typeof value === 'number' && value >= 0 ? value : fail(`field "${field}" must be a number of seconds`);
}

/** Controls could drive the terminal, and marks of direction could disguise an address. */
function printable(given: string): string {
  return given.slice(0, LONGEST_SHOWN).replace(/[\p{Cc}\p{Cf}]/gu, ' ');
}
