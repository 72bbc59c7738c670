import net from 'node:net';
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { linkOnly, writePlugin } from '../../support/plugins.ts';
import { psql } from '../../support/psql.ts';
import { has } from '../../support/requirements.ts';
import { hasDebianServer, startServer, versionWithGssapi } from '../../support/server.ts';
import { openTerminal } from '../../support/terminal.ts';
import { until } from '../../support/until.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { authentication, frame, join, useMockServer } from '../libpq/mock-server.ts';
import { withoutKoffi } from '../libpq/without-koffi.ts';
import { acceptToken } from './acceptor.ts';
import { hasKdc, startRealm } from './realm.ts';

const RULES = `
host all postgres all trust
hostgssenc all salted all scram-sha-256
hostnogssenc all plain_only all trust
host all ann,bob all gss include_realm=0
`;
const ROLES = `create role ann superuser login; create role bob login; create role plain_only login;
  create role salted login password 'secret'`;
const STATUS = 'select current_user, gss_authenticated, encrypted from pg_stat_gssapi where pid = pg_backend_pid()';
const ANN = 'host=db.test hostaddr=127.0.0.1 user=ann';

const version = versionWithGssapi();

describe.skipIf(!hasKdc || !has("Debian's server 15", hasDebianServer) || !psql)('Kerberos', () => {
  let realm;
  let server;
  beforeAll(async () => {
    realm = await startRealm();
    server = await startServer({
      version,
      files: { 'pg_hba.conf': RULES, keytab: realm.keytab },
      settings: { krb_server_keyfile: 'keytab', ...(version >= 16 && { gss_accept_delegation: 'on' }) },
      env: { KRB5_CONFIG: realm.env.KRB5_CONFIG, KRB5RCACHETYPE: 'none' },
    });
  });
  const workspace = useWorkspace(() => ({ ...server.env, ...realm.env }));
  const mock = useMockServer();
  beforeAll(() => workspace.sql(ROLES));
  afterAll(() => {
    server?.stop();
    realm?.stop();
  });

  const status = (target, { client = 'tusq', env = {} } = {}) =>
    workspace.bash(`${client} -XAtw '${ANN} ${target}' -c '${STATUS}'`, { env });

  /** A relay to the server. `change` may alter what the server sends, and `heard` has what each client sent. */
  async function relay(change = (chunk) => chunk) {
    const heard: Buffer[] = [];
    const port = await mock.serve((client) => {
      const index = heard.push(Buffer.alloc(0)) - 1;
      const upstream = net.connect(server.port, '127.0.0.1').on('error', () => {});
      client.on('data', (chunk) => (heard[index] = join(heard[index], chunk))).pipe(upstream);
      upstream.on('data', (chunk) => client.write(change(chunk))).on('close', () => client.end());
    });
    return { port, heard };
  }

  test.each([
    ['', {}, 'ann|t|t'],
    ['gssencmode=require', {}, 'ann|t|t'],
    ['gssencmode=disable', {}, 'ann|t|f'],
    ['krbsrvname=other', {}, 'ann|t|t'],
    ['user=salted password=secret', {}, 'salted|f|t'],
    ['user=plain_only', {}, 'plain_only|f|f'],
    ['user=postgres krbsrvname=unknown', {}, 'postgres|f|f'],
    ['user=postgres', { KRB5CCNAME: 'none' }, 'postgres|f|f'],
    ['user=bob', {}, 'GSSAPI authentication failed for user "bob"'],
    ['user=plain_only gssencmode=require', {}, 'no pg_hba.conf entry'],
    ['krbsrvname=unknown', {}, 'not found in Kerberos database'],
    ['', { KRB5CCNAME: 'none' }, 'GSSAPI continuation error: No credentials were supplied'],
    ['host=', {}, 'host name must be specified'],
  ])('"%s" with %j does as psql does', async (target, env, expected) => {
    const output = await status(target, { env });
    expect(output).toContain(expected);
    expect(output.replace('tusq:', 'psql:')).toBe(await status(target, { client: psql, env }));
  });

  test.each([
    ['require_auth=gss', 'ann|t|t'],
    ['require_auth=gss gssencmode=disable', 'ann|t|f'],
    ['require_auth=gss user=postgres', 'postgres|f|t'],
    ['require_auth=gss user=postgres gssencmode=disable', 'server did not complete authentication'],
    ['require_auth=!gss gssencmode=disable', 'server requested GSSAPI authentication'],
    ['gssencmode=require host=/nowhere hostaddr=', 'not supported over a local socket'],
    [`gssencmode=require port=${inject('server').env.PGPORT}`, "server doesn't support GSSAPI encryption"],
    [`user=postgres dbname=postgres port=${inject('server').env.PGPORT}`, 'postgres|f|f'],
  ])('%s', async (target, expected) => expect(await status(target)).toContain(expected));

  test('gssencmode=require needs a ticket, and \\setenv can name its cache', async () => {
    const env = { KRB5CCNAME: 'none' };
    expect(await status('gssencmode=require', { env })).toContain('required but no credential cache');
    const input = `\\setenv KRB5CCNAME ${realm.env.KRB5CCNAME}\n\\c '${ANN}'\n${STATUS};`;
    expect(await workspace.bash('tusq -XAtq', { env, input })).toBe('ann|t|t\n');
  });

  describe.each(['require', 'disable'])('gssdelegation under gssencmode=%s', (mode) => {
    /** The client's first token follows its request for encryption, or else its start-up message and a type byte. */
    function firstToken(sent: Buffer) {
      const isEncrypting = mode === 'require';
      const rest = sent.subarray(sent.readInt32BE() + (isEncrypting ? 0 : 1));
      return rest.subarray(4, rest.readInt32BE() + (isEncrypting ? 4 : 0));
    }

    test.each([
      [0, 'No credentials were supplied'],
      [1, 'ann|t|t'],
    ])('with %i, logging in with what the server was sent gives "%s"', async (delegation, expected) => {
      const { port, heard } = await relay();
      const target = `port=${port} sslmode=disable gssencmode=${mode} gssdelegation=${delegation}`;
      expect(await status(target)).toContain('ann|t');

      const KRB5CCNAME = `${workspace.home}/delegated-${mode}-${delegation}`;
      const KRB5_KTNAME = `${server.data}/keytab`;
      acceptToken(firstToken(heard[0]), { ...realm.env, KRB5CCNAME, KRB5_KTNAME, KRB5RCACHETYPE: 'none' });
      expect(await status('', { env: { KRB5CCNAME } })).toContain(expected);
    });

    if (version >= 16) {
      test('the server reports it', async () => {
        const sql = 'select credentials_delegated from pg_stat_gssapi where pid = pg_backend_pid()';
        const ask = (more) => workspace.script(sql, `-At '${ANN} gssencmode=${mode} ${more}'`);
        expect(await ask('gssdelegation=1')).toBe('t\n');
        expect(await ask('gssdelegation=0')).toBe('f\n');
        expect(await ask('')).toBe('f\n');
      });
    }
  });

  test('large results and COPY pass in both directions, and never in plain text', async () => {
    const { port, heard } = await relay();
    const rows = Array.from({ length: 100_000 }, (_, index) => `${index} visible\n`).join('');
    workspace.write('rows', rows);
    const script = `create temp table t (line text);\n\\copy t from rows\n\\copy t to copied\n\\o selected\ntable t;`;
    expect(await workspace.script(script, `-Atq '${ANN} port=${port}'`)).toBe('');
    expect(workspace.read('copied') === rows).toBe(true);
    expect(workspace.read('selected') === rows).toBe(true);
    expect(heard[0].includes('visible')).toBe(false);
  });

  test('a packet that was tampered with ends the session', async () => {
    const { port } = await relay((chunk) => (chunk.length > 5000 ? chunk.fill(0, 2000, 2016) : chunk));
    const output = await workspace.bash(`tusq -XAt '${ANN} port=${port}' -c "select repeat('x', 7000)"`);
    expect(output).toMatch(/^GSSAPI unwrap error: .*connection to server was lost\n$/s);
  });

  test("the server's last words arrive", async () => {
    const output = await workspace.script('select pg_terminate_backend(pg_backend_pid());', `'${ANN}'`);
    expect(output).toContain('FATAL:  terminating connection due to administrator command');
  });

  test('a server must prove who it is', async () => {
    const port = await mock.answering(authentication(7), join(authentication(0), frame('Z', 'I')));
    const output = await status(`port=${port} gssencmode=disable sslmode=disable`);
    expect(output).toContain('server did not complete GSSAPI authentication');
  });

  test('Ctrl-C cancels once the ticket is no use', async () => {
    const cache = realm.env.KRB5CCNAME.replace(/^FILE:/, '');
    await workspace.bash(`cp '${cache}' brief`);
    const env = { KRB5CCNAME: `${workspace.home}/brief` };
    const shell = workspace.run(['-X', `${ANN} gssencmode=require`, '-c', 'select pg_sleep(600)'], { env });
    await until(async () => (await workspace.sql("select from pg_stat_activity where wait_event = 'PgSleep'")).length);
    await workspace.bash('rm brief');
    shell.kill('SIGINT');
    expect((await shell).stderr).toBe('Cancel request sent\nERROR:  canceling statement due to user request\n');
  });

  test('the prompt tells of the encryption, and Ctrl-C cancels through it', async () => {
    const { port, heard } = await relay();
    const terminal = openTerminal(workspace, ['-X', `${ANN} port=${port}`], { rows: 50 });
    onTestFinished(() => terminal.kill());
    await terminal.waitFor('GSSAPI-encrypted connection');
    await terminal.waitForPrompt();
    terminal.type('\\conninfo\r');
    await terminal.waitFor(/GSSAPI Authenticated +\| true/);
    terminal.type('select pg_sleep(600);\r');
    await expect
      .poll(() => workspace.sql("select from pg_stat_activity where wait_event = 'PgSleep'"), { timeout: 20_000 })
      .toHaveLength(1);
    terminal.type('\x03');
    await terminal.waitFor('canceling statement due to user request');
    expect(heard.length).toBeGreaterThan(1);
    expect(new Set(heard.map((bytes) => bytes.readInt32BE(4)))).toEqual(new Set([80877104]));
  });

  test('a side connection is encrypted too', async () => {
    const source = `export default { title: 'T', commands: [{ name: 'side', summary: 'S.', async run({ database, output }) {
      const client = await database.openPgClient();
      output.stdout.write(JSON.stringify((await client.query('${STATUS}')).rows));
      await client.end();
    } }] };`;
    linkOnly(workspace, writePlugin(workspace, 'side', source));
    expect(await workspace.script('\\side', `'${ANN}'`)).toContain('"gss_authenticated":true,"encrypted":true');
  });

  test('it works through a tunnel, where the TCP settings do not apply', async () => {
    const source = `import net from 'node:net';
      const tunnel = { name: 'relay', connect: async ({ port }) => net.connect(port, '127.0.0.1') };
      const open = () => ({ tunnel, parameters: { host: 'db.test', user: 'ann', keepalives_count: '99999' } });
      export default { title: 'T', connectionSources: [{ summary: 'S.', prefix: 'far:', open }] };`;
    linkOnly(workspace, writePlugin(workspace, 'far', source));
    expect(await workspace.script(STATUS, '-At far:')).toBe('ann|t|t\n');
  });

  test('without koffi, only what needs Kerberos fails', async () => {
    const env = withoutKoffi(workspace);
    expect(await status('user=postgres', { env })).toBe('postgres|f|f\n');
    expect(await status('', { env })).toMatch(
      /^tusq: error: .* Kerberos needs the optional package @koromix\/koffi-.*\n$/,
    );
    expect(await status('user=postgres gssencmode=require', { env })).toContain('package @koromix/koffi-');
  });
});
