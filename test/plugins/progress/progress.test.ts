import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { keys, openTerminal } from '../../support/terminal.ts';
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
  await client.query('select pg_advisory_lock(1)');
  onTestFinished(() => client.end());
  return () => client.query('select pg_advisory_unlock(1)');
}

test('a slow query shows its time after a half-written line, and leaves no trace', async () => {
  const release = await holdUp();
  const terminal = start(['-XAt', '-c', '\\echo -n half', '-c', WAIT, '-c', '\\echo -n whole']);
  await terminal.waitFor(/^halfRunning 0:0\d$/);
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

test('nothing is drawn for quick work, over a child process, or when switched off', async () => {
  write('quiet.sql', 'select 1;\n\\! sleep 1.5\n\\set PROGRESS off\nselect from pg_sleep(1.3);\n');
  const terminal = start(['-XAt', '-f', 'quiet.sql']);
  await terminal.waitForExit();
  expect(terminal.received()).toBe('1\r\n');
});

test('nothing is drawn while a person is typing', async () => {
  await sql('create table typed (word text)');
  write('ask.sql', `\\prompt 'name? ' name\n\\copy typed from pstdin\n`);
  const terminal = start(['-X', '-f', 'ask.sql']);
  const linger = () => new Promise((resolve) => setTimeout(resolve, 1400));
  await terminal.waitFor('name?');
  await linger();
  expect(terminal.received()).toBe('name? ');
  terminal.type('me', keys.enter, 'word', keys.enter);
  await linger();
  expect(terminal.screen()).toBe('name? me\nword');
});

test('nothing is drawn once the reader of a pipe may have the terminal', async () => {
  const command = `'${process.execPath}' '${executable}' -XAt -c 'select 1' -c 'select from pg_sleep(1.4)' | cat`;
  const terminal = start(['-c', command], { program: '/bin/sh' });
  await terminal.waitForExit();
  expect(terminal.received()).toBe('1\r\n');
});
