// Wine has no ssh. A stand-in takes its place, which notes its arguments and does what `ssh -W` does on the far side.
import fs from 'node:fs';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { keys } from '../support/terminal.ts';
import { until } from '../support/until.ts';
import { useWindows } from './wine.ts';

const SSH = `
  const args = process.argv.slice(3);
  require('fs').appendFileSync('ssh.log', args.join(' ') + '\\n');
  if (args.at(-1) === 'locked') {
    console.error('me@locked: Permission denied (publickey).');
    process.exit(255);
  }
  const [, host, port] = /\\[(.*)\\]:(.*)/.exec(args[args.indexOf('-W') + 1]);
  const server = require('net').connect(port, host).on('close', () => process.stdout.end(process.exit));
  process.stdin.pipe(server).pipe(process.stdout);`;

const { home, folder, write, read, run, openConsole, sql } = useWindows();
const drive = `${process.env.WINEPREFIX}/drive_c`;
const env = { PATH: `${home}\\tools` };

beforeAll(async () => {
  fs.writeFileSync(`${drive}/ssh.js`, SSH);
  fs.mkdirSync(`${folder}/tools`);
  const inTools = execa({ cwd: `${folder}/tools` });
  await inTools`gcc -c -fno-stack-protector -fno-ident -fno-asynchronous-unwind-tables ${import.meta.dirname}/ssh-stand-in.c`;
  await inTools`ld -m i386pep -e start -o ssh.exe ssh-stand-in.o ${drive}/windows/system32/kernel32.dll`;
});

test('each connection runs an ssh from the PATH, and bytes pass unchanged', async () => {
  write('ssh.log', '');
  const commands = ["select repeat(E'é\\r\\n\\x1a', 300000)", '\\c', 'select 2'].flatMap((each) => ['-c', each]);
  const result = await run(['-XAtq', '--ssh', 'me@gateway:2222', '-h', '127.0.0.1', ...commands], { env });
  expect(result.stderr).toBe('');
  expect(result.stdout === `${'é\r\n\x1a'.repeat(300_000)}\n2\n`).toBe(true);
  expect(read('ssh.log')).toMatch(/^(-o BatchMode=yes .* -W \[127.0.0.1\]:\d+ -l me -p 2222 -- gateway\n){2}$/);
});

test('a login that would need an answer is explained', async () => {
  const { stderr, status } = await run(['-X', '--ssh', 'locked'], { env });
  expect(stderr).toMatch(/Permission denied[^]*--ssh asks nothing/);
  expect(status).toBe(2);
});

test('Ctrl-C cancels a query, and the tunnel stays', async () => {
  const terminal = openConsole(['-X', '--ssh', 'gateway', '-h', '127.0.0.1'], env);
  await terminal.waitFor('=#');
  terminal.type('select pg_sleep(600);', keys.enter);
  const sleeping = "select from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()";
  await until(async () => (await sql(sleeping)).length > 0);
  terminal.type(keys.ctrl('c'));
  await terminal.waitFor(/canceling statement[^]*=#/);
  terminal.type('select 6 * 7 * 1001;', keys.enter);
  expect(await terminal.waitFor('42042')).not.toMatch(/connection/i);
});
