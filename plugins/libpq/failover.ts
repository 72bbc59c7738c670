import type { OpenedSource, PasswordRequest } from 'tusq';
import { fail, Failure, Interrupted } from 'tusq/kit';
import { PasswordMissing } from './authentication.ts';
import { mayHaveCredentials } from './credential-cache.ts';
import { EncryptionFailed, GssUnavailable, type Dialer, type Encryption } from './dialer.ts';
import { openGssContext } from './gss.ts';
import { handshake, Refused, type Attempt, type StartupResult } from './handshake.ts';
import { endpointsOf, type Endpoint, type Host } from './hosts.ts';
import type { ConnectContext } from './context.ts';
import { runLoginSql } from './login-sql.ts';
import { mismatch, type SessionKind } from './session-kind.ts';
import { parseInteger, type Settings } from './settings.ts';
import { terminate } from './startup-frames.ts';
import type { SecureChannel } from './tls.ts';
import { Unreachable, type Transport } from './transport.ts';

const CANNOT_CONNECT_NOW = '57P03';
const INVALID_PASSWORD = '28P01';

/** For each sslmode, the encryption to try first and the one to fall back on. */
const ENCRYPTIONS: Readonly<Record<Settings['sslMode'], readonly [Encryption, Encryption?]>> = {
  disable: ['none'],
  allow: ['none', 'required'],
  prefer: ['if-offered', 'none'],
  require: ['required'],
  'verify-ca': ['required'],
  'verify-full': ['required'],
};

/** A host with the password to use there. */
export interface Candidate extends Host {
  readonly password: string;
  /** The file that the password came from, if it did. */
  readonly passwordFile: string | undefined;
}

/** A connection that has logged in and is ready for queries. */
export interface Established extends StartupResult {
  readonly transport: Transport;
  readonly endpoint: Endpoint;
  readonly channel: SecureChannel | undefined;
  /** What a cancel request must use to be as well protected. */
  readonly encryption: Encryption;
}

/** What a connection source adds to each login. */
export type LoginSteps = Pick<OpenedSource, 'password' | 'loginSql'>;

/** The server is up, but is not what `target_session_attrs` asks for. */
class Unsuitable extends Failure {}

/** Tries each host, each of its addresses and each allowed encryption in turn, until one gives a session. */
export class Failover {
  /** What went wrong so far. It is all reported if nothing works. */
  private readonly problems: string[] = [];

  constructor(
    private readonly dialer: Dialer,
    private readonly context: ConnectContext,
    private readonly steps: LoginSteps,
  ) {}

  async run(hosts: readonly Candidate[]): Promise<Established> {
    const { sessionKind } = this.dialer.settings;
    const kinds: SessionKind[] = sessionKind === 'prefer-standby' ? ['standby', 'any'] : [sessionKind];
    for (const kind of kinds) {
      for (const host of hosts) {
        const established = await this.tryHost(host, kind);
        if (established) return established;
      }
    }
    throw new Failure(this.problems.join('\n'));
  }

  private async tryHost(listed: Candidate, kind: SessionKind): Promise<Established | undefined> {
    // A password command runs before the connection is made, so that its time counts against no timeout.
    const host = withPassword(listed, await this.steps.password?.(this.passwordRequest(listed)));
    for (const endpoint of await this.resolveHost(host)) {
      try {
        return await this.tryWithPlugins(endpoint, host, kind);
      } catch (error) {
        if (!(error instanceof Failure) || error instanceof Interrupted) throw error;
        this.recordProblem(endpoint, host, error);
        if (error instanceof Unreachable) continue;
        if (error instanceof Unsuitable || isStartingUp(error)) return undefined;
        // As in libpq, a refused login ends the attempt: the remaining hosts are not tried.
        const message = this.problems.join('\n');
        throw error instanceof PasswordMissing ? new PasswordMissing(message) : new Failure(message);
      }
    }
    return undefined;
  }

  /** If the server wants a password and we have none, asks the plugins for one and connects again. */
  private async tryWithPlugins(endpoint: Endpoint, host: Candidate, kind: SessionKind): Promise<Established> {
    try {
      return await this.tryEndpoint(endpoint, host, kind);
    } catch (error) {
      if (!(error instanceof PasswordMissing)) throw error;
      const password = await this.unlessInterrupted(this.context.login('password', this.passwordRequest(host)));
      if (!password) throw error;
      return this.tryEndpoint(endpoint, withPassword(host, password), kind);
    }
  }

  private passwordRequest({ name, address, port, tunnel }: Host): PasswordRequest {
    const { user, database } = this.dialer.settings;
    const mayAsk = !this.context.isReopening && this.context.askPassword !== 'never';
    return { host: name || address, port, user, database, tunnel: tunnel?.name, mayAsk };
  }

  private async resolveHost(host: Host): Promise<Endpoint[]> {
    const port = parseInteger(host.port, 'port');
    try {
      const endpoints = await this.unlessInterrupted(endpointsOf(host, port));
      return this.dialer.settings.shuffleHosts ? shuffled(endpoints) : endpoints;
    } catch (error) {
      if (!(error instanceof Failure) || error instanceof Interrupted) throw error;
      this.problems.push(error.message);
      return [];
    }
  }

  /** Waits for work that cannot be cancelled, and gives up on it at Ctrl-C. */
  private async unlessInterrupted<Result>(work: Promise<Result>): Promise<Result> {
    let stopListening = (): void => {};
    try {
      return await new Promise<Result>((resolve, reject) => {
        stopListening = this.context.onInterrupt(() => reject(new Interrupted()));
        work.then(resolve, reject);
      });
    } finally {
      stopListening();
    }
  }

  private async tryEndpoint(endpoint: Endpoint, host: Candidate, kind: SessionKind): Promise<Established> {
    const { dialer, context } = this;
    const { settings } = dialer;
    let channel: SecureChannel | undefined;
    const connect = (encryption: Encryption, token: string | undefined): Promise<Established> =>
      dialer.withTransport(dialer.timeout, async (transport) => {
        channel = await dialer.dial(transport, endpoint, encryption);
        const openGss: Attempt['openGss'] = () => openGssContext(host, settings, 'login', context);
        const means = { channel, isGssEncrypted: encryption === 'gss', password: host.password, token, openGss };
        const startup = await handshake(transport, settings, means, context);
        const problem = await mismatch(kind, startup.reported, transport);
        if (problem !== undefined) {
          transport.socket.write(terminate());
          throw new Unsuitable(problem);
        }
        if (this.steps.loginSql) await runLoginSql(this.steps.loginSql, transport, startup, context);
        const settled = encryption === 'if-offered' ? (channel ? 'required' : 'none') : encryption;
        return { ...startup, transport, endpoint, channel, encryption: settled };
      });
    const attempt = (encryption: Encryption): Promise<Established> =>
      dialer.tokens.connect(host, (token) => connect(encryption, token));

    if (this.triesGss(endpoint)) {
      try {
        return await attempt('gss');
      } catch (error) {
        const isWorthRetrying = error instanceof EncryptionFailed || isLoginRefused(error);
        if (settings.gssMode === 'require' || !isWorthRetrying) throw error;
        if (!(error instanceof GssUnavailable)) this.recordProblem(endpoint, host, error);
      }
    }

    // A Unix socket never uses TLS.
    const sslMode = 'path' in endpoint.socket ? 'disable' : settings.sslMode;
    const [first, fallback] = ENCRYPTIONS[sslMode];
    try {
      return await attempt(first);
    } catch (error) {
      // If the server offered no TLS, the first attempt was in plain text already.
      const wouldDiffer = first === 'none' || channel !== undefined;
      const isWorthRetrying = error instanceof EncryptionFailed || (isLoginRefused(error) && wouldDiffer);
      if (!fallback || !isWorthRetrying) throw error;
      this.recordProblem(endpoint, host, error);
      return attempt(fallback);
    }
  }

  private triesGss(endpoint: Endpoint): boolean {
    const { gssMode } = this.dialer.settings;
    const isLocal = 'path' in endpoint.socket;
    if (gssMode !== 'require') return gssMode === 'prefer' && !isLocal && mayHaveCredentials(this.context);
    if (isLocal) fail('GSSAPI encryption required but it is not supported over a local socket');
    return true;
  }

  private recordProblem(endpoint: Endpoint, { passwordFile }: Candidate, error: Failure): void {
    this.problems.push(`connection to server ${endpoint.description} failed: ${error.message}`);
    if (passwordFile && error instanceof Refused && error.sqlState === INVALID_PASSWORD) {
      this.problems.push(`password retrieved from file "${passwordFile}"`);
    }
  }
}

function withPassword(host: Candidate, password: string | undefined): Candidate {
  return password ? { ...host, password, passwordFile: undefined } : host;
}

function isLoginRefused(error: unknown): error is Refused {
  return error instanceof Refused && !error.afterAuthentication && !isStartingUp(error);
}

function isStartingUp(error: unknown): boolean {
  return error instanceof Refused && error.sqlState === CANNOT_CONNECT_NOW;
}

export function shuffled<Item>(items: readonly Item[]): Item[] {
  return items
    .map((item) => ({ item, rank: Math.random() }))
    .sort((one, other) => one.rank - other.rank)
    .map(({ item }) => item);
}
