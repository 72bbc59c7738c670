import type { GssContext } from 'tusq';
import { encodeText, fail } from 'tusq/kit';
import type { Authentication, Request } from './authentication.ts';
import { initialResponse, OAUTHBEARER, parseDiscovery, requireIssuer, SEPARATOR, type Discovery } from './bearer.ts';
import type { Scram } from './scram.ts';
import type { Settings } from './settings.ts';
import { authenticationResponse, passwordMessage, saslInitialResponse } from './startup-frames.ts';
import type { SecureChannel } from './tls.ts';
import type { Transport } from './transport.ts';

/** What there is to log in with. */
export interface Credentials {
  readonly password: string;
  readonly token: string | undefined;
  readonly channel: SecureChannel | undefined;
  openGss(): Promise<GssContext | undefined>;
}

/** Answers the authentication requests that have passed their checks. */
export class Responder {
  /** Set once the server has asked for an OAuth token, or for a better one. */
  discovery: Discovery | undefined;
  hasSentToken = false;
  private scram: Scram | undefined;
  private gss: GssContext | undefined;

  constructor(
    private readonly transport: Transport,
    private readonly settings: Settings,
    private readonly credentials: Credentials,
  ) {}

  async answer(request: Request, authentication: Pick<Authentication, 'gssEstablished'>): Promise<void> {
    const { transport, settings, credentials } = this;
    const { socket } = transport;
    switch (request.name) {
      case 'cleartext':
        socket.write(passwordMessage(credentials.password));
        break;
      case 'md5':
        socket.write(passwordMessage(await this.md5Password(request.salt)));
        break;
      case 'scram':
        this.scram = await this.beginScram(request.isBound);
        socket.write(saslInitialResponse(request.mechanism, this.scram.firstMessage()));
        break;
      case 'scram-challenge': {
        // The server chooses how long the hashing takes, so Ctrl-C and the timeout must be able to end the wait.
        const message = await transport.guard(this.scram!.finalMessage(request.data));
        socket.write(authenticationResponse(Buffer.from(message)));
        break;
      }
      case 'scram-signature':
        this.scram!.verify(request.data);
        break;
      case 'gss':
        if (await this.stepGss(request.token)) authentication.gssEstablished();
        break;
      case 'oauth':
        requireIssuer(settings);
        this.hasSentToken = credentials.token !== undefined;
        socket.write(saslInitialResponse(OAUTHBEARER, initialResponse(credentials.token)));
        break;
      case 'oauth-error':
        this.discovery = parseDiscovery(request.json);
        socket.write(authenticationResponse(Buffer.from(SEPARATOR)));
    }
  }

  // The next two import their modules late, because Node's cryptography is costly to load and often not needed.

  private async md5Password(salt: Buffer): Promise<string> {
    const { md5 } = await import('./password-hashes.ts');
    const stored = md5(this.credentials.password, encodeText(this.settings.user));
    return `md5${md5(stored, salt)}`;
  }

  private async beginScram(isBound: boolean): Promise<Scram> {
    const { Scram } = await import('./scram.ts');
    const { password, channel } = this.credentials;
    const { scramKeys: keys, channelBinding } = this.settings;
    const couldBind = channel !== undefined && channelBinding !== 'disable';
    return new Scram({ password, keys, couldBind, certificateHash: isBound ? channel?.certificateHash() : undefined });
  }

  /** Returns whether the security context is established. */
  private async stepGss(received: Buffer | undefined): Promise<boolean> {
    this.gss ??= await this.openGss();
    const { token, isEstablished } = this.gss.step(received);
    if (token.length > 0) this.transport.socket.write(authenticationResponse(token));
    return isEstablished;
  }

  private async openGss(): Promise<GssContext> {
    const gss = await this.credentials.openGss();
    if (!gss) fail('GSSAPI authentication not supported: no plugin that is switched on provides it');
    this.transport.socket.once('close', () => gss.close());
    return gss;
  }
}
