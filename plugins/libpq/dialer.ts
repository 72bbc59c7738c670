import { decodeBytes, fail, Failure, Interrupted, messageOf } from 'tusq/kit';
import type { Endpoint } from './hosts.ts';
import type { ConnectContext } from './context.ts';
import { parseInteger, type Settings } from './settings.ts';
import { cancelRequest, sslRequest } from './startup-frames.ts';
import type { SecureChannel } from './tls.ts';
import { Unreachable, Transport } from './transport.ts';

/** The next statement waits for a cancel request, so one that gets nowhere must not take for ever. */
const CANCEL_SECONDS = 10;
const LONGEST_TIMER = 2 ** 31 - 1;

/** `if-offered` goes on in plain text when the server has no TLS. */
export type Encryption = 'none' | 'if-offered' | 'required';

/** TLS could not be set up, which `sslmode=prefer` takes as a reason to do without. */
export class TlsFailed extends Failure {}

/** Opens sockets and sets up TLS on them, for a session and for its cancel requests. */
export class Dialer {
  readonly settings: Settings;
  private readonly context: ConnectContext;
  /** Kept, since cancelling and reconnecting read the key again and must ask nothing. */
  private passphrase: string | undefined;

  constructor(settings: Settings, context: ConnectContext) {
    this.settings = settings;
    this.context = context;
  }

  /** In seconds, or 0 for none. */
  get timeout(): number {
    const seconds = parseInteger(this.settings.parameters.connect_timeout ?? '0', 'connect_timeout');
    return Math.max(0, seconds);
  }

  /** Gives `work` a new transport, which is closed on Ctrl-C, after `seconds` (0 for no limit), or if the work fails. */
  async withTransport<Result>(seconds: number, work: (transport: Transport) => Promise<Result>): Promise<Result> {
    const transport = new Transport();
    const expire = (): void => transport.abort(new Unreachable('timeout expired'));
    const timer = seconds > 0 ? setTimeout(expire, Math.min(1000 * seconds, LONGEST_TIMER)) : undefined;
    const stopListening = this.context.onInterrupt(() => transport.abort(new Interrupted()));
    try {
      return await work(transport);
    } catch (error) {
      transport.abort();
      throw error;
    } finally {
      clearTimeout(timer);
      stopListening();
    }
  }

  /** Connects the transport, and gives its TLS channel if it has one. */
  async dial(transport: Transport, endpoint: Endpoint, encryption: Encryption): Promise<SecureChannel | undefined> {
    const { settings } = this;
    const isLocal = 'path' in endpoint.socket;
    if (isLocal && settings.parameters.requirepeer) fail('requirepeer parameter is not supported on this platform');
    await transport.connect(endpoint, isLocal ? undefined : this.keepAlive());
    if (encryption === 'none') return undefined;
    const canStartTls = settings.directTls || (await offersTls(transport));
    if (!canStartTls) {
      if (encryption === 'required') fail('server does not support SSL, but SSL was required');
      return undefined;
    }
    try {
      const { secure } = await import('./tls.ts');
      return await secure(transport, endpoint, settings, { ...this.context, passphrase: () => this.askPassphrase() });
    } catch (error) {
      if (error instanceof Unreachable || error instanceof Interrupted) throw error;
      throw new TlsFailed(messageOf(error));
    }
  }

  /** Settles when the server hangs up, which it does once it has acted on the request. */
  cancel(endpoint: Endpoint, encryption: Encryption, key: Buffer): Promise<void> {
    return this.withTransport(this.timeout || CANCEL_SECONDS, async (transport) => {
      await this.dial(transport, endpoint, encryption);
      transport.socket.write(cancelRequest(key));
      // No reply comes, so the read ends in a hang-up. Only a timeout counts as failure.
      await transport.take(1).catch((error: unknown) => {
        if (error instanceof Unreachable) throw error;
      });
      transport.abort();
    });
  }

  private async askPassphrase(): Promise<string> {
    this.passphrase ??=
      this.settings.parameters.sslpassword || (await this.context.ask('Enter PEM pass phrase:', { secret: true }));
    return this.passphrase ?? '';
  }

  /** The idle seconds before the first probe, or `undefined` if keepalives are off. */
  private keepAlive(): number | undefined {
    const { parameters } = this.settings;
    if (parseInteger(parameters.keepalives ?? '1', 'keepalives') === 0) return undefined;
    // Node cannot set these, but an invalid value is still an error.
    for (const keyword of ['keepalives_interval', 'keepalives_count', 'tcp_user_timeout'] as const) {
      parseInteger(parameters[keyword] ?? '0', keyword);
    }
    return Math.max(0, parseInteger(parameters.keepalives_idle ?? '0', 'keepalives_idle'));
  }
}

async function offersTls(transport: Transport): Promise<boolean> {
  transport.socket.write(sslRequest());
  const answer = decodeBytes(await transport.take(1));
  // The error's text is not shown, since the server has not been authenticated yet.
  if (answer === 'E') fail('server sent an error response during SSL exchange');
  if (answer !== 'S' && answer !== 'N') fail(`received invalid response to SSL negotiation: ${answer}`);
  if (answer === 'S' && transport.unread.length > 0) fail('received unencrypted data after SSL response');
  return answer === 'S';
}
