// The client's side of SCRAM-SHA-256 (RFC 5802 and RFC 7677).
import { fail } from 'tusq/kit';
import { deriveKeys, randomBytes, sign } from './password-hashes.ts';
import type { Settings } from './settings.ts';

const NONCE_LENGTH = 18;

export interface ScramOptions {
  readonly password: string;
  /** Keys that the user gave in place of the password. */
  readonly keys: Settings['scramKeys'];
  /** The hash of the server's certificate, if the exchange is bound to the TLS connection. */
  readonly certificateHash: Buffer | undefined;
  /** We could have bound the exchange. Saying so lets the server notice if someone removed its offer to bind. */
  readonly couldBind: boolean;
}

/** One exchange. Its three methods are called in order. */
export class Scram {
  private readonly nonce = randomBytes(NONCE_LENGTH).toString('base64');
  private readonly header: string;
  /** The role's name is left empty, because the server takes it from the start-up packet. */
  private readonly greeting = `n=,r=${this.nonce}`;
  private serverSignature: string | undefined;

  constructor(private readonly options: ScramOptions) {
    const unboundFlag = options.couldBind ? 'y' : 'n';
    this.header = options.certificateHash ? 'p=tls-server-end-point,,' : `${unboundFlag},,`;
  }

  firstMessage(): string {
    return this.header + this.greeting;
  }

  /** Returns the message that proves that we know the password. */
  async finalMessage(challenge: string): Promise<string> {
    const { password, keys: given, certificateHash = Buffer.alloc(0) } = this.options;
    const { nonce, salt, iterations } = parseChallenge(challenge, this.nonce);
    let { client, server } = given;
    if (!client || !server) {
      const derived = await deriveKeys(password, salt, iterations);
      client ??= derived.client;
      server ??= derived.server;
    }
    const binding = Buffer.concat([Buffer.from(this.header), certificateHash]);
    const message = `c=${binding.toString('base64')},r=${nonce}`;
    const { proof, serverSignature } = sign({ client, server }, `${this.greeting},${challenge},${message}`);
    this.serverSignature = serverSignature;
    return `${message},p=${proof}`;
  }

  /** Throws unless the server's last message proves that it knows the password too. */
  verify(message: string): void {
    if (message !== `v=${this.serverSignature!}`) fail('incorrect server signature');
  }
}

function parseChallenge(text: string, clientNonce: string): { nonce: string; salt: Buffer; iterations: number } {
  const match = /^r=([^,]+),s=([\w+/=]+),i=(\d+)$/.exec(text);
  if (!match) fail('malformed SCRAM message (invalid server-first-message)');
  const [, nonce = '', salt = '', count = ''] = match;
  if (!nonce.startsWith(clientNonce)) fail('invalid SCRAM response (nonce mismatch)');
  const iterations = Number(count);
  if (iterations < 1 || iterations >= 2 ** 31) fail('malformed SCRAM message (invalid iteration count)');
  return { nonce, salt: Buffer.from(salt, 'base64'), iterations };
}
