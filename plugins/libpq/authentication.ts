import { fail, Failure } from 'tusq/kit';
import { enforce, type Method } from './auth-requirement.ts';
import { OAUTHBEARER } from './bearer.ts';
import type { Settings } from './settings.ts';
import type { Frame } from './startup-frames.ts';

const Code = {
  ok: 0,
  cleartext: 3,
  md5: 5,
  gss: 7,
  gssContinue: 8,
  sspi: 9,
  sasl: 10,
  saslContinue: 11,
  saslFinal: 12,
};
const SCRAM = 'SCRAM-SHA-256';
const BOUND_SCRAM = 'SCRAM-SHA-256-PLUS';

/** The requests that open an exchange, other than SASL's. */
const INITIAL_REQUESTS: Readonly<Record<number, { method: Method; subject: string }>> = {
  [Code.cleartext]: { method: 'password', subject: 'a cleartext password' },
  [Code.md5]: { method: 'md5', subject: 'a hashed password' },
  [Code.gss]: { method: 'gss', subject: 'GSSAPI authentication' },
  [Code.gssContinue]: { method: 'gss', subject: 'GSSAPI authentication' },
  [Code.sspi]: { method: 'sspi', subject: 'SSPI authentication' },
};

/** A request of the server's that may be answered. */
export type Request =
  | { readonly name: 'cleartext' }
  | { readonly name: 'md5'; readonly salt: Buffer }
  | { readonly name: 'scram'; readonly mechanism: string; readonly isBound: boolean }
  | { readonly name: 'scram-challenge' | 'scram-signature'; readonly data: string }
  | { readonly name: 'gss'; readonly token: Buffer | undefined }
  | { readonly name: 'oauth' }
  | { readonly name: 'oauth-error'; readonly json: string };

type Stage = 'unasked' | 'scram-begun' | 'scram-proved' | 'gss-begun' | 'oauth-begun' | 'oauth-failed' | 'answered';

/** The exchange that is under way at each stage. */
const EXCHANGES: Partial<Record<Stage, string>> = {
  'scram-begun': 'SCRAM',
  'scram-proved': 'SCRAM',
  'gss-begun': 'GSSAPI',
  'oauth-begun': 'OAuth',
  'oauth-failed': 'OAuth',
};

/** What we can answer with, and whether GSSAPI encryption has identified both ends already. */
export interface Means {
  readonly hasPassword: boolean;
  readonly hasToken: boolean;
  readonly isGssEncrypted: boolean;
}

export class PasswordMissing extends Failure {}

/** What the TLS handshake did about a client certificate. */
export interface Channel {
  readonly certificateRequested: boolean;
  readonly certificateSent: boolean;
}

/** Checks each authentication request against the protocol and the user's settings, before it is answered. */
export class Authentication {
  isComplete = false;
  passwordUsed = false;
  gssUsed: boolean;
  private stage: Stage = 'unasked';
  private isBound = false;

  constructor(
    private readonly settings: Settings,
    private readonly channel: Channel | undefined,
    private readonly means: Means,
  ) {
    this.gssUsed = means.isGssEncrypted;
  }

  /** Returns the request to answer, or nothing once the server has let us in. */
  check(frame: Frame): Request | undefined {
    const code = frame.int32();
    if (code === Code.ok) {
      this.complete();
      return undefined;
    }
    if (code === Code.sasl) return this.beginSasl(frame.strings());
    if (code === Code.saslContinue && this.stage === 'oauth-begun') {
      this.stage = 'oauth-failed';
      return { name: 'oauth-error', json: frame.rest.toString() };
    }
    if (code === Code.saslContinue || code === Code.saslFinal) return this.continueScram(code, frame.rest.toString());

    const request = INITIAL_REQUESTS[code];
    const subject = request?.subject ?? 'an unknown authentication type';
    enforce(this.settings.requirement, request?.method, `server requested ${subject}`);
    if (this.settings.channelBinding === 'require') {
      fail("channel binding required but not supported by server's authentication request");
    }
    if (!request) fail(`authentication method ${code >>> 0} not supported`);
    if (code === Code.gssContinue) {
      if (this.stage !== 'gss-begun')
        fail('fe_sendauth: invalid authentication request from server: GSSAPI message out of turn');
      return { name: 'gss', token: frame.rest };
    }
    // A server on Windows asks for SSPI, and accepts Kerberos for it.
    if (code === Code.gss || code === Code.sspi) {
      this.begin('gss-begun');
      return { name: 'gss', token: undefined };
    }
    this.beginWithPassword('answered', this.means.hasPassword);
    return code === Code.md5 ? { name: 'md5', salt: frame.bytes(4) } : { name: 'cleartext' };
  }

  /** The server has proved who it is. */
  gssEstablished(): void {
    this.stage = 'answered';
    this.gssUsed = true;
  }

  private beginSasl(mechanisms: string[]): Request {
    const { requirement, channelBinding, scramKeys } = this.settings;
    if (!requirement?.allowed.includes('oauth')) {
      enforce(requirement, 'scram-sha-256', 'server requested SASL authentication');
    }
    if (channelBinding === 'require' && !this.channel) fail('channel binding required, but SSL not in use');
    const offersBinding = mechanisms.includes(BOUND_SCRAM);
    // A server offers binding only over TLS, so a man in the middle may have stripped it.
    if (offersBinding && !this.channel) fail(`server offered ${BOUND_SCRAM} authentication over a non-SSL connection`);
    this.isBound = offersBinding && channelBinding !== 'disable';
    const usable = this.isBound ? [BOUND_SCRAM] : [SCRAM, OAUTHBEARER];
    const mechanism = usable.find((each) => mechanisms.includes(each));
    if (!mechanism) fail("none of the server's SASL authentication mechanisms are supported");
    const method = mechanism === OAUTHBEARER ? 'oauth' : 'scram-sha-256';
    enforce(requirement, method, `server requested ${mechanism} authentication`);
    if (channelBinding === 'require' && !this.isBound) {
      fail(
        'channel binding is required, but server did not offer an authentication method that supports channel binding',
      );
    }
    if (method === 'oauth') {
      this.begin('oauth-begun');
      return { name: 'oauth' };
    }
    this.beginWithPassword('scram-begun', this.means.hasPassword || scramKeys.client !== undefined);
    return { name: 'scram', mechanism, isBound: this.isBound };
  }

  private begin(stage: Stage): void {
    if (this.stage !== 'unasked') fail('duplicate authentication request');
    this.stage = stage;
  }

  private beginWithPassword(stage: Stage, canAnswer: boolean): void {
    this.begin(stage);
    if (!canAnswer) throw new PasswordMissing('fe_sendauth: no password supplied');
    this.passwordUsed = true;
  }

  private continueScram(code: number, data: string): Request {
    const isFinal = code === Code.saslFinal;
    if (this.stage !== (isFinal ? 'scram-proved' : 'scram-begun')) {
      fail('fe_sendauth: invalid authentication request from server: SASL message out of turn');
    }
    this.stage = isFinal ? 'answered' : 'scram-proved';
    return { name: isFinal ? 'scram-signature' : 'scram-challenge', data };
  }

  private complete(): void {
    const { requirement, channelBinding, certificateMode } = this.settings;
    if (certificateMode === 'require') {
      if (!this.channel?.certificateRequested) fail('server did not request an SSL certificate');
      if (!this.channel.certificateSent) fail('server accepted connection without a valid SSL certificate');
    }
    // OAuth has no last step: the server simply accepts the token.
    const isAnswered = this.stage === 'answered' || (this.stage === 'oauth-begun' && this.means.hasToken);
    const isImplied = this.means.isGssEncrypted && requirement?.allowed.includes('gss');
    if (!isAnswered && !isImplied) enforce(requirement, 'none', 'server did not complete authentication');
    if (channelBinding === 'require' && !(isAnswered && this.isBound)) {
      fail('channel binding required, but server authenticated client without channel binding');
    }
    const unfinished = isAnswered ? undefined : EXCHANGES[this.stage];
    if (unfinished) fail(`server did not complete ${unfinished} authentication`);
    this.isComplete = true;
  }
}
