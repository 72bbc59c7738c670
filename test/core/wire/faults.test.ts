import net from 'node:net';
import { describe, expect, test } from 'vitest';
import { until } from '../../support/until.ts';
import { useWorkspace } from '../../support/workspace.ts';

const { run, sql, database } = useWorkspace();

const session = (condition) =>
  until(
    async () =>
      (
        await sql(
          `select pid from pg_stat_activity where datname = '${database}' and pid <> pg_backend_pid() and application_name = 'tusq' and ${condition}`,
        )
      )[0]?.pid,
  );
const terminate = (pid) => sql(`select pg_terminate_backend(${pid}, 60000)`);

describe('Ctrl-C', () => {
  test('cancels the statement and stops the script', async () => {
    const shell = run(['-X'], { input: 'select pg_sleep(100);\n\\echo never\n' });
    await session("wait_event = 'PgSleep'");
    shell.kill('SIGINT');
    const { stdout, stderr, exitCode } = await shell;
    expect([stdout, stderr, exitCode]).toEqual([
      '',
      'Cancel request sent\nERROR:  canceling statement due to user request\n',
      3,
    ]);
  });

  test('aborts a COPY with nothing loaded', async () => {
    await sql('create table aborted (a int)');
    const shell = run(['-X'], { stdin: 'pipe' });
    shell.stdin.write('copy aborted from stdin;\n1\n2\n');
    await session("state = 'active' and query like 'copy%' and wait_event = 'ClientRead'");
    shell.kill('SIGINT');
    expect((await shell).exitCode).toBe(3);
    expect(await sql('table aborted')).toEqual([]);
  });

  test('commits nothing of a single transaction, even between statements', async () => {
    await sql('create table single (a int)');
    const shell = run(['-X1', '-f', '-'], { stdin: 'pipe' });
    shell.stdin.write('insert into single values (1);\n');
    await session("state = 'idle in transaction' and query like 'insert%'");
    shell.kill('SIGINT');
    expect((await shell).exitCode).toBe(3);
    expect(await sql('table single')).toEqual([]);
  });
});

describe('a script ends with status 2 when the server dies', () => {
  const lost = {
    exitCode: 2,
    stdout: expect.not.stringContaining('never'),
    stderr: expect.stringMatching(/FATAL: {2}terminating[^]*connection to server was lost\n$/),
  };

  test('during a query, which is not sent again', async () => {
    await sql('create sequence runs');
    const shell = run(['-X'], { input: "select nextval('runs'), pg_sleep(100);\n\\echo never\n" });
    await terminate(await session("wait_event = 'PgSleep'"));
    expect(await shell).toMatchObject(lost);
    expect(await sql('select last_value::int from runs')).toEqual([{ last_value: 1 }]);
  });

  test.each([
    ['while idle', 'select 1;\n', "state = 'idle' and query = 'select 1;'", 'select 2;\n'],
    ['during a COPY in', 'create temp table t (a int); copy t from stdin;\n1\n', "query like 'copy%'", '2\n\\.\n'],
    ['during a COPY out', 'copy (select pg_sleep(100)) to stdout;\n', "wait_event = 'PgSleep'", ''],
    ['before a backslash command', 'select 1;\n', "state = 'idle' and query = 'select 1;'", '\\lo_list\n'],
  ])('%s', async (_, before, condition, after) => {
    const shell = run(['-X'], { stdin: 'pipe' });
    shell.stdin.write(before);
    await terminate(await session(condition));
    shell.stdin.end(`${after}\\echo never\n`);
    expect(await shell).toMatchObject(lost);
  });
});

describe('malformed frames give an error', () => {
  const frame = (type, body, length = body.length + 4) =>
    Buffer.concat([
      Buffer.from(type),
      Buffer.from(new Int32Array([length]).buffer).reverse(),
      Buffer.from(body, 'latin1'),
    ]);
  const ready = frame('Z', 'I');
  const oneColumn = frame('T', `\0\x01a\0${'\0'.repeat(18)}`);
  const done = [frame('C', 'SELECT 1\0'), ready];

  test.each([
    ['a frame cut short', [frame('D', 'ab', 100)], 'server closed the connection unexpectedly'],
    ['a negative length', [frame('T', '', -1)], 'lost synchronization with server: got message type "T", length -1'],
    ['a length out of all proportion', [frame('C', '', 2 ** 30)], 'lost synchronization'],
    ['an unknown type', [frame('!', '')], 'unexpected response from server'],
    ['a description that ends early', [frame('T', '\0\x02a\0')], 'insufficient data in "T" message'],
    ['an error without its terminator', [frame('E', 'Mno end')], 'insufficient data in "E" message'],
    ['a row without a description', [frame('D', '\0\0')], 'without prior row description'],
    ['a row of the wrong width', [oneColumn, frame('D', '\0\0'), ...done], 'unexpected field count in "D" message'],
    [
      'a cell longer than its row',
      [oneColumn, frame('D', '\0\x01\x7f\0\0\0x'), ...done],
      'insufficient data in "D" message',
    ],
    ['COPY data out of nowhere', [frame('d', 'x')], 'unexpected COPY stream'],
  ])('%s', async (_, frames, message) => {
    const mock = net.createServer((socket) => {
      socket.on('error', () => {});
      socket.once('data', () => {
        socket.write(Buffer.concat([frame('R', '\0\0\0\0'), frame('S', 'server_version\x0018.0\0'), ready]));
        socket.once('data', () => socket.end(Buffer.concat(frames)));
      });
    });
    await new Promise((resolve) => mock.listen(0, '127.0.0.1', resolve));
    const { stdout, stderr, exitCode } = await run([
      '-X',
      '-c',
      'select 1',
      `host=127.0.0.1 port=${mock.address().port} sslmode=disable`,
    ]);
    mock.close();
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/internal error|\n\s+at /);
    expect([stdout, exitCode === 0]).toEqual(['', false]);
  });
});
