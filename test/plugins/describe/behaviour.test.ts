import { beforeAll, expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { sql, run, script, read, database } = useWorkspace();

beforeAll(() =>
  sql(`
    create table item (id int primary key, label text);
    create sequence counter maxvalue 50;
    create view one as select 1 as n;
    create table "表" ();
    create table log (n int) partition by list (n);
    create table log_1 partition of log for values in (1);
    create table log_rest partition of log default partition by list (n);
    create table log_2 partition of log_rest for values in (2);
    insert into log values (1), (2);`),
);

test.each([
  ['\\d nope', 1, 'Did not find any relation named "nope".'],
  ['\\dx+ nope', 1, 'Did not find any extension named "nope".'],
  ['\\dF+ nope', 1, 'Did not find any text search configuration named "nope".'],
  ['\\dFp+ nope', 1, 'Did not find any text search parser named "nope".'],
  ['\\dRp+', 1, 'Did not find any publications.'],
  ['\\dm', 0, 'Did not find any materialized views.'],
  ['\\dti nope', 0, 'Did not find any relations named "nope".'],
  ['\\drds nope never', 0, 'Did not find any settings for role "nope" and database "never".'],
])('%s exits with %i, and QUIET silences its message', async (command, exitCode, message) => {
  const [loud, quiet] = await Promise.all(['-Xc', '-Xqc'].map((flags) => run([flags, command])));
  expect(loud).toMatchObject({ exitCode, stdout: '', stderr: `${message}\n` });
  expect(quiet).toMatchObject({ exitCode, stdout: exitCode ? '' : expect.stringContaining('(0 rows)'), stderr: '' });
});

test.each([
  ['\\dt a.b.c.d', 'improper qualified name (too many dotted names): a.b.c.d'],
  ['\\du a.b', 'improper qualified name (too many dotted names): a.b'],
  ['\\df f other.b.c', 'cross-database references are not implemented: other.b.c'],
  ['\\dn other.public', 'cross-database references are not implemented: other.public'],
  ['\\dt (', 'ERROR:  invalid regular expression: parentheses () not balanced'],
  ['\\dz', 'invalid command \\dz'],
  ['\\dfz', 'invalid command \\dfz'],
  ['\\z+', 'invalid command \\z+'],
  ['\\sf', 'function name is required'],
  ['\\sf abs', 'ERROR:  more than one function named "abs"'],
  ['\\sv item', '"public.item" is not a view'],
])('%s fails', async (command, message) => {
  expect(await run(['-Xqc', command])).toMatchObject({ exitCode: 1, stdout: '', stderr: `${message}\n` });
});

test('a pattern may name the current database, and end in a semicolon', async () => {
  expect(await script(`\\dt ${database}.public.ITEM; extra`, '-At')).toBe(
    'public|item|table|postgres\n\\dt: extra argument "extra" ignored\n',
  );
});

test('numbers stand to the right, and a description has no row count', async () => {
  expect((await script('\\d counter')).split('\n').slice(1)).toEqual([
    '  Type  | Start | Minimum | Maximum | Increment | Cycles? | Cache ',
    '--------+-------+---------+---------+-----------+---------+-------',
    ' bigint |     1 |       1 |      50 |         1 | no      |     1',
    '',
    '',
  ]);
});

test('x expands one listing, and nothing expands the columns of a table', async () => {
  expect(await script('\\dvx\n\\dv\n\\x\n\\d item', '-qAt')).toBe(
    'Schema|public\nName|one\nType|view\nOwner|postgres\npublic|one|view|postgres\nid|integer||not null|\nlabel|text|||\n',
  );
});

test('\\pset null shows in listings only', async () => {
  expect(await script('\\z item\n\\d one', '-At -P null=NULL')).toBe('public|item|table|NULL||\nn|integer|||\n');
});

test('HIDE_TABLEAM and HIDE_TOAST_COMPRESSION each hide their own part', async () => {
  const mentions = async (variable) =>
    (await script('\\d+ item\n\\dt+ item', `-v ${variable}=on`)).match(/Access method|Compression/g);
  expect(await mentions('HIDE_TABLEAM')).toEqual(['Compression']);
  expect(await mentions('HIDE_TOAST_COMPRESSION')).toEqual(['Access method', 'Access method']);
});

test('\\dPn+ adds up the direct partitions, and all of them', async () => {
  expect(await script('\\dPtn+ log', '-At')).toBe('public|log|postgres|||8192 bytes|16 kB|\n');
});

test('names are matched in the client encoding', async () => {
  // The second byte of this character in SJIS is a backslash.
  const name = Buffer.from([0x95, 0x5c]);
  const { stdout } = await run(['-XAt'], {
    input: Buffer.concat([Buffer.from('\\dt '), name]),
    env: { PGCLIENTENCODING: 'SJIS' },
    encoding: 'latin1',
  });
  expect(stdout).toBe(`public|${name.toString('latin1')}|table|postgres\n`);
});

test('descriptions and definitions follow \\o', async () => {
  expect(await script('\\o saved\n\\d one\n\\sv one;', '-At')).toBe('');
  expect(read('saved')).toBe('n|integer|||\nCREATE OR REPLACE VIEW public.one AS\n SELECT 1 AS n\n');
});

test('what is half done or switched off is marked', async () => {
  await sql(`
    create table visit (item int references item) partition by list (item);
    create table visit_1 partition of visit for values in (1);
    create index unfinished on only visit (item);
    alter table visit_1 disable trigger all;
    -- What an interrupted DETACH PARTITION CONCURRENTLY leaves behind.
    update pg_inherits set inhdetachpending = true where inhrelid = 'visit_1'::regclass;`);
  const output = await script('\\d+ visit\n\\d visit_1\n\\d unfinished', '-A');
  expect(output).toContain('"unfinished" btree (item) INVALID\n');
  expect(output).toContain('btree, for table "public.visit", invalid\n');
  expect(output).toContain('Partitions: visit_1 FOR VALUES IN (1) (DETACH PENDING)\n');
  expect(output).toContain('Partition of: visit FOR VALUES IN (1) DETACH PENDING\n');
  expect(output).toMatch(/Disabled internal triggers:\n {4}"RI_ConstraintTrigger_c_\d+" AFTER INSERT ON visit_1 /);
});
