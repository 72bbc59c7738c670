import { decodeBytes, fail, Failure, Interrupted, messageOf } from 'tusq/kit';
import { BearerTokens } from './bearer.ts';
import type { ConnectContext } from './context.ts';
import { encrypt, offersGssEncryption, openGssContext } from './gss.ts';
import type { Endpoint } from './hosts.ts';
import { parseInteger, type Settings } from './settings.ts';
import { checkPeer, loadLibc, setTcpOptions, TCP_KEYWORDS, type TcpKeyword } from './socket-options.ts';
import { sslRequest } from './startup-frames.ts';
import type { SecureChannel } from './tls.ts';
import type { TlsFiles } from './tls-files.ts';
import { Unreachable, Transport } from './transport.ts';

const LONGEST_TIMER = 2 ** 31 - 1;

/** `required` means TLS, and `if-offered` goes on in plain text when the server has none. */
export type Encryption = 'none' | 'if-offered' | 'required' | 'gss';

/** TLS or GSSAPI could not be set up, which `prefer` takes as a reason to do without. */
export class EncryptionFailed extends Failure {}

/** One end has no GSSAPI to try. That is worth a message only under `gssencmode=require`. */
export class GssUnavailable extends EncryptionFailed {}

/** Opens sockets and sets up encryption on them, for a session and for its cancel requests. */
export class Dialer {
  readonly tokens: BearerTokens;
  /** Kept, since reconnecting reads the key again and must ask nothing. */
  private passphrase: string | undefined;

  constructor(
    readonly settings: Settings,
    private readonly context: ConnectContext,
  ) {
    this.tokens = new BearerTokens(settings, context);
  }

  /** In seconds, or 0 for none. */
  get timeout(): number {
    const seconds = parseInteger(this.settings.parameters.connect_timeout ?? '0', 'connect_timeout');
    return Math.max(0, seconds);
  }

  /** Gives `work` a new transport, which is closed on Ctrl-C, after `seconds` (0 for no limit), or if the work fails. */
  async withTransport<Result>(
    seconds: number,
    work: (transport: Transport) => Promise<Result>,
    { outlastsCtrlC = false } = {},
  ): Promise<Result> {
    const transport = new Transport();
    const expire = (): void => transport.abort(new Unreachable('timeout expired'));
    const timer = seconds > 0 ? setTimeout(expire, Math.min(1000 * seconds, LONGEST_TIMER)) : undefined;
    const stopListening = this.context.onInterrupt(() => {
      if (!outlastsCtrlC) transport.abort(new Interrupted());
    });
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

  /** Connects the transport, and returns its TLS channel if it has one. Without `files`, they are read anew. */
  async dial(
    transport: Transport,
    endpoint: Endpoint,
    encryption: Encryption,
    files?: TlsFiles,
  ): Promise<SecureChannel | undefined> {
    const { settings } = this;
    if (encryption === 'gss') {
      await this.dialWithGss(transport, endpoint);
      return undefined;
    }
    if ('path' in endpoint.socket) await this.connectLocal(transport, endpoint);
    else await this.connectTcp(transport, endpoint);
    if (encryption === 'none') return undefined;
    const canStartTls = settings.directTls || (await offersTls(transport));
    if (!canStartTls) {
      if (encryption === 'required') fail('server does not support SSL, but SSL was required');
      return undefined;
    }
    try {
      const { secure } = await import('./tls.ts');
      return await secure(transport, endpoint, settings, files ?? (await this.loadTlsFiles()), this.context);
    } catch (error) {
      if (error instanceof Unreachable || error instanceof Interrupted) throw error;
      throw new EncryptionFailed(messageOf(error));
    }
  }

  private async loadTlsFiles(): Promise<TlsFiles> {
    const { loadTlsFiles } = await import('./tls-files.ts');
    return loadTlsFiles(this.settings, { ...this.context, passphrase: () => this.askPassphrase() });
  }

  private async askPassphrase(): Promise<string> {
    this.passphrase ??=
      this.settings.parameters.sslpassword || (await this.context.ask('Enter PEM pass phrase:', { secret: true }));
    return this.passphrase ?? '';
  }

  private async connectLocal(transport: Transport, endpoint: Endpoint): Promise<void> {
    const { requirepeer } = this.settings.parameters;
    if (requirepeer && endpoint.host.tunnel) fail('requirepeer cannot be checked through a tunnel');
    await transport.connect(endpoint, undefined);
    if (requirepeer) await checkPeer(transport.socket, requirepeer);
  }

  private async connectTcp(transport: Transport, endpoint: Endpoint): Promise<void> {
    const { parameters } = this.settings;
    if (parseInteger(parameters.keepalives ?? '1', 'keepalives') === 0) return transport.connect(endpoint, undefined);
    const options = new Map<TcpKeyword, number>();
    for (const keyword of TCP_KEYWORDS) {
      const value = parseInteger(parameters[keyword] ?? '0', keyword);
      if (value > 0) options.set(keyword, value);
    }
    // A tunnel's TCP connection is not ours to tune.
    const libc = options.size > 0 && !endpoint.host.tunnel ? await loadLibc() : undefined;
    transport.check();
    // Node can set the idle time alone, and changes the interval and the count when it does.
    const idleByNode = libc ? 0 : (options.get('keepalives_idle') ?? 0);
    await transport.connect(endpoint, idleByNode);
    if (libc) setTcpOptions(libc, transport.socket, options);
  }

  /** Nothing is sent until there are credentials. */
  private async dialWithGss(transport: Transport, endpoint: Endpoint): Promise<void> {
    const { settings, context } = this;
    const gss = await openGssContext(endpoint.host, settings, 'encryption', context).catch((error: unknown) => {
      throw error instanceof Interrupted ? error : new GssUnavailable(messageOf(error));
    });
    if (!gss) throw new GssUnavailable('GSSAPI encryption required but no plugin that is switched on provides it');
    try {
      transport.check();
      await this.connectTcp(transport, endpoint);
    } catch (error) {
      gss.close();
      throw error;
    }
    transport.socket.once('close', () => gss.close());
    try {
      const isOffered = await offersGssEncryption(transport);
      if (!isOffered) throw new GssUnavailable("server doesn't support GSSAPI encryption, but it was required");
      await encrypt(transport, gss, (text) => context.warn(text));
    } catch (error) {
      if (error instanceof Unreachable || error instanceof Interrupted || error instanceof GssUnavailable) throw error;
      throw new EncryptionFailed(messageOf(error));
    }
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
