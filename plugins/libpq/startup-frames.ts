import { decodeBytes, encodeText, fail } from 'tusq/kit';
import type { Transport } from './transport.ts';

// The frames that pass before a session begins.

const PROTOCOL_3 = 3 << 16;
const CANCEL_CODE = 80877102;
const SSL_CODE = 80877103;
const GSS_ENCRYPTION_CODE = 80877104;
/** A longer frame means that the other end is not a PostgreSQL server. */
const LONGEST_FRAME = 30_000;
/** The frames that can be of any length once we have logged in: errors, notices, notifications and results. */
const LONG_TYPES = 'ENATD';

function packet(code: number, body: Buffer = Buffer.alloc(0)): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(8), body]);
  bytes.writeInt32BE(bytes.length);
  bytes.writeInt32BE(code, 4);
  return bytes;
}

export const sslRequest = (): Buffer => packet(SSL_CODE);
export const gssEncryptionRequest = (): Buffer => packet(GSS_ENCRYPTION_CODE);
/** `key` is the body of the server's BackendKeyData. */
export const cancelRequest = (key: Buffer): Buffer => packet(CANCEL_CODE, key);

function textFrame(type: string, body: string): Buffer {
  // The dots hold the room for the length.
  const bytes = encodeText(`${type}....${body}`);
  bytes.writeInt32BE(bytes.length - 1, 1);
  return bytes;
}

export const query = (sql: string): Buffer => textFrame('Q', `${sql}\0`);
export const passwordMessage = (password: string): Buffer => textFrame('p', `${password}\0`);
export const terminate = (): Buffer => textFrame('X', '');

/** A GSSResponse or a SASLResponse, which look alike. */
export function authenticationResponse(body: Buffer): Buffer {
  return Buffer.concat([Buffer.from('p'), int32(4 + body.length), body]);
}

export function saslInitialResponse(mechanism: string, response: string): Buffer {
  const bytes = encodeText(response);
  return authenticationResponse(Buffer.concat([encodeText(`${mechanism}\0`), int32(bytes.length), bytes]));
}

function int32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32BE(value);
  return bytes;
}

export function startupPacket(minorVersion: number, values: Readonly<Record<string, string | undefined>>): Buffer {
  const strings = Object.entries(values).flatMap(([name, value]) => (value ? [name, value] : []));
  // A zero byte would end the value, and the rest would pass for further settings.
  if (strings.some((text) => text.includes('\0'))) fail('a connection parameter holds a zero byte');
  return packet(PROTOCOL_3 + minorVersion, encodeText(`${strings.join('\0')}\0\0`));
}

/** Reads a frame of one of the expected types. Any other fails at its first byte, with the message from `complaint`. */
export async function readFrame(
  transport: Transport,
  expected: string,
  complaint: (type: string) => string,
  longTypes = '',
): Promise<Frame> {
  const type = decodeBytes(await transport.take(1));
  if (!expected.includes(type)) fail(complaint(type));
  const header = await transport.take(4);
  const length = header.readInt32BE();
  if (length < 4 || (length > LONGEST_FRAME && !longTypes.includes(type))) {
    // A server that cannot fork says so in the layout of protocol 2, which has no length.
    if (type === 'E' && header[0] !== 0) {
      const text = decodeBytes(Buffer.concat([header, transport.unread]));
      const [message = ''] = text.split('\0');
      fail(message.trimEnd());
    }
    fail(`lost synchronization with server: got message type "${type}", length ${length}`);
  }
  return new Frame(type, await transport.take(length - 4));
}

/** Like `readFrame`, for after authentication. */
export function readSessionFrame(transport: Transport, expected: string): Promise<Frame> {
  const complaint = (type: string): string => `unexpected response from server; first received character was "${type}"`;
  return readFrame(transport, expected, complaint, LONG_TYPES);
}

/** Returns a frame's fields in turn, and refuses to read past its end. */
export class Frame {
  /** What has not been read. */
  rest: Buffer;

  constructor(
    readonly type: string,
    body: Buffer,
  ) {
    this.rest = body;
  }

  /** Returns the frame as it came, provided that no field has been read. */
  whole(): Buffer {
    return Buffer.concat([Buffer.from(this.type), int32(4 + this.rest.length), this.rest]);
  }

  bytes(size: number): Buffer {
    if (size < 0 || size > this.rest.length) fail(`insufficient data in "${this.type}" message`);
    const bytes = this.rest.subarray(0, size);
    this.rest = this.rest.subarray(size);
    return bytes;
  }

  int32(): number {
    return this.bytes(4).readInt32BE();
  }

  string(): string {
    const bytes = this.bytes(this.rest.indexOf(0));
    this.bytes(1);
    return decodeBytes(bytes);
  }

  /** Strings, up to an empty one. */
  strings(): string[] {
    const strings: string[] = [];
    for (let text = this.string(); text !== ''; text = this.string()) strings.push(text);
    return strings;
  }

  /** The fields of an error or a notice, keyed by their one-letter codes. */
  fields(): Record<string, string | undefined> {
    return Object.fromEntries(this.strings().map((text) => [text.charAt(0), text.slice(1)]));
  }
}
