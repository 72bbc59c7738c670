import { expect, onTestFinished, test } from 'vitest';
import { hasOpenssl } from '../libpq/certificates.ts';
import { useMockServer } from '../libpq/mock-server.ts';
import { useSecureServer } from '../libpq/secure-server.ts';
import { keys, openTerminal } from '../../support/terminal.ts';
import { until } from '../../support/until.ts';

const secure = useSecureServer();
const { workspace } = secure;
const mock = useMockServer();

function open(args = [], env = {}) {
  const terminal = openTerminal(workspace, ['-XAt', ...args], { columns: 200, env });
  onTestFinished(() => terminal.kill());
  const answer = async (question, text) => {
    await terminal.waitFor(() => terminal.beforeCursor().endsWith(question));
    terminal.type(text, keys.enter);
  };
  const enter = async (line) => {
    await terminal.waitForPrompt();
    terminal.type(line, keys.enter);
  };
  return { ...terminal, answer, enter };
}

test('a password is not echoed, and serves again after the connection is lost', async () => {
  const terminal = open(['-U', 'salted']);
  await terminal.answer('Password for user salted: ', 'secret');
  await terminal.enter('select pg_terminate_backend(pg_backend_pid());');
  await terminal.waitFor('Attempting reset: Succeeded.');
  expect(terminal.received()).not.toContain('secret');
});

test('Ctrl-C at the first question ends the shell', async () => {
  const terminal = open(['-W']);
  await terminal.waitFor('Password:');
  terminal.type(keys.ctrl('c'));
  expect((await terminal.waitForExit()).exitCode).toBe(130);
});

test('a failed \\c keeps the session', async () => {
  const terminal = open();
  await terminal.enter("set application_name = 'old'; \\c none");
  await terminal.waitFor(/^connection to server .* does not exist\nPrevious connection kept/m);
  await terminal.enter("select upper(current_setting('application_name'));");
  await terminal.waitFor('OLD');
});

test('Ctrl-C gives up a \\c that hangs', async () => {
  let isCalled = false;
  const port = await mock.serve(() => (isCalled = true));
  const terminal = open();
  await terminal.enter(`\\c - - - ${port}`);
  await until(() => isCalled);
  terminal.type(keys.ctrl('c'));
  await terminal.waitFor('Previous connection kept');
  await terminal.enter('select 6 * 7;');
  await terminal.waitFor(/^42/m);
});

test('Ctrl-C gives up \\password', async () => {
  const terminal = open();
  await terminal.enter('\\password tls_only');
  await terminal.answer('"tls_only": ', '');
  await terminal.waitFor('Enter it again:');
  terminal.type(keys.ctrl('c'));
  await terminal.enter('select 6 * 7;');
  expect(await terminal.waitFor(/^42/m)).not.toContain('clearing password');
});

test.each([
  [{ LC_ALL: 'en_US.ISO-8859-1' }, 'client_encoding=SJIS', 'LATIN1'],
  [{ PGCLIENTENCODING: 'WIN1252' }, 'postgres', 'WIN1252'],
])('on a terminal with %j and %s, the encoding is %s', async (env, target, name) => {
  await open(['-c', 'show client_encoding', target], env).waitFor(name);
});

test.skipIf(!hasOpenssl)("a key's pass phrase is asked for once, and serves to cancel", async () => {
  secure.root.issue('client', 'certified');
  await workspace.bash('umask 77; openssl pkey -in client.key -aes128 -passout pass:sesame -out locked.key');
  const terminal = open(['user=certified sslcert=client.crt sslkey=locked.key']);
  await terminal.answer('Enter PEM pass phrase:', 'sesame');
  await terminal.waitFor(/SSL connection \(protocol: TLSv1.3, cipher: \w+, compression: off, ALPN: postgresql\)/);
  await terminal.enter('select pg_sleep(600);');
  await until(async () => (await workspace.sql("select from pg_stat_activity where wait_event = 'PgSleep'")).length);
  terminal.type(keys.ctrl('c'));
  await terminal.waitFor('canceling statement due to user request');
  expect(terminal.received()).not.toContain('sesame');
});
