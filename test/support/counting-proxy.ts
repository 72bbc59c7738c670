import { once } from 'node:events';
import net from 'node:net';

/** A proxy to the server that counts how often any of its clients speaks after the server has. */
export async function openCountingProxy({ PGHOST, PGPORT }) {
  let turns = 0;
  const proxy = net.createServer((client) => {
    const server = net.connect(Number(PGPORT), PGHOST);
    let isAnswered = true;
    client.on('data', () => {
      if (isAnswered) turns += 1;
      isAnswered = false;
    });
    server.on('data', () => (isAnswered = true));
    client.pipe(server).pipe(client);
    for (const socket of [client, server]) socket.on('error', () => {});
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  return {
    port: String((proxy.address() as net.AddressInfo).port),
    turns: () => turns,
    close: () => once(proxy.close(), 'close'),
  };
}
