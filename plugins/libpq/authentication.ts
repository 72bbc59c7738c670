import { fail, Failure } from 'tusq/kit';
import { enforce, type Method } from './auth-requirement.ts';
import type { Challenge } from './pg-driver.ts';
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
  private stage: 'unasked' | 'scram-begun' | 'scram-proved' | 'answered' = 'unasked';
  private isBound = false;
  private readonly settings: Settings;
  private readonly channel: Channel | undefined;
  private readonly hasPassword: boolean;

  constructor(settings: Settings, channel: Channel | undefined, hasPassword: boolean) {
    this.settings = settings;
    this.channel = channel;
    this.hasPassword = hasPassword;
  }

  /** Gives the challenge to answer, or nothing once the server has let us in. */
  check(frame: Frame): Challenge | undefined {
    const code = frame.int32();
    if (code === Code.ok) {
      this.complete();
      return undefined;
    }
    if (code === Code.sasl) return this.beginScram(frame.strings());
    if (code === Code.saslContinue || code === Code.saslFinal) return this.continueScram(code, frame.rest.toString());

    const request = INITIAL_REQUESTS[code];
    const subject = request?.subject ?? 'an unknown authentication type';
    enforce(this.settings.requirement, request?.method, `server requested ${subject}`);
    if (this.settings.channelBinding === 'require') {
      fail("channel binding required but not supported by server's authentication request");
    }
    if (!request) fail(`authentication method ${code >>> 0} not supported`);
    if (code !== Code.cleartext && code !== Code.md5) fail(`${request.subject} not supported`);
    this.begin('answered', this.hasPassword);
    return code === Code.md5
      ? { name: 'authenticationMD5Password', salt: frame.bytes(4) }
      : { name: 'authenticationCleartextPassword' };
  }

  private beginScram(mechanisms: string[]): Challenge {
    const { requirement, channelBinding, scramKeys } = this.settings;
    if (!requirement?.allowed.includes('oauth')) {
      enforce(requirement, 'scram-sha-256', 'server requested SASL authentication');
    }
    if (channelBinding === 'require' && !this.channel) fail('channel binding required, but SSL not in use');
    const offersBinding = mechanisms.includes(BOUND_SCRAM);
    // A server offers binding only over TLS, so a man in the middle may have stripped it.
    if (offersBinding && !this.channel) fail(`server offered ${BOUND_SCRAM} authentication over a non-SSL connection`);
    this.isBound = offersBinding && channelBinding !== 'disable';
    if (!this.isBound && !mechanisms.includes(SCRAM)) {
      if (mechanisms.includes('OAUTHBEARER')) fail('OAuth authentication not supported');
      fail("none of the server's SASL authentication mechanisms are supported");
    }
    enforce(requirement, 'scram-sha-256', `server requested ${this.isBound ? BOUND_SCRAM : SCRAM} authentication`);
    if (channelBinding === 'require' && !this.isBound) {
      fail(
        'channel binding is required, but server did not offer an authentication method that supports channel binding',
      );
    }
    this.begin('scram-begun', this.hasPassword || scramKeys.client !== undefined);
    return { name: 'authenticationSASL', mechanisms };
  }

  private begin(stage: Authentication['stage'], canAnswer: boolean): void {
    if (this.stage !== 'unasked') fail('duplicate authentication request');
    if (!canAnswer) throw new PasswordMissing('fe_sendauth: no password supplied');
    this.passwordUsed = true;
    this.stage = stage;
  }

  private continueScram(code: number, data: string): Challenge {
    const isFinal = code === Code.saslFinal;
    if (this.stage !== (isFinal ? 'scram-proved' : 'scram-begun')) {
      fail('fe_sendauth: invalid authentication request from server: SASL message out of turn');
    }
    this.stage = isFinal ? 'answered' : 'scram-proved';
    return { name: isFinal ? 'authenticationSASLFinal' : 'authenticationSASLContinue', data };
  }

  private complete(): void {
    const { requirement, channelBinding, certificateMode } = this.settings;
    if (certificateMode === 'require') {
      if (!this.channel?.certificateRequested) fail('server did not request an SSL certificate');
      if (!this.channel.certificateSent) fail('server accepted connection without a valid SSL certificate');
    }
    const isAnswered = this.stage === 'answered';
    if (!isAnswered) enforce(requirement, 'none', 'server did not complete authentication');
    if (channelBinding === 'require' && !(isAnswered && this.isBound)) {
      fail('channel binding required, but server authenticated client without channel binding');
    }
    if (!isAnswered && this.stage !== 'unasked') fail('server did not complete SCRAM authentication');
    this.isComplete = true;
  }
}
