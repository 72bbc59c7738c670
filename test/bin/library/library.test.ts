import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { execa } from 'execa';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { linkOnly, saying, writePlugin } from '../../support/plugins.ts';
import { until } from '../../support/until.ts';
import { useWorkspace } from '../../support/workspace.ts';

const root = path.resolve(import.meta.dirname, '../../..');
const { openShell } = createRequire(import.meta.url)('tusq');
const workspace = useWorkspace();
const { database, env, home, sql, write } = workspace;

async function open({ args = [], ...options } = {}) {
  const shell = await openShell({ args: ['-XAt', ...args], env: env(), cwd: home, ...options });
  onTestFinished(() => shell.close());
  return shell;
}

function linkTusq() {
  fs.mkdirSync(`${home}/node_modules`, { recursive: true });
  if (!fs.existsSync(`${home}/node_modules/tusq`)) fs.symlinkSync(root, `${home}/node_modules/tusq`);
}

/** Runs a program of the user's, which has tusq in its node_modules. */
function node(...args) {
  linkTusq();
  return execa(process.execPath, args, { cwd: home, env: env(), extendEnv: false, reject: false });
}

test('the session and the variables last between calls, which take turns', async () => {
  const shell = await open();
  write('more.sql', 'insert into t values (:n);\nselect nope;');
  const results = await Promise.all([
    shell.run('create temp table t (n int); \\set n 2\ncopy t from stdin;\n1\n\\.\n\\q\nselect 0;'),
    shell.runFile('more.sql'),
    shell.run('select sum(n) from t'),
  ]);
  expect(results).toEqual([
    { stdout: 'CREATE TABLE\nCOPY 1\n', stderr: '', status: 0 },
    { stdout: 'INSERT 0 1\n', stderr: expect.stringMatching(/^tusq:more.sql:2: ERROR: {2}column "nope"/), status: 0 },
    { stdout: '3\n', stderr: '', status: 0 },
  ]);
});

test('each call has its own status, and its own transaction under -1', async () => {
  await sql('create table once (n int)');
  const shell = await open({ args: ['-1', '-v', 'ON_ERROR_STOP=1'] });
  const statusOf = async (call) => (await call).status;
  expect(await statusOf(shell.run('insert into once values (1); select 1/0;'))).toBe(3);
  expect(await statusOf(shell.runFile('missing.sql'))).toBe(1);
  expect(await statusOf(shell.run('insert into once values (2);'))).toBe(0);
  expect(await statusOf(shell.run('select pg_terminate_backend(pg_backend_pid());'))).toBe(2);
  expect(await sql('table once')).toEqual([{ n: 2 }]);
});

test('one stream gets output, errors and the output of commands in order', async () => {
  const stream = new PassThrough();
  const printed = text(stream);
  const shell = await open({ stdout: stream, stderr: stream });
  const result = await shell.run('select 1;\n\\warn 2\n\\! echo 3\nselect generate_series(4, 200000);');
  stream.end();
  expect(result).toEqual({ stdout: '', stderr: '', status: 0 });
  expect(await printed).toBe(Array.from({ length: 200000 }, (_, index) => `${index + 1}\n`).join(''));
});

test('a stream that fails stops the script, and the shell goes on', async () => {
  const shell = await open();
  const stdout = new Writable({ write: (_, __, done) => done(new Error('no room')) });
  await expect(shell.run('select 1; select pg_sleep(100); \\set reached 1', { stdout })).rejects.toThrow('no room');
  expect((await shell.run('\\echo :{?reached}')).stdout).toBe('FALSE\n');
});

test('an abort signal acts as Ctrl-C', async () => {
  const shell = await open();
  const controller = new AbortController();
  const running = shell.run('select pg_sleep(101); select 2;', { signal: controller.signal });
  await until(async () => (await sql("select from pg_stat_activity where query = 'select pg_sleep(101);'")).length > 0);
  controller.abort();
  expect(await running).toMatchObject({ stdout: '', status: 3 });
  expect((await shell.run('select 3')).stdout).toBe('3\n');
});

test.each(['\\! COMMAND', "\\copy jar from program 'COMMAND'", 'select 1 \\g |COMMAND'])(
  'an abort ends the command of %s, with its children',
  async (script) => {
    const shell = await open();
    const controller = new AbortController();
    const command = 'sleep 600 | { touch started; cat; }; touch finished';
    const text = `create temp table jar (n int);\n${script.replace('COMMAND', command)}\n\\set reached`;
    const running = shell.run(text, { signal: controller.signal });
    await until(() => fs.existsSync(`${home}/started`));
    fs.rmSync(`${home}/started`);
    controller.abort();
    expect((await running).status).toBe(3);
    expect((await shell.run('\\echo :{?reached}')).stdout).toBe('FALSE\n');
    expect(fs.existsSync(`${home}/finished`)).toBe(false);
  },
);

test('errors come as values, each with its own place', async () => {
  const shell = await open({ stderr: new PassThrough() });
  write('inner.sql', 'begin;\ninsert into t values (1);\ninsert into t values (1);\nrollback;');
  const { errors } = await shell.run(
    'create temp table t (n int unique);\nselect\n1/0;\n\\i inner.sql\n\\nope\n' +
      'begin;\ninsert into t values (1);\ninsert into t values (1);\ninsert into t values (2);\nrollback;\n\\warn no error',
  );
  expect(errors.map(({ file, line, sqlState }) => [file, line, sqlState])).toEqual([
    [undefined, 3, '22012'],
    ['inner.sql', 3, '23505'],
    [undefined, 5, undefined],
    [undefined, 8, '23505'],
    [undefined, 9, '25P02'],
  ]);
  expect(errors[0].message).toBe('division by zero');
  expect(errors[1].detail).toBe('Key (n)=(1) already exists.');
  expect(errors[2].message).toBe('invalid command \\nope');
  expect((await shell.run('select 1')).errors).toEqual([]);
  expect((await shell.runFile('missing.sql')).errors).toEqual([{ message: 'missing.sql: No such file or directory' }]);
  await expect(open({ args: ['-c', 'select 1/0'] })).rejects.toMatchObject({ errors: [{ sqlState: '22012' }] });
});

test("a driver gets the connection's parameters, or a client that lasts until the shell closes", async () => {
  const shell = await open();
  const own = new pg.Client(shell.connection);
  await own.connect();
  onTestFinished(() => own.end());
  expect((await own.query('select current_database() as name')).rows).toEqual([{ name: database }]);

  void shell.run("\\c postgres\nset search_path = '';");
  const client = await shell.openPgClient();
  expect(shell.connection.database).toBe('postgres');
  const { rows } = await client.query('select current_database() as name, current_schema as schema, $1::int as n', [1]);
  expect(rows).toEqual([{ name: 'postgres', schema: 'public', n: 1 }]);

  await shell[Symbol.asyncDispose]();
  await expect(client.query('select 1')).rejects.toThrow(/not queryable|terminated/);
  await client.end();
  expect(() => shell.connection).toThrow('the shell is closed');
  await expect(shell.openPgClient()).rejects.toThrow('the shell is closed');
});

test('a plugin takes options, and the installed ones can be left out', async () => {
  linkOnly(workspace, writePlugin(workspace, 'installed', saying('installed', 'here')));
  onTestFinished(() => fs.rmSync(`${home}/.local`, { recursive: true }));
  const greeter = ({ word = 'usual' } = {}) => ({
    title: 'Greeter',
    commands: [{ name: 'greet', summary: 'Greet.', run: ({ output }) => output.info(word) }],
  });
  const printed = async (options) => (await (await open(options)).run('\\greet\n\\installed')).stdout;
  expect(await printed({ plugins: [greeter] })).toBe('usual\nhere\n');
  expect(await printed({ plugins: [greeter({ word: 'given' })], installedPlugins: false })).toBe('given\n');
});

test.each(['esm', 'cjs'])('a bundle in %s works with tusq external, and otherwise says what to do', async (format) => {
  write(
    'app.ts',
    `import { openShell } from 'tusq';
    async function main() {
      await using shell = await openShell({ args: ['-XAt'] });
      const client = await shell.openPgClient();
      console.log((await client.query('select 1 as n')).rows[0].n);
    }
    main().catch((error) => console.log(error.message));`,
  );
  const outfile = `${home}/out/app.${format === 'esm' ? 'mjs' : 'cjs'}`;
  async function runBundled(external) {
    linkTusq();
    const entryPoints = [`${home}/app.ts`];
    await build({ entryPoints, outfile, format, external, bundle: true, platform: 'node', target: 'node20' });
    return (await node(outfile)).stdout;
  }
  expect(await runBundled(['tusq'])).toBe('1');
  expect(await runBundled([])).toContain('tell the bundler that "tusq" is external');
});

test('plugins are given as values, and two shells share nothing', async () => {
  const speaker = (word) => ({
    title: 'Mine',
    commands: [{ name: 'say', summary: 'Say.', run: ({ output }) => output.stdout.write(word) }],
  });
  const shells = await Promise.all(['one', 'two'].map((word) => open({ plugins: [speaker(word)] })));
  // Neither can finish before the other has begun.
  await shells[0].run('select pg_advisory_lock(1)');
  const waiting = shells[1].run('select pg_advisory_lock(1) \\gset\n\\say');
  expect((await shells[0].run('select pg_advisory_unlock(1) \\gset\n\\say')).stdout).toBe('one');
  expect((await waiting).stdout).toBe('two');
});

test.each([
  [{ args: ['--nope'] }, "unrecognized option '--nope'"],
  [{ args: ['--version'] }, 'cannot open a shell'],
  [{ args: ['no_such_database'] }, 'database "no_such_database" does not exist'],
  [{ plugins: [{ title: 'T', commands: [{ name: 'a', summary: 'A.' }] }] }, 'plugins[0]: commands.0.run'],
])('%j is refused', async (options, message) => {
  await expect(open(options)).rejects.toThrow(message);
});

test('a closed shell says so', async () => {
  const shell = await open();
  await shell.close();
  await expect(shell.run('select 1')).rejects.toThrow('the shell is closed');
});

test('it leaves the signals alone, and lets the process end once it is closed', async () => {
  write(
    'guest.mjs',
    `import { openShell } from 'tusq';
    const heard = [];
    process.on('newListener', (event) => heard.push(event));
    const shell = await openShell({ args: ['-X'] });
    await shell.run('\\\\! true\\nselect 1 \\\\g |cat\\n\\\\prompt x');
    await shell.close();
    console.log(heard.filter((event) => /^SIG|^un/.test(event)).length, 'listeners');`,
  );
  expect(await node('guest.mjs')).toMatchObject({ stdout: '0 listeners', stderr: '', exitCode: 0 });
});

test('it works while a test has faked the timers', async () => {
  write(
    'faked.mjs',
    `import { mock } from 'node:test';
    import { PassThrough } from 'node:stream';
    import { openShell } from 'tusq';
    mock.timers.enable();
    const shell = await openShell({ args: ['-XAt'] });
    const { stdout } = await shell.run('select 1; select 2 \\\\watch i=0.01 c=2');
    await shell.run('select pg_sleep(0.05)', { stdout: new PassThrough() });
    await shell.close();
    console.log(stdout);`,
  );
  expect(await node('faked.mjs')).toMatchObject({ stdout: '1\n2\n2\n\n', exitCode: 0 });
});

test("what a side connection's onNotice returns is not taken for a result", async () => {
  const notices = [];
  const run = async ({ database, output }) => {
    const side = await database.openSideConnection({ onNotice: (notice) => notices.push(notice) });
    const results = await side.lookUp([{ sql: "do $$ begin raise notice 'hello'; end $$" }, { sql: 'select 1' }]);
    output.stdout.write(results.map(({ tag }) => tag).join());
  };
  const shell = await open({ plugins: [{ title: 'T', commands: [{ name: 'side', summary: 'Ask.', run }] }] });
  expect(await shell.run('\\side')).toEqual({ stdout: 'DO,SELECT 1', stderr: '', status: 0 });
  expect(notices).toEqual(['NOTICE:  hello\n']);
});

test('closing ends the connections that a plugin left open, and an error of the plugin names its line', async () => {
  write(
    'leaky.mjs',
    `import { openShell } from 'tusq';
    const run = async ({ database }) => {
      await database.openPgClient();
      await database.openSideConnection();
      throw new Error('oops');
    };
    const plugin = { title: 'T', commands: [{ name: 'leak', summary: 'Leak.', run }] };
    const shell = await openShell({ args: ['-X'], plugins: [plugin] });
    console.log((await shell.run('\\\\leak')).stderr);
    await shell.close();`,
  );
  const stdout = expect.stringContaining(`oops (at ${home}/leaky.mjs:5)`);
  expect(await node('leaky.mjs')).toMatchObject({ stdout, stderr: '', exitCode: 0 });
});

test.each([
  [['shop'], 'the options must be an object'],
  [{ arg: ['shop'] }, 'there is no option "arg"'],
  [{ args: '-X shop' }, 'args must be an array of strings'],
  [{ args: ['-d', undefined] }, 'args[1] must be a string'],
  [{ plugins: { title: 'T' } }, 'plugins must be an array'],
  [{ installedPlugins: 'no' }, 'installedPlugins must be true or false'],
  [{ cwd: `${root}/package.json` }, 'is not a directory'],
  [{ stdout: 'out.txt' }, 'stdout must be a writable stream'],
])('the options %j are refused', async (options, message) => {
  await expect(openShell(options)).rejects.toThrow(message);
});

test('a call with a wrong option runs nothing, and a stream that cannot be opened says why', async () => {
  const shell = await open();
  await expect(shell.run('\\set ran', { stdout: 'out.txt' })).rejects.toThrow('stdout must be a writable stream');
  expect(await shell.run('\\echo :{?ran}')).toMatchObject({ stdout: 'FALSE\n' });
  const stdout = fs.createWriteStream(`${home}/missing/out.txt`);
  await expect(shell.run('select pg_sleep(0.1)', { stdout })).rejects.toThrow('ENOENT');
});

test("a plugin's object is not sent as a parameter, and its number does not spoil the output", async () => {
  const sending = (name, value) => ({
    name,
    summary: 'Send.',
    run: ({ database }) => database.query('select $1::text', [value]),
  });
  const five = { name: 'five', summary: 'Write.', run: ({ output }) => output.stdout.write(5) };
  const commands = [sending('object', { a: 1 }), sending('array', [1]), sending('day', new Date(0)), five];
  const shell = await open({ plugins: [{ title: 'T', commands }] });
  const { stdout, stderr } = await shell.run('\\object\n\\array\n\\day\n\\five\nselect 1');
  expect(stderr.match(/parameter \$1 is an object/g)).toHaveLength(3);
  expect(stderr).toContain('failed in \\five: only a string or a Buffer can be written');
  expect(stdout).toBe('1\n');
});

test('records are not printed as empty rows', async () => {
  const run = ({ printing }) => printing.print({ columns: ['a'], rows: [{ a: 1 }] });
  const shell = await open({ plugins: [{ title: 'T', commands: [{ name: 'records', summary: 'Print.', run }] }] });
  const stderr = expect.stringContaining('each row must be an array of cells');
  expect(await shell.run('\\records')).toMatchObject({ stdout: '', stderr });
});

test("the example of the library's page passes", async () => {
  const page = fs.readFileSync(`${root}/docs/guides/library.md`, 'utf8');
  write('shop.test.mjs', /```js\n([^]*?)```/.exec(page)[1]);
  write(
    'shop.sql',
    "\\restrict k\nselect pg_catalog.set_config('search_path', '', false);\ncreate table public.orders (id int);\n" +
      'COPY public.orders (id) FROM stdin;\n1\n2\n3\n\\.\n\\unrestrict k\n',
  );
  expect(await node('--test', 'shop.test.mjs')).toMatchObject({ stdout: expect.stringMatching(/pass 1/), exitCode: 0 });
});
