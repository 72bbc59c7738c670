import type { ConnectionInfo } from 'tusq';
import { fail, Failure } from 'tusq/kit';
import { Authentication } from './authentication.ts';
import { TokenWanted } from './bearer.ts';
import type { ConnectContext } from './context.ts';
import { localeEncoding } from './locale-encoding.ts';
import { Responder, type Credentials } from './responder.ts';
import type { Settings } from './settings.ts';
import { readFrame, readSessionFrame, startupPacket, type Frame } from './startup-frames.ts';
import type { Transport } from './transport.ts';

const LONGEST_CANCEL_KEY = 256;

/** An ErrorResponse from the server during start-up. */
export class Refused extends Failure {
  constructor(
    message: string,
    readonly sqlState: string | undefined,
    readonly afterAuthentication: boolean,
  ) {
    super(message.trimEnd());
  }
}

/** What the server has told us by the time it is ready. */
export interface StartupResult {
  /** The settings from ParameterStatus messages. */
  readonly reported: Map<string, string>;
  /** The process ID and the secret that a cancel request must repeat. A proxy may give none. */
  cancelKey: Buffer | undefined;
  minorVersion: number;
  passwordUsed: boolean;
  gss: ConnectionInfo['gss'];
  /** Whole NotificationResponse frames, which a login trigger caused. The session reads them. */
  readonly notifications: Buffer[];
}

/** How the transport is encrypted, and what there is to log in with. */
export interface Attempt extends Credentials {
  readonly isGssEncrypted: boolean;
}

/** Takes an open transport from the start-up packet to the first ReadyForQuery. */
export async function handshake(
  transport: Transport,
  settings: Settings,
  attempt: Attempt,
  context: ConnectContext,
): Promise<StartupResult> {
  const minorVersion = settings.protocol.max;
  const startup: StartupResult = {
    reported: new Map(),
    cancelKey: undefined,
    minorVersion,
    passwordUsed: false,
    gss: undefined,
    notifications: [],
  };
  const { channel, isGssEncrypted, password, token } = attempt;
  const means = { hasPassword: password !== '', hasToken: token !== undefined, isGssEncrypted };
  const authentication = new Authentication(settings, channel, means);
  const responder = new Responder(transport, settings, attempt);
  transport.socket.write(startupPacket(minorVersion, sessionSettings(settings, context)));
  const refusal = (frame: Frame): Failure => {
    const fields = frame.fields();
    const message = context.format(fields, true);
    if (responder.discovery) return new TokenWanted(message.trimEnd(), responder.discovery);
    // `sslmode=prefer` would answer `Refused` by sending the token again, in plain text.
    if (responder.hasSentToken && !authentication.isComplete) return new Failure(message.trimEnd());
    return new Refused(message, fields.C, authentication.isComplete);
  };

  while (!authentication.isComplete) {
    const frame = await readFrame(transport, 'REv', notAuthentication);
    if (frame.type === 'E') throw refusal(frame);
    if (frame.type === 'v') {
      startup.minorVersion = negotiatedVersion(frame, startup.minorVersion, settings.protocol.min);
    } else {
      const request = authentication.check(frame);
      if (request) await responder.answer(request, authentication);
    }
  }
  startup.passwordUsed = authentication.passwordUsed;
  if (authentication.gssUsed) startup.gss = { encrypts: isGssEncrypted };

  for (;;) {
    const frame = await readSessionFrame(transport, 'ZSKNEA');
    if (frame.type === 'Z') return startup;
    if (frame.type === 'E') throw refusal(frame);
    if (frame.type === 'K') startup.cancelKey = cancelKey(frame, startup.minorVersion);
    else recordMessage(frame, startup, context);
  }
}

/** Handles the messages that a server may send at any time: settings, notifications and notices. */
export function recordMessage(frame: Frame, startup: StartupResult, context: ConnectContext): void {
  if (frame.type === 'S') {
    const name = frame.string();
    const value = frame.string();
    startup.reported.set(name, value);
  }
  if (frame.type === 'A') startup.notifications.push(frame.whole());
  // The user has seen a login's notices once, and those of a side connection would land in the middle of the prompt.
  if (frame.type === 'N' && !context.isReopening) context.warn(context.format(frame.fields(), false));
}

function notAuthentication(type: string): string {
  return `expected authentication request from server, but received ${type}`;
}

function sessionSettings(
  { parameters }: Settings,
  { env, programName, sessionDefaults }: ConnectContext,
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
    ...sessionDefaults,
  };
}

/** Reads NegotiateProtocolVersion. */
function negotiatedVersion(frame: Frame, asked: number, oldest: number): number {
  const version = frame.int32();
  const major = version >> 16;
  const minor = version & 0xffff;
  const unknownOptions = frame.int32();
  // There is no protocol 3.1, and we ask for no protocol options.
  if (major !== 3 || minor >= asked || minor === 1 || unknownOptions !== 0) {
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
