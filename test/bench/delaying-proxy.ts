import { once } from 'node:events';
import net from 'node:net';

/** A proxy on loopback that holds the server's answers back, to make a round trip of `milliseconds`. */
export async function delayingProxy(port, milliseconds) {
  const proxy = net.createServer({ noDelay: true }, (client) => {
    const server = net.connect({ port, host: '127.0.0.1', noDelay: true });
    client.pipe(server);
    server.on('data', (chunk) => setTimeout(() => client.write(chunk), milliseconds));
    server.on('end', () => setTimeout(() => client.end(), milliseconds));
    for (const socket of [client, server]) socket.on('error', () => {});
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  return { port: proxy.address().port, close: () => proxy.close() };
}
