import net from 'node:net';
import { expect, test } from 'vitest';
import { until } from '../../support/until.ts';
import { hasOpenssl } from './certificates.ts';
import { useMockServer } from './mock-server.ts';
import { useSecureServer } from './secure-server.ts';

const secure = useSecureServer();
const { workspace } = secure;
const mock = useMockServer();

async function cancels(target) {
  const shell = workspace.run(['-X', target, '-c', 'select pg_sleep(600)']);
  await until(async () => (await workspace.sql("select from pg_stat_activity where wait_event = 'PgSleep'")).length);
  shell.kill('SIGINT');
  expect((await shell).stderr).toBe('Cancel request sent\nERROR:  canceling statement due to user request\n');
}

test('Ctrl-C cancels over a Unix socket', () => cancels(`host=${secure.server.root}`));
test('Ctrl-C cancels with the long key of protocol 3.2', () => cancels('sslmode=disable min_protocol_version=3.2'));

test.skipIf(!hasOpenssl).each(['sslmode=prefer', 'sslmode=verify-full sslrootcert=root.crt sslnegotiation=direct'])(
  'Ctrl-C cancels under %s, and the key does not travel in the clear',
  async (settings) => {
    const sent = [];
    const port = await mock.serve((client) => {
      const index = sent.push('') - 1;
      client.on('data', (chunk) => (sent[index] += chunk.toString('hex')));
      client.pipe(net.connect(secure.server.port, '127.0.0.1').on('error', () => {})).pipe(client);
    });
    await cancels(`port=${port} ${settings}`);
    expect(sent).toHaveLength(2);
    expect(sent[1]).toMatch(/^(0000000804d2162f)?1603/); // A request for TLS, and then a TLS record.
  },
);

test.skipIf(!hasOpenssl)('a second Ctrl-C does not withdraw a cancel request that is on its way', async () => {
  let connections = 0;
  const port = await mock.serve((client) => {
    connections += 1;
    // The request has yet to set up TLS, which takes round trips that begin only after the signal.
    if (connections === 2) shell.kill('SIGINT');
    client.pipe(net.connect(secure.server.port, '127.0.0.1').on('error', () => {})).pipe(client);
  });
  const shell = workspace.run(['-X', `port=${port} sslmode=require`, '-c', 'select pg_sleep(20)']);
  await until(async () => (await workspace.sql("select from pg_stat_activity where wait_event = 'PgSleep'")).length);
  shell.kill('SIGINT');
  expect((await shell).stderr).toBe('Cancel request sent\nERROR:  canceling statement due to user request\n');
});
