import { beforeAll, expect, test } from 'vitest';
import { linkOnly, writePlugin } from '../../support/plugins.ts';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();
const { bash, script, sql, write } = workspace;

const SOURCE = `
  let kept;
  const forget = (database, sql) => void database.query(sql).catch(() => {});
  const command = (name, run) => ({ name, summary: 'Test.', run });
  export default {
    title: 'Hasty',
    commands: [
      command('hasty', ({ database }) => forget(database, "select 'PLUGIN'")),
      command('failing', ({ database }) => forget(database, 'select 1 / 0')),
      command('saving', ({ database }) => [1, 2, 3].forEach((n) => forget(database, 'insert into saved values (1)'))),
      command('ticking', ({ database }) => void setInterval(() => forget(database, "select 'PLUGIN'"), 1)),
      command('looking', async ({ database, output }) => {
        const lookups = [{ sql: 'select $1::int + 1 -- one more', parameters: [1] }, { sql: "select '$1', $1::bytea", parameters: [Buffer.of(0)] }];
        output.stdout.write(JSON.stringify((await database.lookUp(lookups)).map(({ rows }) => rows)) + '\\n');
        await database.lookUp([{ sql: 'select 1' }, { sql: 'select 1 / 0' }, { sql: 'select nothing' }]);
      }),
      command('keep', ({ database }) => void (kept = database)),
    ],
    formats: [{ name: 'asking', async print({ out }) { out.write((await kept.query('select 42')).tag + '\\n'); } }],
  };`;

beforeAll(async () => {
  linkOnly(workspace, writePlugin(workspace, 'hasty', SOURCE));
  await sql('create table saved (n int); create table t (n int)');
});

test.each(['off', 'database'])(
  'lookups give their results in order, or the first error (replication=%s)',
  async (mode) => {
    const output = await script("\\looking\nselect 'A';", `-At replication=${mode}`);
    expect(output).toBe('[[["2"]],[["$1","\\\\x00"]]]\nERROR:  division by zero\nA\n');
  },
);

test.each(['hasty', 'failing'])("the query of \\%s never takes the user's replies", async (command) => {
  expect(await script(`\\${command}\nselect 'A';\nselect 'B';\n\\echo :ERROR`, '-At')).toBe('A\nB\nfalse\n');
});

test('queries from a timer take turns with statements, windows and COPY', async () => {
  const numbers = Array.from({ length: 300 }, (_, index) => index);
  const inserts = numbers.map((n) => `insert into own values (${n}) returning n;`).join('\n');
  const lines = `create temp table own (n int);\n\\ticking\nbegin;\n${inserts}\ncopy own from stdin;\n1\n\\.\ncommit;`;
  expect(await script(`${lines}\nselect count(*) from own;`, '-Atq')).toBe(`${numbers.join('\n')}\n301\n`);
});

test('queries that are waiting go before \\c and before the exit', async () => {
  expect(await script('\\saving\n\\c\nselect count(*) from saved;\n\\saving', '-Atq')).toBe('3\n');
  expect(await sql('table saved')).toHaveLength(6);
});

test("a plugin that ignores errors cannot hide the user's failed write", async () => {
  write('s.sql', '\\ticking\nselect pg_sleep(0.1);\ninsert into t values (1);');
  const output = await bash('tusq -X -v ON_ERROR_STOP=1 -f s.sql > /dev/full; echo "status $?"');
  expect(output).toMatch(/No space left on device\nstatus 3\n$/);
  expect(await sql('table t')).toEqual([]);
});

test('a format may await a query', async () => {
  write('s.sql', '\\keep\n\\pset format asking\nselect 1;\nselect 2;');
  expect(await bash('tusq -Xq -f s.sql > out; cat out')).toBe('SELECT 1\nSELECT 1\n');
});
