import { createHmac, pbkdf2Sync } from 'node:crypto';
import { describe, test } from 'vitest';
import { check, WHO } from './beside-psql.ts';
import { hasOpenssl } from './certificates.ts';
import { useSecureServer } from './secure-server.ts';

const secure = useSecureServer();
const { workspace } = secure;
const logsIn = (target, expected) => check(workspace, `psql "password=secret ${target}" ${WHO}`, expected);

describe.each(['clear', 'hashed', 'salted'])('the role %s', (role) => {
  test('logs in', () => logsIn(`user=${role}`, `${role}|`));
  test('is refused a wrong password', () => logsIn(`user=${role} password=x`, 'password authentication failed'));
  test('needs a password', () => logsIn(`user=${role} password=''`, 'no password supplied'));
});

test.each([
  ['user=salted require_auth=md5,scram-sha-256', 'exit 0'],
  ['user=hashed require_auth=!password', 'exit 0'],
  ['user=postgres require_auth=none', 'exit 0'],
  ['user=postgres require_auth=!none', 'did not complete authentication'],
  ['user=clear require_auth=md5', 'requested a cleartext password'],
  ['user=hashed require_auth=none', 'requested a hashed password'],
  ['user=salted require_auth=gss', 'requested SASL authentication'],
  ['user=salted require_auth=!scram-sha-256 sslmode=disable', 'requested SCRAM-SHA-256 authentication'],
  ['user=salted channel_binding=require sslmode=disable', 'SSL not in use'],
  ['user=hashed channel_binding=require', 'not supported by server'],
  ['user=postgres channel_binding=require', 'without channel binding'],
  ['user=salted channel_binding=disable', 'exit 0'],
])('%s', logsIn);

test.skipIf(!hasOpenssl)('channel_binding=require binds', () =>
  logsIn('user=salted channel_binding=require', 'salted|t'),
);

test.each([
  ['is normalised', '\ufb01\u00a0\u00ad\u2168'],
  ['has a character newer than SASLprep', '\ufb01😀'],
  ['has a newer character that normalises to an allowed one', '\u{1f130}'],
  ['has a control character', '\ufb01\x07'],
  ['mixes directions', '\ufb01\u05d0'],
  ['runs right to left', '\u05d0\u00a0\ufb21'],
  ['would be empty', '\u00ad'],
])('a SCRAM password that %s', async (_, password) => {
  await workspace.sql(`drop role if exists salted2; create role salted2 login password '${password}'`);
  await logsIn(`user=salted2 password='${password}'`, 'salted2|');
});

test('a password that is not UTF-8', async () => {
  await workspace.sql("create database bytes encoding 'SQL_ASCII' template template0");
  const create = String.raw`create role salted3 login password E'caf\351'`;
  await workspace.run(['-X', 'bytes', '-c', create]);
  workspace.write('latin1', Buffer.from('*:*:*:*:caf\xe9', 'latin1'), { mode: 0o600 });
  await check(workspace, `psql 'user=salted3 passfile=latin1' ${WHO}`, 'salted3|');
});

test('SCRAM with many iterations', async () => {
  await workspace.sql("set scram_iterations = 100001; create role salted4 login password 'secret'");
  await logsIn('user=salted4', 'salted4|');
});

test('SCRAM keys stand in for the password', async () => {
  const [{ rolpassword }] = await workspace.sql("select rolpassword from pg_authid where rolname = 'salted'");
  const salted = pbkdf2Sync('secret', Buffer.from(rolpassword.split(/[$:]/)[2], 'base64'), 4096, 32, 'sha256');
  const [client, server] = ['Client', 'Server'].map((side) =>
    createHmac('sha256', salted).update(`${side} Key`).digest('base64'),
  );
  const keys = `user=salted password='' sslmode=disable scram_client_key=${client}`;
  await logsIn(`${keys} scram_server_key=${server}`, 'salted|');
  await logsIn(`${keys} scram_server_key=${client}`, 'incorrect server signature');
});

describe('the password file', () => {
  const using = (lines, target, expected) => {
    workspace.write('passwords', lines, { mode: 0o600 });
    return check(workspace, `PGPASSFILE=passwords psql "user=salted sslmode=disable ${target}" ${WHO}`, expected);
  };

  test.each([
    ['*:*:*:other:no\r\n127.0.0.1:*:*:salted:se\\cret:more\r\n*:*:*:*:no', '', 'salted|'],
    ['\\*:*:*:*:secret', '', 'no password supplied'],
    ['*:*:*:*:\n*:*:*:*:secret', '', 'no password supplied'],
    ['127.0.0.1:*:*:*:no\ndb.test:*:*:*:secret', 'host=db.test hostaddr=127.0.0.1', 'salted|'],
    ['*:*:*:*:no', 'password=secret', 'salted|'],
    ['*:*:*:*:no', '', 'password retrieved from file "passwords"'],
    ['', 'passfile=.', 'password file "." is not a plain file'],
  ])('%j with %j', using);

  test.each(['utf8', 'utf16le'] as const)('and a service file may start with the byte-order mark of %s', (encoding) => {
    workspace.write('marked', Buffer.from('\ufeff*:*:*:salted:secret\r\n', encoding), { mode: 0o600 });
    workspace.write('services', Buffer.from('\ufeff[work]\r\nuser=salted\r\nsslmode=disable\r\n', encoding));
    return check(workspace, `PGPASSFILE=marked PGSERVICEFILE=services psql service=work ${WHO}`, 'salted|', {
      differs: 'psql takes the mark for part of the first line',
    });
  });

  test('gives each host its own password', () =>
    using(
      `${workspace.home}:*:*:*:no\n${secure.server.root}:${secure.server.port}:*:*:secret`,
      `host=${workspace.home},${secure.server.root}`,
      'salted|',
    ));
});

describe('without a terminal, questions are answered on standard input', () => {
  const ROLE = "-Atc 'select current_user'";
  test.each([
    [`psql -U salted ${ROLE}`, 'secret\n', 'Password for user salted: \nsalted\n'],
    [`psql -W -U salted ${ROLE}`, 'secret\n', 'Password: \nsalted\n'],
    [`psql -W 'user=salted password=secret' ${ROLE}`, 'wrong\n', 'Password: \nsalted\n'],
    [`PGPASSWORD=wrong psql -W -U salted ${ROLE}`, 'secret\n', 'Password: \nsalted\n'],
    [`psql -U salted ${ROLE}`, '', 'no password supplied\nexit 2'],
    [`psql -U salted -At`, 'secret\nselect 42;\n', '42\n'],
  ])('%s', (line, input, expected) => check(workspace, line, expected, { input }));

  test('-u', () =>
    check(workspace, `psql -u ${ROLE}`, 'User name: Password: \nsalted\n', {
      input: 'salted\nsecret\n',
      differs: 'psql has dropped -u',
    }));
});
