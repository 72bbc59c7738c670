import { Failure, Interrupted } from 'tusq/kit';
import { PasswordMissing } from './authentication.ts';
import { TlsFailed, type Dialer, type Encryption } from './dialer.ts';
import { handshake, Refused, type Greeting } from './handshake.ts';
import { endpointsOf, type Endpoint, type Host } from './hosts.ts';
import type { Surroundings } from './surroundings.ts';
import { mismatch, type SessionKind } from './session-kind.ts';
import { parseInteger, type Settings } from './settings.ts';
import { terminate } from './startup-frames.ts';
import type { SecureChannel } from './tls.ts';
import { Unreachable, type Wire } from './wire.ts';

const CANNOT_CONNECT_NOW = '57P03';
const INVALID_PASSWORD = '28P01';

/** The ways to try one address, in order. */
const ENCRYPTIONS: Readonly<Record<Settings['sslMode'], readonly Encryption[]>> = {
  disable: ['none'],
  allow: ['none', 'required'],
  prefer: ['if-offered', 'none'],
  require: ['required'],
  'verify-ca': ['required'],
  'verify-full': ['required'],
};

export interface Candidate extends Host {
  readonly password: string;
  /** The file that the password came from, if it did. */
  readonly passwordFile: string | undefined;
}

export interface Found extends Greeting {
  readonly wire: Wire;
  readonly endpoint: Endpoint;
  readonly channel: SecureChannel | undefined;
}

/** The server is up, and is not the one to use. */
class Unsuitable extends Failure {}

/** One run through the hosts, their addresses and the ways to encrypt, up to the first that gives a session. */
export class Search {
  private readonly dialer: Dialer;
  private readonly surroundings: Surroundings;
  /** What went wrong so far. It is all reported if nothing works. */
  private readonly problems: string[] = [];

  constructor(dialer: Dialer, surroundings: Surroundings) {
    this.dialer = dialer;
    this.surroundings = surroundings;
  }

  async run(hosts: readonly Candidate[]): Promise<Found> {
    const { sessionKind } = this.dialer.settings;
    for (const kind of sessionKind === 'prefer-standby' ? (['standby', 'any'] as const) : [sessionKind]) {
      for (const host of hosts) {
        const found = await this.tryHost(host, kind);
        if (found) return found;
      }
    }
    throw new Failure(this.problems.join('\n'));
  }

  private async tryHost(host: Candidate, kind: SessionKind): Promise<Found | undefined> {
    for (const endpoint of await this.lookUp(host)) {
      try {
        return await this.tryEndpoint(endpoint, host, kind);
      } catch (error) {
        if (!(error instanceof Failure) || error instanceof Interrupted) throw error;
        this.note(endpoint, host, error);
        if (error instanceof Unreachable) continue;
        if (error instanceof Unsuitable || isStartingUp(error)) return undefined;
        // A server that answers and turns us away has the last word.
        throw new (error instanceof PasswordMissing ? PasswordMissing : Failure)(this.problems.join('\n'));
      }
    }
    return undefined;
  }

  private async lookUp(host: Host): Promise<Endpoint[]> {
    const port = parseInteger(host.port, 'port');
    let stopListening = (): void => {};
    try {
      const endpoints = await new Promise<Endpoint[]>((resolve, reject) => {
        stopListening = this.surroundings.onInterrupt(() => reject(new Interrupted()));
        endpointsOf(host, port).then(resolve, reject);
      });
      return this.dialer.settings.shuffleHosts ? shuffled(endpoints) : endpoints;
    } catch (error) {
      if (!(error instanceof Failure) || error instanceof Interrupted) throw error;
      this.problems.push(error.message);
      return [];
    } finally {
      stopListening();
    }
  }

  private async tryEndpoint(endpoint: Endpoint, host: Candidate, kind: SessionKind): Promise<Found> {
    const { dialer, surroundings } = this;
    const { settings } = dialer;
    let channel: SecureChannel | undefined;
    const attempt = (encryption: Encryption): Promise<Found> =>
      dialer.withWire(dialer.timeout, async (wire) => {
        channel = await dialer.dial(wire, endpoint, encryption);
        const greeting = await handshake(wire, settings, { channel, password: host.password }, surroundings);
        const problem = await mismatch(kind, greeting.reported, wire);
        if (problem === undefined) return { ...greeting, wire, endpoint, channel };
        wire.socket.write(terminate());
        throw new Unsuitable(problem);
      });

    const [first = 'none', fallback] = 'path' in endpoint.socket ? [] : ENCRYPTIONS[settings.sslMode];
    try {
      return await attempt(first);
    } catch (error) {
      const isRefusal = error instanceof Refused && !error.afterAuthentication && !isStartingUp(error);
      const wouldDiffer = first === 'none' || channel !== undefined;
      if (!fallback || !(error instanceof TlsFailed || (isRefusal && wouldDiffer))) throw error;
      this.note(endpoint, host, error);
      return attempt(fallback);
    }
  }

  private note(endpoint: Endpoint, { passwordFile }: Candidate, error: Failure): void {
    this.problems.push(`connection to server ${endpoint.description} failed: ${error.message}`);
    if (passwordFile && error instanceof Refused && error.sqlState === INVALID_PASSWORD) {
      this.problems.push(`password retrieved from file "${passwordFile}"`);
    }
  }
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
