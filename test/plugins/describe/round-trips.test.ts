import { beforeAll, expect, test } from 'vitest';
import { openCountingProxy } from '../../support/counting-proxy.ts';
import { until } from '../../support/until.ts';
import { useWorkspace } from '../../support/workspace.ts';

const { sql, run, script, env, database } = useWorkspace();

beforeAll(() =>
  sql(`
    create table owner (id int primary key);
    create table pet (id serial primary key, owner int references owner, age int check (age >= 0));
    create table pet_toy (pet int references pet);
    create publication pets for table pet;`),
);

/** Runs tusq through a proxy, and counts how often it speaks after the server has. */
async function turnsOf(args) {
  const proxy = await openCountingProxy(env());
  const result = await run(['-X', '-p', proxy.port, ...args]);
  await proxy.close();
  expect(result).toMatchObject({ stderr: '', exitCode: 0 });
  return proxy.turns();
}

test.each([
  ['\\d+ pet', 2],
  ['\\d pet_id_seq', 2],
  ['\\d (owner|pet|pet_toy)', 4],
  ['\\dRp+ pets', 2],
  ['\\dFp+ default', 2],
  ['\\dn public', 1],
])('%s takes %i round trips', async (command, roundTrips) => {
  for (const target of [database, `dbname=${database} replication=database`]) {
    const connecting = await turnsOf([target, '-c', '\\echo']);
    expect((await turnsOf([target, '-c', command])) - connecting).toBe(roundTrips);
  }
});

test('a pattern stays text on a replication connection', async () => {
  await sql(`create table "$v$'\\$1" ()`);
  const { stdout } = await run(['-XAt', `dbname=${database} replication=database`, '-c', `\\dt "$v$'\\$1"`]);
  expect(stdout).toBe(`public|$v$'\\$1|table|postgres\n`);
});

test('behind a lock, one error or one Ctrl-C ends all the queries', async () => {
  const waiting = (event) =>
    sql(`select pid from pg_stat_activity where wait_event = '${event}' and datname = '${database}'`);
  const holder = run(['-X', '-c', 'begin; lock pet; select pg_sleep(600)']);
  await until(async () => (await waiting('PgSleep')).length);
  try {
    const output = await script('begin; set lock_timeout = 1;\n\\d pet\nselect 1;\nrollback;\nselect 2;', '-qAt');
    expect(output).toMatch(/^ERROR: +canceling statement due to lock timeout\nERROR: +current transaction is.*\n2\n$/);

    const shell = run(['-X', '-c', '\\d pet']);
    await until(async () => (await waiting('relation')).length);
    shell.kill('SIGINT');
    expect((await shell).stderr).toBe('Cancel request sent\nERROR:  canceling statement due to user request\n');
  } finally {
    holder.kill('SIGINT');
    await holder;
  }
});
