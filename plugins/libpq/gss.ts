// GSSAPI as the protocol carries it. The cryptography is that of a plugin's `logins.gss`.
import type { GssContext } from 'tusq';
import { decodeBytes, fail, messageOf } from 'tusq/kit';
import type { ConnectContext } from './context.ts';
import type { Host } from './hosts.ts';
import type { Settings } from './settings.ts';
import { gssEncryptionRequest } from './startup-frames.ts';
import type { Transport } from './transport.ts';

const HEADER = 4;
/** The server's limits, without the header: for a packet of the session, and for one that sets up the context. */
const LONGEST_PACKET = 16 * 1024 - HEADER;
const LONGEST_TOKEN = 64 * 1024 - HEADER;

/** What Node's streams pass as the encoding of a Buffer. Its types do not know the name. */
const BYTES = 'buffer' as BufferEncoding;

/** Gives `undefined` if no plugin provides GSSAPI. */
export function openGssContext(
  { name, address }: Host,
  { parameters }: Settings,
  purpose: 'encryption' | 'login',
  context: Pick<ConnectContext, 'login'>,
): Promise<GssContext | undefined> {
  return context.login('gss', {
    service: parameters.krbsrvname || 'postgres',
    // As in libpq, an address can stand in for the name only when encrypting.
    host: purpose === 'encryption' ? name || address : name,
    delegates: parameters.gssdelegation?.startsWith('1') ?? false,
    encrypts: purpose === 'encryption',
  });
}

export async function offersGssEncryption(transport: Transport): Promise<boolean> {
  transport.socket.write(gssEncryptionRequest());
  const answer = decodeBytes(await transport.take(1));
  // The error's text is not shown, since the server has not been authenticated yet.
  if (answer === 'E') fail('server sent an error response during GSS encryption exchange');
  if (answer !== 'G' && answer !== 'N') fail(`received invalid response to GSSAPI negotiation: ${answer}`);
  if (transport.unread.length > 0) fail('received unencrypted data after GSSAPI encryption response');
  return answer === 'G';
}

/** Establishes the context with the server. From then on, all that passes over the transport is encrypted. */
export async function encrypt(transport: Transport, gss: GssContext, warn: ConnectContext['warn']): Promise<void> {
  let received: Buffer | undefined;
  for (;;) {
    const { token, isEstablished } = gss.step(received);
    if (token.length > 0) transport.socket.write(Buffer.concat(packet(token)));
    if (isEstablished) break;
    received = await readToken(transport);
  }
  if (transport.unread.length > 0) fail('received unencrypted data after GSSAPI encryption response');
  // A session learns only that its connection has ended, so the reason is printed here.
  const giveUp = (error: unknown): void => {
    warn(`${messageOf(error)}\n`);
    transport.abort();
  };
  wrapWrites(transport.socket, gss, giveUp);
  transport.decodeWith(unwrapper(gss, giveUp));
}

async function readToken(transport: Transport): Promise<Buffer> {
  const header = await transport.take(HEADER);
  if (decodeBytes(header).startsWith('E')) fail('server sent an error response during GSS encryption exchange');
  return transport.take(packetLength(header, LONGEST_TOKEN));
}

function packet(body: Buffer): Buffer[] {
  const header = Buffer.allocUnsafe(HEADER);
  header.writeUInt32BE(body.length);
  return [header, body];
}

function packetLength(header: Buffer, longest: number): number {
  const length = header.readUInt32BE();
  return length <= longest ? length : fail(`oversize GSSAPI packet sent by the server (${length} > ${longest})`);
}

/** The socket stays the same object, so that pausing, backpressure and closing work as they do in plain text. */
function wrapWrites(socket: Transport['socket'], gss: GssContext, giveUp: (error: unknown) => void): void {
  const capacity = gss.capacity(LONGEST_PACKET);
  const write = socket._write.bind(socket);
  const send = (plain: Buffer, done: (error?: Error | null) => void): void => {
    const parts: Buffer[] = [];
    try {
      for (let start = 0; start < plain.length; start += capacity) {
        const wrapped = gss.wrap(plain.subarray(start, start + capacity));
        parts.push(...packet(wrapped));
      }
    } catch (error) {
      giveUp(error);
      return done();
    }
    write(Buffer.concat(parts), BYTES, done);
  };
  socket._write = (chunk: Buffer, _encoding, done) => send(chunk, done);
  socket._writev = (writes, done) => send(Buffer.concat(writes.map(({ chunk }) => chunk as Buffer)), done);
}

/** Gives the plain text of the packets that each chunk completes. */
function unwrapper(gss: GssContext, giveUp: (error: unknown) => void): (chunk: Buffer) => Buffer {
  let pending: Buffer = Buffer.alloc(0);
  return (chunk) => {
    pending = pending.length === 0 ? chunk : Buffer.concat([pending, chunk]);
    const parts: Buffer[] = [];
    try {
      while (pending.length >= HEADER) {
        const end = HEADER + packetLength(pending, LONGEST_PACKET);
        if (pending.length < end) break;
        parts.push(gss.unwrap(pending.subarray(HEADER, end)));
        pending = pending.subarray(end);
      }
    } catch (error) {
      giveUp(error);
    }
    return Buffer.concat(parts);
  };
}
