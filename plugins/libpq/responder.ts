import type { GssContext } from 'tusq';
import { fail } from 'tusq/kit';
import type { Authentication, Request } from './authentication.ts';
import { initialResponse, OAUTHBEARER, parseDiscovery, requireIssuer, SEPARATOR, type Discovery } from './bearer.ts';
import type { PgLogin } from './pg-driver.ts';
import type { Settings } from './settings.ts';
import { authenticationResponse, saslInitialResponse } from './startup-frames.ts';
import type { Transport } from './transport.ts';

/** What there is to log in with. */
export interface Credentials {
  readonly password: string;
  readonly token: string | undefined;
  openGss(): Promise<GssContext | undefined>;
}

/** Answers the authentication requests that have passed their checks. */
export class Responder {
  /** Set once the server has asked for an OAuth token, or for a better one. */
  discovery: Discovery | undefined;
  hasSentToken = false;
  private readonly transport: Transport;
  private readonly settings: Settings;
  private readonly credentials: Credentials;
  private pg: PgLogin | undefined;
  private gss: GssContext | undefined;

  constructor(transport: Transport, settings: Settings, credentials: Credentials) {
    this.transport = transport;
    this.settings = settings;
    this.credentials = credentials;
  }

  async answer(request: Request, authentication: Pick<Authentication, 'gssEstablished'>): Promise<void> {
    const { transport, settings, credentials } = this;
    if (request.name === 'gss') {
      const isEstablished = await this.stepGss(request.token);
      if (isEstablished) authentication.gssEstablished();
    } else if (request.name === 'oauth') {
      requireIssuer(settings);
      this.hasSentToken = credentials.token !== undefined;
      transport.socket.write(saslInitialResponse(OAUTHBEARER, initialResponse(credentials.token)));
    } else if (request.name === 'oauth-error') {
      this.discovery = parseDiscovery(request.json);
      transport.socket.write(authenticationResponse(Buffer.from(SEPARATOR)));
    } else {
      // pg is costly to load, and a server that trusts us asks for nothing.
      const driver = await import('./pg-driver.ts');
      this.pg ??= new driver.PgLogin(transport.socket, settings, credentials.password);
      await transport.guard(this.pg.answer(request));
    }
  }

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
