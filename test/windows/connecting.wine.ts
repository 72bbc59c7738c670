import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer } from '../support/server.ts';
import { useWindows } from './wine.ts';

const HBA = 'host all guest all scram-sha-256\nhost all all all trust\n';
let server;
beforeAll(async () => (server = await startServer({ files: { 'pg_hba.conf': HBA } })), 120_000);
afterAll(() => server.stop());
const { home, write, run, script, sql } = useWindows(() => server.env);

test("psql's files are found in %APPDATA%\\postgresql, and the default host is localhost", async () => {
  await sql("create role guest login password 'sesame'");
  write('Roaming/postgresql/pgpass.conf', 'localhost:*:*:guest:sesame\r\n');
  write('Roaming/postgresql/.pg_service.conf', '[visit]\r\nuser=guest\r\n');
  write('Roaming/postgresql/psqlrc.conf', '\\echo :USER at :HOST\r\n');
  expect(await run(['-w', 'service=visit'])).toEqual({ stdout: 'guest at localhost\n', stderr: '', status: 0 });
});

test('a password command finds the login in its environment', async () => {
  write('Roaming/postgresql/psqlrc.conf', '');
  await sql("drop role if exists guest; create role guest login password 'guest'");
  const connections = { visit: { user: 'guest', passwordCommand: 'echo %TUSQ_USER%' } };
  write('Local/tusq/config.json', JSON.stringify({ connections }));
  expect(await run(['-Atq', '@visit'], { input: 'select user;\r\n' })).toMatchObject({ stdout: 'guest\n' });
});

test('a password command may hold a parenthesis and end with a line break, but cannot have two lines', async () => {
  await sql("drop role if exists guest; create role guest login password ':-)'");
  const connections = {
    smile: { user: 'guest', passwordCommand: 'set /p line=& echo :-)\n' },
    lines: { user: 'guest', passwordCommand: 'rem\necho :-)' },
  };
  write('Local/tusq/config.json', JSON.stringify({ connections }));
  expect(await run(['-Atq', '@smile'], { input: 'select user;\r\n' })).toMatchObject({ stdout: 'guest\n' });
  expect((await run(['@lines'])).stderr).toContain('cmd.exe cannot run a command that holds a line break');
});

// Wine's taskkill cannot end a tree of processes, so the relay ends by itself.
test('a tunnel command is told its port', async () => {
  write(
    'relay.js',
    `const net = require('net');
     const relay = (near) => near.on('error', () => {}).pipe(net.connect(process.env.PGPORT, '127.0.0.1')).pipe(near);
     net.createServer(relay).listen(process.argv[2], '127.0.0.1');
     setTimeout(process.exit, 120_000);`,
  );
  const connections = { far: { tunnelCommand: 'C:\\node.exe relay.js %TUSQ_LOCAL_PORT%' } };
  write('Local/tusq/config.json', JSON.stringify({ connections }));
  expect(await run(['-Atq', '@far', '-c', 'select 1'])).toEqual({ stdout: '1\n', stderr: '', status: 0 });
});

test('the library runs a script in a folder of its own', async () => {
  write('sub/a.sql', 'select 1;\r\n\\! cd\r\n');
  write(
    'program.js',
    `require('C:/tusq/dist/library.js').openShell({ args: ['-XAt'], cwd: 'sub' }).then(async (shell) => {
       process.stdout.write((await shell.runFile('a.sql')).stdout);
       await shell.close();
     });`,
  );
  expect(await script(['\\! C:\\node.exe program.js'])).toBe(`1\n${home}\\sub\r\n`);
});

test.each([
  [['gssencmode=require'], 'Kerberos and SSPI logins are not supported on Windows'],
  [['-h', 'C:\\sockets'], 'Node.js has no Unix-domain sockets on Windows'],
  // Neither of these two programs is installed in the prefix.
  [['--ssh', 'gateway.invalid'], 'could not run ssh'],
  [['--embedded'], 'is not installed; run: npm install'],
])('%s says why it cannot connect', async (args, reason) => {
  const { stderr, status } = await run(['-X', ...args]);
  expect(stderr.split('\n')[0]).toContain(reason);
  expect(status).toBe(2);
});
