import pg from 'pg';
import { expect, onTestFinished, test, vi } from 'vitest';
import { progressLine } from '../../../plugins/progress/line.ts';
import { keys, openTerminal } from '../../support/terminal.ts';
import { until } from '../../support/until.ts';
import { executable, useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();
const { sql, write } = workspace;
const WAIT = 'select from pg_advisory_xact_lock(1)';

function start(args, options = {}) {
  const terminal = openTerminal(workspace, args, options);
  onTestFinished(() => terminal.kill());
  return terminal;
}

/** Keeps `WAIT` waiting until the function that it gives is called. */
async function holdUp() {
  const { PGHOST: host, PGPORT: port, PGUSER: user, PGDATABASE: database } = workspace.env();
  const client = new pg.Client({ host, port, user, database });
  await client.connect();
  // The sessions of an earlier test may still be working, and holding the lock.
  await client.query(`select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and pid <> pg_backend_pid()`);
  await client.query('select pg_advisory_lock(1)');
  onTestFinished(() => client.end());
  return () => client.query('select pg_advisory_unlock(1)');
}

test('a slow query shows its time after a half-written line, and leaves no trace', async () => {
  const release = await holdUp();
  const terminal = start(['-XAt', '-c', '\\echo -n half', '-c', WAIT, '-c', '\\echo -n whole']);
  await terminal.waitFor(/^halfRunning \d:\d\d$/);
  await release();
  await terminal.waitForExit();
  expect(terminal.transcript()).toBe('halfwhole');
});

test('a script shows its share, rate and time left within the width', async () => {
  const release = await holdUp();
  write('a-script-with-a-long-name.sql', `\\echo first\n${WAIT};\n${'-- padding\n'.repeat(50_000)}\\echo last\n`);
  const terminal = start(['-XAt', '-f', 'a-script-with-a-long-name.sql'], { columns: 70 });
  await terminal.waitFor(/^first\n\.\.\..*name.sql {2}\d+% of 550 kB {2}.*B\/s {2}[\d:]+ left.*$/);
  await release();
  await terminal.waitForExit();
  expect(terminal.transcript()).toBe('first\nlast');
});

test('a transfer shows a bar', async () => {
  await sql(`create table slow (n int);
    create function wait() returns trigger language plpgsql as 'begin perform pg_advisory_xact_lock(1); return new; end';
    create trigger wait before insert on slow for each row execute function wait()`);
  await holdUp();
  write('slow.csv', '1\n'.repeat(20_000_000));
  const terminal = start(['-X', '-c', '\\copy slow from slow.csv']);
  await terminal.waitFor(/^slow.csv {2}\[#*-+\] {2}\d+% of 40.0 MB {2}.*B\/s {2}[\d:]+ left$/);
});

/**
 * Resolves once another shell, started now, has shown its progress line and then updated it. By then a shell that was
 * already waiting would have drawn one too, however slow the machine is.
 */
async function outlastPatience() {
  const witness = start(['-X', '-c', WAIT]);
  const first = await witness.waitFor(/^Running [\d:]+$/);
  await witness.waitFor((screen) => screen.startsWith('Running') && screen !== first);
}

const untilHeldUp = () =>
  until(async () => {
    const waiting = await sql(
      "select from pg_stat_activity where datname = current_database() and wait_event = 'advisory' and query ~ 'held up'",
    );
    return waiting.length > 0;
  });

test('nothing is drawn for work that has only just begun', () => {
  const shell = { variables: { get: () => 'on', parseBoolean: () => true } };
  const queryStartedAt = (startedAt) => [{ kind: 'query', label: '', startedAt }];
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => vi.useRealTimers());
  expect(progressLine(queryStartedAt(performance.now() - 999), shell)).toBeUndefined();
  expect(progressLine(queryStartedAt(performance.now() - 1000), shell)).toBe('Running 0:01');
});

test('nothing is drawn over a child process', async () => {
  await holdUp();
  write('child.sql', '\\! echo started; read line\n');
  const terminal = start(['-X', '-f', 'child.sql']);
  await terminal.waitFor('started');
  const before = terminal.received().indexOf('started');
  await outlastPatience();
  expect(terminal.received().slice(before)).toMatch(/^started\r\n$/);
});

test('nothing is drawn when switched off', async () => {
  const release = await holdUp();
  const terminal = start(['-XAt', '-v', 'PROGRESS=off', '-c', `${WAIT} -- held up`, '-c', 'select 1']);
  await untilHeldUp();
  await outlastPatience();
  await release();
  await terminal.waitForExit();
  expect(terminal.received()).toBe('1\r\n');
});

test('nothing is drawn while a person is typing', async () => {
  await holdUp();
  await sql('create table typed (word text)');
  write('ask.sql', `\\prompt 'name? ' name\n\\copy typed from pstdin\n`);
  const terminal = start(['-X', '-f', 'ask.sql']);
  await terminal.waitFor('name?');
  await outlastPatience();
  expect(terminal.received()).toMatch(/name\? $/);

  terminal.type('me', keys.enter, 'word', keys.enter);
  await until(async () => {
    const copies = await sql('select from pg_stat_progress_copy where datname = current_database()');
    return copies.length > 0;
  });
  await outlastPatience();
  expect(terminal.screen()).toBe('name? me\nword');
});

test('nothing is drawn once the reader of a pipe may have the terminal', async () => {
  const release = await holdUp();
  const command = `'${process.execPath}' '${executable}' -XAt -c '\\echo first' -c '${WAIT} -- held up' | cat`;
  const terminal = start(['-c', command], { program: '/bin/sh' });
  await untilHeldUp();
  await outlastPatience();
  await release();
  await terminal.waitForExit();
  expect(terminal.received()).toBe('first\r\n');
});
