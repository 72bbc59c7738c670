import { describe, expect, test } from 'vitest';
import { check } from '../libpq/beside-psql.ts';
import { hasOpenssl } from '../libpq/certificates.ts';
import { useSecureServer } from '../libpq/secure-server.ts';

const secure = useSecureServer();
const { workspace } = secure;
const runs = (input, expected, flags = '') => check(workspace, `psql -Atw ${flags}`, expected, { input });

describe('\\c', () => {
  test.each([
    ['\\c postgres;', 'database "postgres" as user "postgres".'],
    ['\\c - tls_only\n\\c - plain_only -', 'exit'],
    ['\\c "-"', 'database "-" does not exist'],
    ["\\c postgres ''", 'as user "postgres"'],
    ["\\c ''", 'You are now'],
    ['\\c Postgres', 'database "Postgres" does not exist'],
    ['\\c - - localhost', 'on host "localhost" (address "127.0.0.1") at port'],
    ['\\c "host=/nowhere hostaddr=127.0.0.1"', 'on address "127.0.0.1" at port'],
    ['\\c - - - - extra', 'extra argument "extra" ignored'],
    ['\\c dbname=postgres postgres\n\\echo goes on', /Do not give user.*goes on/s],
    ['\\c -reuse-previous=maybe\n\\echo goes on', /Boolean expected.*goes on/s],
    ['\\c none\n\\echo goes on', /^\\connect: .*does not exist\nexit 2/],
    ['\\c colour=blue\n\\echo goes on', /invalid connection option "colour"\n+exit 2/],
    ['\\c -reuse-previous=on colour=blue\n\\echo goes on', /invalid connection option "colour"\n+exit 2/],
  ])('%j', (input, expected) => runs(input, expected));

  test('says where a socket is', () => runs(`\\c - - ${secure.server.root}`, 'via socket in'));

  test.each([
    ['\\c postgres', 'first'],
    ['\\c -reuse-previous=on dbname=postgres', 'first'],
    ['\\c dbname=postgres', 'psql'],
    ['\\c -reuse-previous=off postgres', 'psql'],
  ])('after %s, the application is %s', (command, name) =>
    runs(`${command}\nshow application_name;`, `${name}\n`, '-q application_name=first'),
  );

  test.each([
    ['\\c postgres', 'exit 0'],
    ['\\c postgres salted 127.0.0.1', 'exit 0'],
    ['\\c -reuse-previous=on sslmode=disable', 'exit 0'],
    ['\\c - hashed', 'no password supplied'],
    ['\\c - - localhost', 'no password supplied'],
    ['\\c -reuse-previous=on user=hashed', 'no password supplied'],
    ['\\c user=salted', 'no password supplied'],
  ])('keeps the password only for the same login: %s', (command, expected) =>
    runs(command, expected, '"user=salted password=secret"'),
  );

  test('a new host drops hostaddr', () => runs(`\\c - - ${secure.server.root}`, 'via socket', 'hostaddr=127.0.0.1'));

  test('asks for a password', async () => {
    await check(workspace, 'psql', 'Password for user salted: \nYou are now', { input: '\\c - salted\nsecret\n' });
    const input = 'x\n\\c\nx\n\\c - salted\nsecret\n\\c user=hashed\nsecret\n';
    await check(workspace, 'psql -W', /as user "salted".*as user "hashed"/s, { input });
  });

  test('after a failure there is nothing to reuse', () =>
    runs('', /No database connection exists.*now connected/s, `-c '\\c none' -c '\\c' -c '\\c dbname=postgres'`));
});

describe('\\conninfo', () => {
  const facts = async (target) => {
    const { stdout } = await workspace.run([
      '-XAt',
      target,
      '-c',
      '\\conninfo',
      '-c',
      "select 'pid', pg_backend_pid()",
    ]);
    return Object.fromEntries(stdout.split('\n').map((line) => line.split('|')));
  };

  test('over a socket', async () => {
    const found = await facts(`host=${secure.server.root} options=-cgeqo=off max_protocol_version=latest`);
    expect(found).toMatchObject({
      'Socket Directory': secure.server.root,
      Options: '-cgeqo=off',
      'Protocol Version': '3.2',
      'Backend PID': found.pid,
      'Password Used': 'false',
      'SSL Connection': 'false',
      Superuser: 'on',
    });
  });

  test.skipIf(!hasOpenssl)('over TLS', async () => {
    expect(await facts('host=db.test hostaddr=127.0.0.1 user=salted password=secret')).toMatchObject({
      Host: 'db.test',
      'Host Address': '127.0.0.1',
      'Password Used': 'true',
      'SSL Protocol': 'TLSv1.3',
      'SSL Key Bits': '256',
      ALPN: 'postgresql',
      Superuser: 'off',
    });
  });

  test('without a connection', () => runs('', 'currently not connected', `-c '\\c none' -c '\\conninfo'`));
});

test.each([
  ['\\encoding\n\\encoding latin-1\n\\encoding\n\\echo :ENCODING', 'UTF8\nLATIN1\nLATIN1\n'],
  ['\\encoding latin1\n\\encoding auto\n\\encoding', /^UTF8\n/],
  ['\\set ON_ERROR_STOP on\n\\encoding nope\n\\encoding', /nope: invalid encoding name.*\nUTF8\n/],
])('%j', (input, expected) => runs(input, expected));

test('an encoding name stays text', async () => {
  expect(await workspace.script(String.raw`\encoding 'utf8''; select ''1'`)).toContain('invalid encoding name');
});

describe('\\password', () => {
  const stored = async (role) =>
    (await workspace.sql(`select rolpassword from pg_authid where rolname = '${role}'`))[0].rolpassword;

  test.each([
    ['salted "1"', 'scram_iterations = 5000', /^SCRAM-SHA-256\$5000:/],
    ['hashed', 'password_encryption = md5', /^md5/],
  ])('sends only a hash for %s', async (role, setting, form) => {
    const quoted = `"${role.replaceAll('"', '""')}"`;
    await workspace.sql(`drop role if exists ${quoted}; create role ${quoted} login`);
    const input = `set log_statement = 'all'; set ${setting};\n\\password ${quoted}\nhunter\ufb01\nhunter\ufb01\n`;
    const output = await workspace.script(input, '-eE -L log');

    expect(await stored(role)).toMatch(form);
    await check(workspace, `PGPASSWORD=hunter\ufb01 psql -U '${role}' -Atc 'select 1'`, /^1\n/);
    expect(output + workspace.read('log')).not.toMatch(/hunter|ALTER/);
    expect(await workspace.bash(`cat ${secure.server.root}/server.log`)).toMatch(/^(?!.*hunter).*ALTER USER/s);
  });

  test('changes nothing if the answers differ', async () => {
    const before = await stored('clear');
    await runs('set role clear;\n\\password\none\ntwo\n', /for user "clear".*Passwords didn't match/s);
    expect(await stored('clear')).toBe(before);
  });

  test('reports a refusal', () => runs('\\password nobody\nx\nx\n', 'role "nobody" does not exist'));
});
