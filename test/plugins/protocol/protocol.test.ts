import { beforeEach, describe, expect, test } from 'vitest';
import { until } from '../../support/until.ts';
import { useWorkspace } from '../../support/workspace.ts';

const { run, script, sql } = useWorkspace();

test('\\bind sends values apart from the statement, for one query', async () => {
  const output = await script(
    "select $1, $2::int + 1 \\bind 'it''s; --' 2 \\g\nselect $1 \\bind a \\\\;\n\\g",
    '-At -v VERBOSITY=sqlstate',
  );
  expect(output).toBe("it's; --|3\na\nERROR:  42P02\n");
});

test('\\parse, \\bind_named and \\close_prepared', async () => {
  const output = await script(
    'select 2 * $1::int \\parse twice\n\\bind_named twice 4 \\g\n\\close_prepared twice\n\\bind_named twice 4 \\g',
    '-Atq',
  );
  expect(output).toBe('8\nERROR:  prepared statement "twice" does not exist\n');
});

test('a bound COPY takes in-line data', async () => {
  expect(await script('create temp table t (a int);\ncopy t from stdin \\bind \\g\n1\n\\.\ntable t;', '-Atq')).toBe(
    '1\n',
  );
});

test('a pipeline gives its results when asked, and counts them', async () => {
  const counts = '\\echo :PIPELINE_COMMAND_COUNT :PIPELINE_SYNC_COUNT :PIPELINE_RESULT_COUNT';
  const output = await script(
    String.raw`\startpipeline
select 1; select $1 \bind 2 \sendpipeline
\flush
\getresults
\flushrequest
select 3; \syncpipeline
select 4;
${counts}
\getresults 2
${counts}
\endpipeline`,
    '-At',
  );
  expect(output).toBe('No pending results to get\n1 1 3\n1\n2\n1 1 1\n3\n4\n');
});

test('an error undoes a pipeline back to its last sync, and so does one at the commit', async () => {
  await sql('create table p (a int unique deferrable initially deferred)');
  const output = await script(
    String.raw`\startpipeline
insert into p values (1); \syncpipeline
insert into p values (2); select 1/0; insert into p values (3); \syncpipeline
insert into p values (1); \syncpipeline
insert into p values (4);
\endpipeline`,
    '-q -v VERBOSITY=sqlstate',
  );
  expect(output).toBe('ERROR:  22012\nERROR:  23505\n');
  expect(await sql('table p')).toEqual([{ a: 1 }, { a: 4 }]);
});

test('what cannot run in a pipeline is refused', async () => {
  const { stderr, exitCode } = await run(['-X'], {
    input: '\\sendpipeline\n\\startpipeline\n\\g\n\\lo_list\ncopy (select 1) to stdout;\n\\endpipeline',
  });
  expect(stderr).toBe(String.raw`\sendpipeline not allowed outside of pipeline mode
\g not allowed in pipeline mode
synchronous command execution functions are not allowed in pipeline mode
COPY in a pipeline is not supported, aborting connection
`);
  expect(exitCode).toBe(2);
});

test('an error at the commit counts as one of the results that \\getresults reads', async () => {
  const output = await script(
    String.raw`create temp table late (n int unique initially deferred);
      \startpipeline
      insert into late values (1), (1);
      \syncpipeline
      \getresults
      \echo :PIPELINE_SYNC_COUNT
      \getresults
      \echo :PIPELINE_SYNC_COUNT
      \endpipeline
      select 'after';`,
    '-qAt -v VERBOSITY=sqlstate',
  );
  expect(output).toBe('ERROR:  23505\n1\n0\nafter\n');
});

describe('a pipeline that is never ended', () => {
  const INSERT = '\\startpipeline\ninsert into kept values (1);\n';

  beforeEach(() => sql('drop table if exists kept; create table kept (n int)'));

  /** The shell does not wait for the server, which may still be at work. */
  async function rowsKept() {
    const shells = "select from pg_stat_activity where datname = current_database() and application_name = 'tusq'";
    await until(async () => (await sql(shells)).length === 0);
    return (await sql('table kept')).length;
  }

  test.each([
    ['\\syncpipeline\n', 1],
    ['\\syncpipeline\n\\q\n', 1],
    ['\\syncpipeline\n\\c\n', 1],
    ['\\syncpipeline\ninsert into kept values (2);\n', 1],
    ['', 0],
    ['\\c\n', 0],
    ['\\syncpipeline\n\\! kill -INT $PPID\n', 0],
  ])('commits what was synced, unless Ctrl-C stops the script: %j', async (rest, count) => {
    await run(['-Xq'], { input: INSERT + rest });
    expect(await rowsKept()).toBe(count);
  });

  test('is sent whole, though it and its replies are more than the sockets hold', async () => {
    // It outlasts the first reply, so the server has nothing more to write when the shell hangs up.
    const large = `select length('${'x'.repeat(48 << 20)}');\n`;
    const input = `\\startpipeline\nselect repeat('y', 30000000);\n${large}insert into kept values (1);\n\\syncpipeline\n`;
    expect(await run(['-Xq'], { input })).toMatchObject({ exitCode: 0, stdout: '', stderr: '' });
    expect(await rowsKept()).toBe(1);
  });
});
