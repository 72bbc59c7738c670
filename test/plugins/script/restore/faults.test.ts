import { gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { linkOnly, writePlugin } from '../../../support/plugins.ts';
import { openTerminal } from '../../../support/terminal.ts';
import { until } from '../../../support/until.ts';
import { useWorkspace } from '../../../support/workspace.ts';
import { asDump } from './schema.ts';

const workspace = useWorkspace();
const { run, sql, write } = workspace;
beforeEach(() => sql('drop schema public cascade; create schema public'));

function restore(dump, ...flags) {
  write('dump.sql', dump);
  return run(['run', '--jobs', '2', ...flags, 'dump.sql']);
}

const CREATE = 'CREATE TABLE public.a (n int);';
const WHOLE = asDump(`${CREATE}\nCOPY public.a (n) FROM stdin;\n1\n\\.`);

describe('refused before anything runs', () => {
  const packed = gzipSync(WHOLE);
  const badChecksum = Buffer.concat([packed.subarray(0, -8), Buffer.alloc(4), packed.subarray(-4)]);
  const upTo = (text) => WHOLE.slice(0, WHOLE.indexOf(text));

  test.each([
    ['a script', CREATE, "dump.sql:1: this is not pg_dump's plain output"],
    ['a CSV file', 'id,name\n1,Rex\n', "dump.sql:1: this is not pg_dump's plain output"],
    ['a picture', Buffer.from('GIF89a\0\0;'), "dump.sql:1: this is not pg_dump's plain output"],
    ['an empty file', '', "this is not pg_dump's plain output"],
    ['a cut in a statement', upTo('int'), 'dump.sql:3: the dump is cut short in this statement'],
    ['a cut in data', upTo('\\.'), 'dump.sql:4: the dump is cut short in the data'],
    ['a cut between statements', upTo('COPY'), 'cut short: it lacks the line'],
    ['a cut in a transaction', `${upTo('COPY')}BEGIN;\n`, 'cut short: it lacks the line'],
    ['a cut before the last line', upTo('\\unrestrict'), 'it lacks \\unrestrict'],
    ['a cut dump and a whole one', upTo('COPY') + WHOLE, 'another starts here'],
    ['more after the end', `${WHOLE}select 1;`, 'after the end'],
    ['a cut gzip file', packed.subarray(0, -3), 'the gzip data is damaged'],
    ['a wrong checksum', badChecksum, 'the gzip data is damaged'],
    ['zero bytes', asDump(`${CREATE}\n\0\0select 1;`), 'zero byte'],
    ['UTF-16', Buffer.from(`\ufeff${WHOLE}`, 'utf16le'), 'UTF-16'],
    ['a restricted command', asDump(`${CREATE}\n\\echo hello`), 'dump.sql:4: backslash commands are restricted'],
    ['a restricted \\connect', asDump(`${CREATE}\n\\connect postgres`), 'backslash commands are restricted'],
    ['a wrong key', asDump(`${CREATE}\n\\unrestrict other`), 'wrong key'],
    ['a command of no dump', asDump(`${CREATE}\n\\unrestrict key\n\\echo hello`), 'no such backslash command'],
    ['a command in a statement', asDump(`${CREATE}\nselect 1 \\gset`), 'no backslash command inside'],
    ['an unknown setting', asDump(`${CREATE}\nSET TIME ZONE 'UTC';`), 'no such setting'],
    ['an open transaction', asDump(`BEGIN;\n${CREATE}`), 'dump.sql:3: this transaction is never committed'],
    ['a long statement', asDump(`${CREATE}\nselect '${'x'.repeat(4_200_000)}';`), 'more than 4 MB'],
  ])('%s', async (_, dump, reason) => {
    expect(await restore(dump)).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(reason) });
    expect(await sql(`select to_regclass('a') as a`)).toEqual([{ a: null }]);
  });

  test.each(['int', '\\.', 'COPY', '\\unrestrict'])('a dump cut at %s is not offered as a script', async (text) => {
    const { stderr } = await restore(upTo(text));
    expect(stderr).toMatch(/hint: Nothing was run. Make or copy the dump again.\n$/);
  });

  test('a gzipped file without --jobs', async () => {
    write('first.sql', CREATE);
    write('dump.sql.gz', packed);
    const { stderr, exitCode } = await run(['run', 'first.sql', 'dump.sql.gz']);
    expect(stderr).toMatch(/dump.sql.gz: the file is gzipped\n.*--jobs/);
    expect(exitCode).toBe(1);
    expect(await sql(`select to_regclass('a') as a`)).toEqual([{ a: null }]);
  });

  test('a server with too few connections to spare', async () => {
    const role = `limited_${workspace.database}`;
    await sql(`create role ${role} login connection limit 1`);
    const { stderr, exitCode } = await restore(WHOLE, '-U', role);
    expect(stderr).toMatch(/too many connections for role.*\nNothing was run. Each job needs a connection.*\n$/);
    expect(exitCode).toBe(2);
  });

  test.each([
    [['-j', '2', '-1'], 'cannot be used with -1'],
    [['-j', '2', 'dump.sql'], 'takes one file'],
    [['-j', '0'], 'from 1 to 32'],
  ])('%s', async (flags, reason) => {
    write('dump.sql', WHOLE);
    const result = await run(['run', ...flags, 'dump.sql']);
    expect(result).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(reason) });
  });
});

/** Loading `slow` never ends by itself. Its check claims to be immutable, so that other tables load beside it. */
const SLOW = `CREATE FUNCTION public.nap() RETURNS bool LANGUAGE plpgsql IMMUTABLE AS 'begin perform pg_sleep(999); end';
CREATE TABLE public.slow (n text CHECK (public.nap()));
COPY public.slow (n) FROM stdin;
${'x'.repeat(200)}
\\.`;
const sleepers = () =>
  sql(`select pid from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'`);

test('the first error names its row, stops the other workers and says what was loaded', async () => {
  const { stderr, exitCode } = await restore(
    asDump(`${CREATE} CREATE TABLE public.b (n int);\n${SLOW}
COPY public.a (n) FROM stdin;\n1\n2\n3\n4\n5\n\\.
COPY public.b (n) FROM stdin;\n1\nx\n\\.
CREATE INDEX i ON public.a USING btree (n);`),
  );
  expect(stderr).toBe(`tusq:dump.sql:18: ERROR:  invalid input syntax for type integer: "x"
CONTEXT:  COPY b, line 2, column n: "x"
The restore stopped, and what it had done stays. Loaded 1 of 3 tables, and built 0 of 1 indexes and constraints.
Loaded: public.a
Not loaded: public.slow, public.b
`);
  expect(exitCode).toBe(1);
  expect(await sleepers()).toEqual([]);
});

test('an error among many INSERTs names its line, and leaves the rows before it', async () => {
  const inserts = Array.from(
    { length: 20_000 },
    (_, n) => `INSERT INTO public.a VALUES (${n === 15_000 ? '1/0' : n});`,
  );
  const { stderr } = await restore(asDump([CREATE, ...inserts].join('\n')));
  expect(stderr).toMatch(/^tusq:dump.sql:15004: ERROR: {2}division by zero\n.*\nPartly loaded: public.a\n$/);
  expect(await sql('select count(*)::int from a')).toEqual([{ count: 15_000 }]);
});

test('a setting that fails, and a warning, name their lines', async () => {
  const warns = `DO 'begin raise warning ''careful''; end';`;
  const { stderr } = await restore(asDump(`${warns}\nSET work_mem = '9MB';\nSET nothing = 1;\n${CREATE}`));
  expect(stderr).toMatch(/^tusq:dump.sql:3: WARNING: {2}careful\ntusq:dump.sql:5: ERROR: {2}unrecognized conf/);
});

test('progress shows, and Ctrl-C cancels the workers', async () => {
  write('dump.sql', asDump(SLOW));
  const terminal = openTerminal(workspace, ['run', '--jobs', '2', 'dump.sql']);
  onTestFinished(() => terminal.kill());
  await terminal.waitFor('Loading tables');
  await until(async () => (await sleepers()).length > 0);
  terminal.type('\x03');
  await terminal.waitFor('Not loaded: public.slow');
  expect(await sleepers()).toEqual([]);
});

test('a lost connection gives status 2', async () => {
  const restoring = restore(asDump(SLOW));
  const { pid } = await until(async () => (await sleepers())[0]);
  await sql(`select pg_terminate_backend(${pid})`);
  expect(await restoring).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('dump.sql:5: ') });
});

test('statistics between indexes, as version 18 writes them, are restored', async () => {
  const statistics = (index) => `SELECT * FROM pg_catalog.pg_restore_relation_stats(
    'version', '180000'::integer, 'schemaname', 'public', 'relname', '${index}', 'relpages', '77'::integer\n);`;
  const indexes = ['i', 'j'].map((name) => `CREATE INDEX ${name} ON public.a USING btree (n);\n${statistics(name)}`);
  expect(await restore(asDump([CREATE, ...indexes].join('\n')))).toMatchObject({ exitCode: 0, stderr: '' });
  const pages = await sql(`select relpages from pg_class where relname in ('i', 'j')`);
  expect(pages).toEqual([{ relpages: 77 }, { relpages: 77 }]);
});

test('workers get what a plugin set on the session, and its hooks see their statements', async () => {
  const source = `export default { title: 'T',
    lifecycle: [{ connecting: async ({ session }) => { await session.query("set work_mem = '77MB'"); } }],
    hooks: [{ before: ({ statement, output }) => output.stdout.write(statement + '\\n') }] };`;
  linkOnly(workspace, writePlugin(workspace, 'audit', source));
  onTestFinished(() => linkOnly(workspace));
  const create = `CREATE TABLE public.a (n int, memory text DEFAULT current_setting('work_mem'));`;
  const { stdout } = await restore(WHOLE.replace(CREATE, create), '-q');
  expect(stdout).toBe(`${create}\nCOPY public.a (n) FROM stdin;\n`);
  expect(await sql('table a')).toEqual([{ n: 1, memory: '77MB' }]);
});
