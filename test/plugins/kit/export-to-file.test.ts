import fs from 'node:fs';
import pg from 'pg';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { until } from '../../support/until.ts';
import { executable, useWorkspace } from '../../support/workspace.ts';

const { bash, database, env, home, read, run, sql, write } = useWorkspace();

const isRoot = process.getuid() === 0;
const MOVE_ROWS = 'delete from t returning n';
const file = `${home}/out/f.csv`;

/** What an export may change: the folder, the file and the table. */
async function state() {
  const [{ count }] = await sql('select count(*)::int from t');
  return { names: fs.readdirSync(`${home}/out`), content: read('out/f.csv'), rows: count };
}
const UNTOUCHED = { names: ['f.csv'], content: 'old', rows: 1 };
const EXPORTED = { names: ['f.csv'], content: 'n\n1\n', rows: 0 };

beforeEach(async () => {
  fs.rmSync(`${home}/out`, { recursive: true, force: true });
  write('out/f.csv', 'old');
  await sql('drop table if exists child, t; create table t (n int primary key); insert into t values (1)');
});

/** Starts an export that waits in a trigger, during its statement or its commit, until `proceed` is called. */
async function startBlockedExport(timing: 'immediate' | 'deferred') {
  await sql(`create or replace function block() returns trigger language plpgsql
      as 'begin perform pg_advisory_xact_lock(1); return null; end';
    create constraint trigger block after delete on t deferrable initially ${timing} for each row execute function block()`);
  const { PGHOST: host, PGPORT: port, PGUSER: user } = env();
  const blocker = new pg.Client({ host, port, user, database });
  await blocker.connect();
  onTestFinished(() => blocker.end());
  await blocker.query('select pg_advisory_lock(1)');
  const tusq = run(['export', MOVE_ROWS, '-o', file]);
  const waiting = "select pid from pg_stat_activity where wait_event = 'advisory' and datname = current_database()";
  const { pid: backend } = await until(async () => (await sql(waiting))[0]);
  return { tusq, backend, proceed: () => blocker.query('select pg_advisory_unlock(1)') };
}

describe('an export that does not finish', () => {
  test('because the commit fails changes nothing', async () => {
    await sql('create table child (n int references t deferrable initially deferred); insert into child values (1)');
    expect((await run(['export', MOVE_ROWS, '-o', file])).stderr).toContain('violates foreign key constraint');
    expect(await state()).toEqual(UNTOUCHED);
  });

  test('because the file cannot grow changes nothing', async () => {
    const query = "delete from t returning repeat('x', 100000)";
    const [{ oid }] = await sql("select lo_from_bytea(0, repeat('x', 100000)::bytea) as oid");
    for (const command of [`export "${query}" -o out/f.csv`, `lo export ${oid} out/f.csv`]) {
      expect(await bash(`ulimit -f 10; tusq ${command}; echo $?`)).toMatch(/: File too large\n(1|153)\n$/);
      expect(await state()).toEqual(UNTOUCHED);
    }
  });

  test.each(['SIGTERM', 'SIGHUP', 'SIGINT', 'SIGKILL'])('because of %s leaves nothing behind', async (signal) => {
    const { tusq, proceed } = await startBlockedExport('immediate');
    expect(fs.readdirSync(`${home}/out`)).toHaveLength(2);
    process.kill(tusq.pid, signal);
    expect((await tusq).failed).toBe(true);
    if (signal === 'SIGKILL') await until(() => fs.readdirSync(`${home}/out`).length === 1);
    await proceed();
    expect(await state()).toEqual(UNTOUCHED);
  });
});

describe('during the commit', () => {
  test('SIGTERM waits, so that deleted rows reach the file', async () => {
    const { tusq, proceed } = await startBlockedExport('deferred');
    expect(read('out/f.csv')).toBe('old');
    process.kill(tusq.pid, 'SIGTERM');
    await proceed();
    await tusq;
    expect(await state()).toEqual(EXPORTED);
  });

  test('Ctrl-C cancels it', async () => {
    const { tusq } = await startBlockedExport('deferred');
    process.kill(tusq.pid, 'SIGINT');
    await tusq;
    expect(await state()).toEqual(UNTOUCHED);
  });

  test('a lost connection keeps the draft and says where', async () => {
    const { tusq, backend } = await startBlockedExport('deferred');
    await sql(`select pg_terminate_backend(${backend})`);
    const [, draft] = /the export is kept in "(.*)"/.exec((await tusq).stderr);
    expect([fs.readFileSync(draft, 'utf8'), read('out/f.csv')]).toEqual(['n\n1\n', 'old']);
  });
});

describe('the file', () => {
  test('keeps its mode and owner, whatever the umask', async () => {
    fs.chmodSync(file, 0o664);
    if (isRoot) fs.chownSync(file, 65534, 65534);
    const { mode, uid, gid } = fs.statSync(file);
    await bash(`umask 077; tusq export '${MOVE_ROWS}' -o out/f.csv`);
    expect(fs.statSync(file)).toMatchObject({ mode, uid, gid });
    expect(await state()).toEqual(EXPORTED);
  });

  test.each(['ln -s', 'ln'])('that is reached by `%s` is replaced under both names, or under neither', async (ln) => {
    await bash(`rm -f other.csv; ${ln} out/f.csv other.csv; tusq export 'select 1/0' -o other.csv`);
    expect(await state()).toEqual(UNTOUCHED);
    await bash(`tusq export '${MOVE_ROWS}' -o other.csv`);
    expect(await state()).toEqual(EXPORTED);
    await bash(`tusq export 'select 5' -t -o other.csv`);
    expect(read('out/f.csv')).toBe('5\n');
  });

  test('may be new behind a link, or have the longest name', async () => {
    const long = 'x'.repeat(255);
    await bash(`ln -s out/new.csv dangling; tusq export t -o dangling; tusq export t -o ${long}`);
    expect([read('out/new.csv'), read(long)]).toEqual(['n\n1\n', 'n\n1\n']);
  });

  test('is written directly if it is a pipe or a descriptor', async () => {
    expect(await bash('mkfifo pipe; tusq export t -o pipe & cat pipe; wait; test -p pipe && echo pipe')).toBe(
      'n\n1\npipe\n',
    );
    const { ino } = fs.statSync(file);
    await bash('tusq export t -o /dev/stdout >out/f.csv');
    expect([read('out/f.csv'), fs.statSync(file).ino]).toEqual(['n\n1\n', ino]);
  });

  test('that cannot be made is refused before the statement runs', async () => {
    await bash('ln -s circle circle');
    const reasons = {
      out: 'Is a directory',
      'nowhere/f': 'No such file or directory',
      'out/f.csv/f': 'Not a directory',
      circle: 'Too many levels of symbolic links',
    };
    for (const [name, reason] of Object.entries(reasons))
      expect((await run(['export', MOVE_ROWS, '-o', name])).stderr).toBe(`tusq: error: ${name}: ${reason}\n`);
    expect(await state()).toEqual(UNTOUCHED);
  });

  test('is refused if it is read-only, and written if only its folder is', async () => {
    // Permissions bind root only once it has given up the right to override them.
    const bound = `${isRoot ? 'setpriv --bounding-set=-dac_override --inh-caps=-dac_override' : ''} '${executable}'`;
    fs.chmodSync(file, 0o444);
    expect(await bash(`${bound} export '${MOVE_ROWS}' -o out/f.csv`)).toContain('Permission denied');
    expect(await state()).toEqual(UNTOUCHED);
    await bash(`chmod 644 out/f.csv; chmod 555 out; ${bound} export '${MOVE_ROWS}' -o out/f.csv; chmod 755 out`);
    expect(await state()).toEqual(EXPORTED);
  });
});
