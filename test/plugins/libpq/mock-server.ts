import net from 'node:net';
import { afterAll } from 'vitest';

export function int32(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32BE(value);
  return bytes;
}

export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
export const frame = (type, ...body) => join(type, int32(4 + join(...body).length), ...body);
export const authentication = (code, ...body) => frame('R', int32(code), ...body);

/** Servers on loopback, for the faults that a real one cannot be made to commit. */
export function useMockServer() {
  const servers = [];
  afterAll(() => servers.forEach((server) => server.close()));

  /** Gives the port. */
  function serve(onConnection) {
    const server = net.createServer((socket) => onConnection(socket.on('error', () => {}).resume()));
    servers.push(server);
    return new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(server.address().port)));
  }

  /** Answers each message with the next reply, which may be a function of it, and hangs up after the last. */
  const answering = (...replies) =>
    serve((socket) => {
      const left = [...replies];
      socket.on('data', (message) => {
        const reply = left.shift() ?? '';
        socket[left.length > 0 ? 'write' : 'end'](typeof reply === 'function' ? reply(message) : reply);
      });
    });

  return { serve, answering };
}
