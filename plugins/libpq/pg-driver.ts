import type { Socket } from 'node:net';
import type { ConnectionOptions, TLSSocket } from 'node:tls';
import Client from 'pg/lib/client';
import Connection from 'pg/lib/connection';
import { signatureAlgorithmHashFromCertificate } from 'pg/lib/crypto/cert-signatures';
import { encodeText, fail, Failure, messageOf } from 'tusq/kit';
import type { Settings } from './settings.ts';
import { passwordMessage } from './startup-frames.ts';

// All use of pg's internals is here. The build makes this file a chunk, which is loaded for TLS or for a password.

/** A request for credentials, as pg's client listens for it. */
export type Challenge =
  | { readonly name: 'authenticationCleartextPassword' }
  | { readonly name: 'authenticationMD5Password'; readonly salt: Buffer }
  | { readonly name: 'authenticationSASL'; readonly mechanisms: readonly string[] }
  | { readonly name: 'authenticationSASLContinue' | 'authenticationSASLFinal'; readonly data: string };

/** A connection on a socket that is open already, and whose frames we read and check before pg sees them. */
class OpenConnection extends Connection {
  override connect(): void {}

  override attachListeners(): void {}

  /** Our own start-up packet has been sent already: pg knows only protocol 3.0, and always asks for UTF-8. */
  override startup(): void {}

  /** pg would mangle a password that is not UTF-8. */
  override password(password: string): void {
    this._send(passwordMessage(password));
  }

  override _send(frame: Buffer): void {
    super._send(frame);
    this.emit('sent');
  }
}

/** Starts the TLS handshake. `options.servername` alone decides what is sent as SNI. */
export function startTls(socket: Socket, address: string, options: ConnectionOptions): TLSSocket {
  const connection = new OpenConnection({ stream: socket, ssl: options });
  connection.upgradeToSSL(address, () => {});
  return connection.stream as TLSSocket;
}

/** pg's client, which answers the server's challenges. The hashing is ours, since pg's is not libpq's beyond ASCII. */
export class PgLogin extends Client {
  private readonly settings: Settings;
  private readonly secret: string;
  private refuse: (error: unknown) => void = () => {};

  constructor(socket: Socket, settings: Settings, password: string) {
    const connection = new OpenConnection({ stream: socket });
    // The last two keep pg from reading them from the environment.
    super({ connection, password: () => password, ssl: false, sslnegotiation: 'postgres' });
    this.settings = settings;
    this.secret = password;
    this.enableChannelBinding = 'encrypted' in socket && settings.channelBinding !== 'disable';
    this.connect((error) => this.refuse(error));
    connection.emit('connect');
  }

  /** Settles once the answer is sent or, for the last step of SCRAM, once the server has proved itself. */
  answer(challenge: Challenge): Promise<void> {
    return new Promise((resolve, reject) => {
      this.refuse = (error) => reject(new Failure(inLibpqWords(messageOf(error))));
      this.connection.once('sent', resolve);
      this.connection.emit(challenge.name, challenge);
      if (challenge.name === 'authenticationSASLFinal') resolve();
    });
  }

  override _handleAuthMD5Password({ salt }: { salt: Buffer }): void {
    this.sendMd5(salt).catch(this.refuse);
  }

  override _handleAuthSASLContinue({ data }: { data: string }): void {
    this.sendScramProof(data).catch(this.refuse);
  }

  private async sendMd5(salt: Buffer): Promise<void> {
    const { md5 } = await import('./password-hashes.ts');
    const stored = md5(this.secret, encodeText(this.settings.user));
    this.connection.password(`md5${md5(stored, salt)}`);
  }

  private async sendScramProof(serverFirst: string): Promise<void> {
    const { deriveKeys, digest, parseChallenge, sign } = await import('./password-hashes.ts');
    const session = this.saslSession!;
    const { nonce, salt, iterations } = parseChallenge(serverFirst, session.clientNonce);
    const { client, server } = this.settings.scramKeys;
    const derived = client && server ? { client, server } : await deriveKeys(this.secret, salt, iterations);

    // pg keeps the client-first message in `response`. Its GS2 header ends at the two commas.
    const headerEnd = session.response.indexOf(',,') + 2;
    const binding: Buffer[] = [Buffer.from(session.response.slice(0, headerEnd))];
    if (session.mechanism.endsWith('-PLUS')) {
      const certificate = (this.connection.stream as TLSSocket).getPeerCertificate().raw;
      binding.push(digest(bindingHash(certificate), certificate));
    }
    const clientFinal = `c=${Buffer.concat(binding).toString('base64')},r=${nonce}`;
    const keys = { client: client ?? derived.client, server: server ?? derived.server };
    const clientFirst = session.response.slice(headerEnd);
    const { proof, serverSignature } = sign(keys, `${clientFirst},${serverFirst},${clientFinal}`);
    Object.assign(session, { message: 'SASLResponse', serverSignature });
    this.connection.sendSCRAMClientFinalMessage(`${clientFinal},p=${proof}`);
  }
}

/** The hash of RFC 5929's tls-server-end-point. */
function bindingHash(certificate: Buffer): string {
  try {
    const hash = signatureAlgorithmHashFromCertificate(certificate);
    return hash === 'MD5' || hash === 'SHA-1' ? 'sha256' : hash.replace(/^SHA-/, 'sha');
  } catch {
    return fail("could not find digest for the server certificate's signature algorithm");
  }
}

function inLibpqWords(message: string): string {
  return message.endsWith('server signature does not match') ? 'incorrect server signature' : message;
}
