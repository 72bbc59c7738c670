import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer } from '../../support/server.ts';
import { useWorkspace } from '../../support/workspace.ts';

const server = await startServer({
  files: { 'pg_hba.conf': 'host all postgres all trust\nhost all all all scram-sha-256\n' },
});
afterAll(() => server.stop());
const { bash, run, write, read, sql, database } = useWorkspace(() => server.env);

beforeAll(async () => {
  await sql("create role app login password 's3 cret'");
  await sql('create database "@odd"');
  const connections = {
    prod: {
      user: 'app',
      dbname: 'postgres',
      passwordCommand: 'cat; echo run >>runs; printf "s3 cret\\nnotes\\n"',
      guard: true,
      variables: { tier: 1 },
    },
    plain: `postgres://app:s3%20cret@127.0.0.1:${server.port}/${database}`,
    failing: { user: 'app', passwordCommand: 'echo s3 cret; exit 3' },
  };
  write('.tusqrc', JSON.stringify({ connections }));
});

test('@name connects, and its variables last until the next named connection', async () => {
  const input = '\\echo :USER :DBNAME :GUARD :tier\n\\c @plain\n\\echo :DBNAME :{?GUARD} :{?tier}\n';
  expect(await bash('tusq -q @prod', { input })).toBe(`app postgres on 1\n${database} FALSE FALSE\n`);
});

test('the password command runs at each connect', async () => {
  write('runs', '');
  expect(await bash("tusq -q @prod -c '\\c @prod' -c '\\c' -c '\\echo :USER'")).toBe('app\n');
  expect(read('runs')).toBe('run\nrun\nrun\n');
});

test('a password command that fails says so, without its output', async () => {
  const { stderr, exitCode } = await run(['@failing', '-c', 'select 1']);
  expect(stderr).toContain(
    'the password command of connection "failing" failed: child process exited with exit code 3',
  );
  expect(stderr).not.toContain('cret');
  expect(exitCode).toBe(2);
});

test('flags override it, and subcommands take it', async () => {
  expect(await bash("tusq query -d @plain -U postgres -t --format csv 'select user, current_catalog'")).toBe(
    `postgres,${database}\n`,
  );
});

test('a database whose name starts with @ stays reachable', async () => {
  expect(await bash("tusq @odd -c '\\echo :DBNAME'")).toMatch(/no connection is named "odd".*\n@odd\n$/);
  expect(await bash("tusq -Xq @odd -c '\\c @odd' -c '\\echo :DBNAME'")).toBe('@odd\n');
  expect(await bash('tusq -X @prod')).toContain('database "@prod" does not exist');
});

test('the list shows no password', async () => {
  expect(await bash("tusq -t --csv -c '\\connections'")).toBe(
    `@prod,postgres,\n@plain,127.0.0.1:${server.port}/${database},\n@failing,,\n`,
  );
});

test('the list tells connections apart by port, tunnel and read-only, and shows nothing secret', async () => {
  const shop = { host: '127.0.0.1', dbname: 'shop', password: 'secret' };
  const cases = [
    [{ ...shop, readOnly: false, guard: true, colour: 'red' }, '127.0.0.1/shop'],
    [{ ...shop, port: 6000 }, '127.0.0.1:6000/shop'],
    [{ ...shop, readOnly: true }, '127.0.0.1/shop (read-only)'],
    [{ ...shop, ssh: 'ann@bastion:22', readOnly: true }, '127.0.0.1/shop (read-only, through ssh ann@bastion:22)'],
    [{ host: 'a,::1', port: '1,2' }, 'a:1,[::1]:2'],
    [{ hostaddr: '127.0.0.2', service: 'shop' }, '127.0.0.2 (service shop)'],
    [{ url: 'postgres://app:secret@[::1]/shop', port: 6000 }, '[::1]:6000/shop'],
    [{ url: 'postgres://a:1,b/shop', port: 6000 }, 'a:1,b/shop'],
    [{ url: 'postgres:///shop?password=secret&port=7', host: 'a' }, 'a:7/shop'],
    [{ url: "host = b port=7 password='x port=secret' dbname='my \\'shop'", host: 'a' }, "b:7/my 'shop"],
    ['host=a password= port=secret', 'a'],
    ['password=x\\ host=secret', ''],
    ["password='x host=secret", ''],
    ['dbname=postgres://app:secret@a/shop', ''],
    ['postgres://app:secret/shop', ''],
    ['postgres://a/shop?password=x@secret', ''],
  ];
  const connections = Object.fromEntries(cases.map(([connection], index) => [`c${index}`, connection]));
  write('listed/config.json', JSON.stringify({ connections }));
  const listed = await bash("cd listed; HOME=$PWD TUSQ_CONFIG_DIR=. tusq -At -c '\\connections'");
  expect(listed).toBe(cases.map(([, destination], index) => `@c${index}|${destination}|\n`).join(''));
});
