import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { debianProgram } from '../support/psql.ts';
import { startServer } from '../support/server.ts';
import { useWorkspace } from '../support/workspace.ts';

const [pgDump, pgbench] = ['pg_dump', 'pgbench'].map(debianProgram);

const AWKWARD = String.raw`
  create table "odd ""name"";" (id int, t text, b bytea);
  insert into "odd ""name"";" values
    (1, E'tab\tline\nreturn\r\\.\n\\.', '\x005c2e0aff'), (2, E'\n\\.\n\\echo not a command\n', ''),
    (3, ':name :''name'' $$ -- /* '';', null), (4, '日本語 😀 é', (select decode(string_agg(to_hex(n), ''), 'hex') from generate_series(16, 255) n)),
    (5, '', '\x'), (6, repeat(E'long\n\n', 50000), null);
  create function f() returns int language sql begin atomic select case when true then 1 end; end;`;

describe.skipIf(!pgDump || !pgbench)('a dump restores to a database whose dump is identical', () => {
  // pg_dump refuses servers newer than itself.
  let server;
  beforeAll(async () => (server = await startServer({ version: 14 })));
  afterAll(() => server.stop());
  const { bash, sql } = useWorkspace(() => server.env);
  beforeAll(async () => {
    await bash(`${pgbench} -i -q --foreign-keys`);
    await sql(AWKWARD);
  });

  test.each([
    ['with_copy', ''],
    ['with_inserts', '--rows-per-insert=50'],
  ])('%s', async (copy, form) => {
    await sql(`create database ${copy}`);
    const dump = `${pgDump} ${form}`;
    const output = await bash(String.raw`
      ${dump} | tee first.sql | tusq -X -v ON_ERROR_STOP=1 -o /dev/null ${copy}; echo $?
      diff <(grep -v '^.\(un\)\?restrict' first.sql) <(${dump} ${copy} | grep -v '^.\(un\)\?restrict') && echo identical`);
    expect(output).toBe('0\nidentical\n');
    expect(await sql('select count(*)::int from pgbench_accounts', copy)).toEqual([{ count: 100000 }]);
  });
});
