import { afterAll, beforeAll, expect, test } from 'vitest';
import { authority } from '../plugins/libpq/certificates.ts';
import { startServer } from '../support/server.ts';
import { useWindows } from './wine.ts';

let server;
beforeAll(async () => {
  authority(folder, 'root').issue('server', 'localhost');
  const files = Object.fromEntries(['server.crt', 'server.key'].map((name) => [name, read(name)]));
  server = await startServer({ files, settings: { ssl: 'on' } });
}, 120_000);
afterAll(() => server.stop());
const { folder, read, write, run } = useWindows(() => server.env);

test("verify-full finds the authority's certificate in %APPDATA%\\postgresql", async () => {
  const args = ['-XAtc', 'select ssl from pg_stat_ssl where pid = pg_backend_pid()', 'sslmode=verify-full'];
  expect((await run(args)).stderr).toContain('Roaming\\postgresql\\root.crt');
  write('Roaming/postgresql/root.crt', read('root.crt'));
  expect(await run(args)).toEqual({ stdout: 't\n', stderr: '', status: 0 });
});
