import net from 'node:net';
import { PORT, SUPERUSER } from './server.ts';

const PROTOCOL_3_0 = 0x30000;
/** The field of an ErrorResponse that says cannot_connect_now. */
const CANNOT_CONNECT_NOW = '\0C57P03\0';

function startupMessage(): Buffer {
  const parameters = Buffer.from(`user\0${SUPERUSER}\0\0`);
  const header = Buffer.alloc(8);
  header.writeInt32BE(header.length + parameters.length, 0);
  header.writeInt32BE(PROTOCOL_3_0, 4);
  return Buffer.concat([header, parameters]);
}

/** The lock file goes on saying "ready" while a server recovers from a backend's crash, so the server is asked. */
export async function acceptsConnections(socketDirectory: string, signal: AbortSignal): Promise<boolean> {
  const socket = net.connect({ path: `${socketDirectory}/.s.PGSQL.${PORT}`, signal });
  socket.write(startupMessage());
  const reply = await new Promise<string>((resolve) => {
    socket.once('data', (chunk: Buffer) => resolve(chunk.toString('latin1')));
    socket.on('error', () => resolve(''));
    socket.once('close', () => resolve(''));
  });
  socket.destroy();
  return reply !== '' && !reply.includes(CANNOT_CONNECT_NOW);
}
