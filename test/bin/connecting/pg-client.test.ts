import { beforeAll, describe, expect, test } from 'vitest';
import { hasOpenssl } from '../../plugins/libpq/certificates.ts';
import { useSecureServer } from '../../plugins/libpq/secure-server.ts';
import { linkOnly, writePlugin } from '../../support/plugins.ts';
import { until } from '../../support/until.ts';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();
const { script, sql } = workspace;

const SOURCE = `export default { title: 'T', commands: [{
  name: 'typed', summary: 'Query.', args: { sql: { lex: 'line' } },
  async run({ args, database, output }) {
    const client = await database.openPgClient();
    try {
      const { rows } = await client.query(args.sql);
      output.stdout.write(JSON.stringify(rows.at(-1)) + '\\n');
    } finally {
      await client.end();
    }
  },
}] };`;

beforeAll(() => linkOnly(workspace, writePlugin(workspace, 'typed', SOURCE)));

test('rows are typed, however many there are', async () => {
  const query = 'select n, true as b, array[1, 2] as a, \'{"k": 1}\'::jsonb as j from generate_series(1, 50000) n';
  expect(await script(`\\typed ${query}`)).toBe('{"n":50000,"b":true,"a":[1,2],"j":{"k":1}}\n');
});

test("it has the session's settings and role, but not its transaction", async () => {
  const setUp = `set search_path = "é", public; set work_mem = '9MB'; set role pg_monitor;
    begin isolation level serializable read only;`;
  const names = ['search_path', 'work_mem', 'role', 'transaction_read_only'];
  const query = `select array[${names.map((name) => `current_setting('${name}')`)}] as s`;
  const printed = await script(`${setUp}\n\\typed ${query}`, '-q');
  expect(JSON.parse(printed).s).toEqual(['"é", public', '9MB', 'pg_monitor', 'off']);
});

test('formats that pg cannot read are not copied', async () => {
  const setUp = "set datestyle = 'German'; set intervalstyle = iso_8601; set client_encoding = latin1;";
  const query = "select '1.2.2020 0:00Z'::timestamptz as t, '1 day'::interval as i, chr(233) as c";
  const printed = await workspace.bash('tusq -Xq', { input: `${setUp}\n\\typed ${query}`, encoding: 'latin1' });
  expect(printed).toBe('{"t":"2020-02-01T00:00:00.000Z","i":{"days":1},"c":"é"}\n'.replace('é', 'Ã©'));
});

test('a connection that is cut is an error of the command, and the shell goes on', async () => {
  const printed = await script('\\typed select pg_terminate_backend(pg_backend_pid())\nselect 1;', '-At');
  expect(printed).toMatch(/^.*terminating connection due to administrator command.*\n1\n$/);
});

test('Ctrl-C cancels its query', async () => {
  const running = workspace.run(['-X', '-c', '\\typed select pg_sleep(600)']);
  const sleeping = "select from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()";
  await until(async () => (await sql(sleeping)).length > 0);
  running.kill('SIGINT');
  expect((await running).stderr).toContain('canceling statement due to user request');
});

describe.skipIf(!hasOpenssl)('on a server that wants a password', () => {
  const { workspace: secure } = useSecureServer();

  test('it logs in as the session did, over TLS and with a password from a file', async () => {
    linkOnly(secure, writePlugin(secure, 'typed', SOURCE));
    secure.write('.pgpass', 'db.test:*:*:salted:secret', { mode: 0o600 });
    const target = 'host=db.test hostaddr=127.0.0.1 user=salted sslmode=verify-full sslrootcert=root.crt';
    const query = 'select user, ssl from pg_stat_ssl where pid = pg_backend_pid()';
    expect(await secure.script(`\\typed ${query}`, `'${target}'`)).toBe('{"user":"salted","ssl":true}\n');
  });
});
