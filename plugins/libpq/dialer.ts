import { decodeBytes, fail, Failure, Interrupted, messageOf } from 'tusq/kit';
import type { Endpoint } from './hosts.ts';
import type { Surroundings } from './surroundings.ts';
import { parseInteger, type Settings } from './settings.ts';
import { cancelRequest, sslRequest } from './startup-frames.ts';
import type { SecureChannel } from './tls.ts';
import { Unreachable, Wire } from './wire.ts';

/** The next statement waits for a cancel request, so one that gets nowhere must not take for ever. */
const CANCEL_SECONDS = 10;
const LONGEST_TIMER = 2 ** 31 - 1;

/** `if-offered` goes on in plain text when the server has no TLS. */
export type Encryption = 'none' | 'if-offered' | 'required';

/** TLS could not be set up, which `sslmode=prefer` takes as a reason to do without. */
export class TlsFailed extends Failure {}

/** Opens wires with one set of settings. */
export class Dialer {
  readonly settings: Settings;
  private readonly surroundings: Surroundings;
  /** Kept, since cancelling and reconnecting read the key again and must ask nothing. */
  private passphrase: string | undefined;

  constructor(settings: Settings, surroundings: Surroundings) {
    this.settings = settings;
    this.surroundings = surroundings;
  }

  /** In seconds, or 0 for none. */
  get timeout(): number {
    return Math.max(0, parseInteger(this.settings.parameters.connect_timeout ?? '0', 'connect_timeout'));
  }

  /** Gives `work` a new wire, which is closed on Ctrl-C, after so many seconds, or if the work fails. */
  async withWire<Result>(seconds: number, work: (wire: Wire) => Promise<Result>): Promise<Result> {
    const wire = new Wire();
    const expire = (): void => wire.abort(new Unreachable('timeout expired'));
    const timer = seconds > 0 ? setTimeout(expire, Math.min(1000 * seconds, LONGEST_TIMER)) : undefined;
    const stopListening = this.surroundings.onInterrupt(() => wire.abort(new Interrupted()));
    try {
      return await work(wire);
    } catch (error) {
      wire.abort();
      throw error;
    } finally {
      clearTimeout(timer);
      stopListening();
    }
  }

  /** Connects the wire, and gives its TLS channel if it has one. */
  async dial(wire: Wire, endpoint: Endpoint, encryption: Encryption): Promise<SecureChannel | undefined> {
    const { settings } = this;
    const isLocal = 'path' in endpoint.socket;
    if (isLocal && settings.parameters.requirepeer) fail('requirepeer parameter is not supported on this platform');
    await wire.connect(endpoint, isLocal ? undefined : this.keepAlive());
    if (encryption === 'none') return undefined;
    if (!settings.directTls && !(await offersTls(wire))) {
      return encryption === 'required' ? fail('server does not support SSL, but SSL was required') : undefined;
    }
    try {
      const { secure } = await import('./tls.ts');
      return await secure(wire, endpoint, settings, { ...this.surroundings, passphrase: () => this.askPassphrase() });
    } catch (error) {
      throw error instanceof Unreachable || error instanceof Interrupted ? error : new TlsFailed(messageOf(error));
    }
  }

  /** Settles when the server hangs up, which it does once it has acted on the request. */
  cancel(endpoint: Endpoint, encryption: Encryption, key: Buffer): Promise<void> {
    return this.withWire(this.timeout || CANCEL_SECONDS, async (wire) => {
      await this.dial(wire, endpoint, encryption);
      wire.socket.write(cancelRequest(key));
      await wire.take(1).catch((error: unknown) => {
        if (error instanceof Unreachable) throw error;
      });
      wire.abort();
    });
  }

  private async askPassphrase(): Promise<string> {
    this.passphrase ??=
      this.settings.parameters.sslpassword || (await this.surroundings.ask('Enter PEM pass phrase:', { secret: true }));
    return this.passphrase ?? '';
  }

  private keepAlive(): number | undefined {
    const { parameters } = this.settings;
    if (parseInteger(parameters.keepalives ?? '1', 'keepalives') === 0) return undefined;
    // Node has no way to set these.
    for (const keyword of ['keepalives_interval', 'keepalives_count', 'tcp_user_timeout'] as const) {
      parseInteger(parameters[keyword] ?? '0', keyword);
    }
    return Math.max(0, parseInteger(parameters.keepalives_idle ?? '0', 'keepalives_idle'));
  }
}

async function offersTls(wire: Wire): Promise<boolean> {
  wire.socket.write(sslRequest());
  const answer = decodeBytes(await wire.take(1));
  // The error's text is not shown, since nothing vouches for its sender.
  if (answer === 'E') fail('server sent an error response during SSL exchange');
  if (answer !== 'S' && answer !== 'N') fail(`received invalid response to SSL negotiation: ${answer}`);
  if (answer === 'S' && wire.unread.length > 0) fail('received unencrypted data after SSL response');
  return answer === 'S';
}
