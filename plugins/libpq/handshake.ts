import { fail, Failure } from 'tusq/kit';
import { Authentication, type Channel } from './authentication.ts';
import type { Surroundings } from './surroundings.ts';
import { localeEncoding } from './locale-encoding.ts';
import { Login } from './pg-driver.ts';
import type { Settings } from './settings.ts';
import { readFrame, startupPacket, type Frame } from './startup-frames.ts';
import type { Wire } from './wire.ts';

const LONGEST_CANCEL_KEY = 256;

/** The server's own refusal. */
export class Refused extends Failure {
  readonly sqlState: string | undefined;
  readonly afterAuthentication: boolean;

  constructor(message: string, sqlState: string | undefined, afterAuthentication: boolean) {
    super(message.trimEnd());
    this.sqlState = sqlState;
    this.afterAuthentication = afterAuthentication;
  }
}

/** What the server has told us by the time it is ready. */
export interface Greeting {
  readonly reported: Map<string, string>;
  /** The process ID and the secret that a cancel request must repeat. A proxy may give none. */
  cancelKey: Buffer | undefined;
  minorVersion: number;
  passwordUsed: boolean;
}

/** Takes an open wire from the start-up packet to the first ReadyForQuery. */
export async function handshake(
  wire: Wire,
  settings: Settings,
  { channel, password }: { channel: Channel | undefined; password: string },
  surroundings: Surroundings,
): Promise<Greeting> {
  const minorVersion = settings.protocol.max;
  const greeting: Greeting = { reported: new Map(), cancelKey: undefined, minorVersion, passwordUsed: false };
  const authentication = new Authentication(settings, channel, password !== '');
  const packet = startupPacket(minorVersion, sessionSettings(settings, surroundings));
  const login = new Login(wire.socket, packet, settings, password);
  const refusal = (frame: Frame): Refused => {
    const fields = frame.fields();
    return new Refused(surroundings.format(fields, true), fields.C, authentication.isComplete);
  };

  while (!authentication.isComplete) {
    const frame = await readFrame(
      wire,
      'REv',
      (type) => `expected authentication request from server, but received ${type}`,
    );
    if (frame.type === 'E') throw refusal(frame);
    if (frame.type === 'v') {
      greeting.minorVersion = olderVersion(frame, greeting.minorVersion, settings.protocol.min);
    } else {
      const challenge = authentication.vet(frame);
      if (challenge) await wire.guard(login.answer(challenge));
    }
  }
  greeting.passwordUsed = authentication.passwordUsed;

  for (;;) {
    const frame = await readFrame(wire, 'ZSKNE', unexpected);
    if (frame.type === 'Z') return greeting;
    if (frame.type === 'E') throw refusal(frame);
    if (frame.type === 'S') greeting.reported.set(frame.string(), frame.string());
    if (frame.type === 'K') greeting.cancelKey = cancelKey(frame, greeting.minorVersion);
    if (frame.type === 'N') surroundings.warn(surroundings.format(frame.fields(), false));
  }
}

export function unexpected(type: string): string {
  return `unexpected response from server; first received character was "${type}"`;
}

function sessionSettings(
  { parameters }: Settings,
  { env, programName }: Surroundings,
): Record<string, string | undefined> {
  const unlessDefault = (value: string | undefined): string | undefined =>
    value?.toLowerCase() === 'default' ? undefined : value;
  return {
    user: parameters.user,
    database: parameters.dbname,
    replication: parameters.replication,
    options: parameters.options,
    application_name: parameters.application_name ?? programName,
    client_encoding: parameters.client_encoding === 'auto' ? localeEncoding(env) : parameters.client_encoding,
    datestyle: unlessDefault(env.PGDATESTYLE),
    timezone: unlessDefault(env.PGTZ),
    geqo: unlessDefault(env.PGGEQO),
  };
}

/** Reads NegotiateProtocolVersion. */
function olderVersion(frame: Frame, asked: number, oldest: number): number {
  const version = frame.int32();
  const minor = version & 0xffff;
  const unknownOptions = frame.int32();
  if (version >> 16 !== 3 || minor >= asked || minor === 1 || unknownOptions !== 0) {
    fail('received invalid protocol negotiation message');
  }
  if (minor < oldest) {
    fail(`server only supports protocol version 3.${minor}, but "min_protocol_version" was set to 3.${oldest}`);
  }
  return minor;
}

function cancelKey({ rest }: Frame, minorVersion: number): Buffer {
  const length = rest.length - 4;
  if (length < 4 || length > (minorVersion === 0 ? 4 : LONGEST_CANCEL_KEY)) {
    fail(`received invalid BackendKeyData message: cancel key with length ${length} not allowed`);
  }
  return Buffer.from(rest);
}
