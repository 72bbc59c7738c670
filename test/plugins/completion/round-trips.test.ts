import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { openCountingProxy } from '../../support/counting-proxy.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { RENTALS } from './rentals.ts';
import { openShell } from './shell.ts';

const workspace = useWorkspace();
let shell, proxy;

beforeAll(async () => {
  await workspace.sql(RENTALS);
  proxy = await openCountingProxy(workspace.env());
});
afterAll(() => void proxy.close());
beforeEach(async () => {
  // The cache's clock stands still unless a test moves it.
  vi.useFakeTimers({ toFake: ['performance'] });
  shell = await openShell(workspace, { PGPORT: proxy.port });
});
afterEach(async () => {
  vi.useRealTimers();
  await shell.close();
});

async function roundTripsOf(typed) {
  const before = proxy.turns();
  expect(await shell.offers(typed)).not.toEqual([]);
  return proxy.turns() - before;
}

const TYPED = [
  'select * from film_ca',
  'select * from fcat',
  'select l‸ from film f join language l using (language_id), best_actors(1), (table staff) s',
  'select * from film f join film_list l on ',
  "select * from film where rating = 'P",
  'select * from film f join film_actor a on a.film_id = ',
  'select * from category c join film_',
  'insert into film (*',
  'select *‸ from film, actor',
  'select late_fee(d',
  'set bytea_output = h',
  '\\d fi',
];

test.each(['', 'begin; select 1;', 'begin; create table draft ();'])(
  'after %j a Tab costs one round trip, and the next none',
  async (start) => {
    await shell.run(start);
    for (const typed of TYPED) {
      await shell.run('select 1;');
      expect([typed, await roundTripsOf(typed), await roundTripsOf(typed)]).toEqual([typed, 1, 0]);
    }
  },
);

test.each(['begin;', 'begin; select 1 / 0;'])('so it does after %j, once the second session is open', async (start) => {
  await shell.run(start);
  await shell.offers('drop schema s');
  expect([await roundTripsOf(TYPED[2]), await roundTripsOf(TYPED[2])]).toEqual([1, 0]);
});

test('keywords cost none, and nor does another name of a kind that was read', async () => {
  expect(await roundTripsOf('sel')).toBe(0);
  await shell.offers('table fi');
  for (const typed of ['table act', 'table fcat', 'table ord']) expect(await roundTripsOf(typed)).toBe(0);
});

test.each([
  ['create temp table film_new ();', 'film_new'],
  ["do $$ begin execute 'create temp table film_made ()'; end $$;", 'film_made'],
  ['set search_path = sales, public;', 'film_prices'],
  ["select set_config('search_path', 'sales', false);", 'film_prices'],
])('the cache notices %j', async (change, name) => {
  expect(await shell.offers('table film_')).not.toContain(name);
  await shell.run(change);
  expect(await shell.offers('table film_')).toContain(name);
});

test.each(['rollback;', 'rollback to a;', '\\c'])('the cache notices %j', async (undoing) => {
  await shell.run('begin; create table film_kept (); savepoint a; create table film_draft ();');
  expect(await shell.offers('table film_')).toContain('film_draft');
  await shell.run(undoing);
  const offers = await shell.offers('table film_');
  expect(offers).not.toContain('film_draft');
  expect(offers.includes('film_kept')).toBe(undoing === 'rollback to a;');
});

test("the cache notices a role's own schema", async () => {
  const role = `${workspace.database}_clerk`;
  await workspace.sql(`create role ${role}; create schema authorization ${role} create table film_notes ()`);
  expect(await shell.offers('table film_')).not.toContain('film_notes');
  await shell.run(`set role ${role};`);
  expect(await shell.offers('table film_')).toContain('film_notes');
});

test("another session's table shows within five seconds, and sooner if nothing else fits", async () => {
  await shell.offers('table film_');
  await workspace.sql('create table film_late ()');
  vi.advanceTimersByTime(5000);
  expect(await shell.offers('table film_')).toContain('film_late');
  await workspace.sql('create table fist ()');
  vi.advanceTimersByTime(1000);
  expect(await shell.offers('table fist')).toEqual(['fist']);
});

test.each(['commit and chain;', 'savepoint a; rollback and chain;', 'commit; begin;'])(
  'SET TRANSACTION stays possible after %j',
  async (restart) => {
    await shell.run(`begin; select 1; ${restart}`);
    expect(await shell.offers('table sta')).toEqual(['staff']);
    expect(await shell.run('set transaction isolation level serializable;')).toBe('SET\n');
  },
);

test('a name is found among more than can be read whole', async () => {
  await shell.run(`
    begin;
    insert into pg_namespace (oid, nspname, nspowner)
    select 4000000000 + n, 'tenant_' || n, 10 from generate_series(100000, 150100) n;`);
  expect(await shell.offers('drop schema tenant_1501')).toEqual(['tenant_150100']);
});
