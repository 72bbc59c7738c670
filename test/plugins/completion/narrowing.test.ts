import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';
import { SCHEMA, useShell } from './shell.ts';

const workspace = useWorkspace();
const shell = useShell(
  workspace,
  `${SCHEMA};
  create table genres (); create table languages ();
  create table events (at date) partition by range (at);
  create index events_at on events (at);
  create rule quiet as on delete to genres do instead nothing;
  create function stamp() returns trigger language plpgsql as 'begin return new; end';
  create function spy() returns event_trigger language plpgsql as 'begin end';
  create event trigger watch on sql_drop execute function spy()`,
);

// A second candidate would keep Tab from finishing the word.
test.each([
  ['explain (analyze) u', 'update'],
  ['explain (costs off) i', 'insert into'],
  ['(select 1) u', 'union'],
  ['explain (t', 'timing'],
  ['insert into orders (t', 'total'],
  ['insert into orders (id) ov', 'overriding'],
  ['select 1 union (sel', 'select'],
  ['select * from g', 'genres'],
  ['select * from generate_se', 'generate_series'],
  ['select * from p', 'pairs', 'public.'],
  ['select * from o', 'orders'],
  ['select * from on', 'only'],
  ['update o', 'orders'],
  ['alter table o', 'orders'],
  ['table orders union select from orders, la', 'languages'],
  ['select * from orders, lat', 'lateral'],
  ['select 1::varc', 'varchar'],
  ['select 1::"varc', '"varchar"'],
  ['select 1::cha', 'character', 'char'],
  ['select 1::"cha', '"char"'],
  ['comment on type bigi', 'bigint'],
  ['create aggregate a (bigi', 'bigint'],
  ['create function f() returns setof gen', 'genres'],
  ['create table t partition of ev', 'events'],
  ['alter table orders add unique using index o', 'orders_pkey'],
  ['alter table orders alter constraint c not deferrable enf', 'enforced'],
  ['alter default privileges grant s', 'select'],
  ['alter default privileges revoke a', 'all'],
  ['analyze orders * (t', 'total'],
  ['copy orders to stdout (forc', 'force_quote'],
  ['copy orders from stdin (force_', 'force_not_null', 'force_null'],
  ['\\copy orders to data/a.csv w', 'with'],
  ['\\copy orders from a.csv with (log_verbosity d', 'default'],
  ['\\copy orders from a.csv (header) w', 'where'],
  ['create event trigger t on sql_drop execute function s', 'spy', 'sales.'],
  ['\\dPt ev', 'events'],
  ['\\dPi+ ev', 'events_at'],
  ['\\dP ev', 'events', 'events_at'],
  ['\\dP', '\\dP', '\\dPi', '\\dPt'],
  ['\\dp ord', 'orders'],
  ['\\z tic', 'ticket'],
])('%j offers just %j', async (typed, ...offers) => expect(await shell.offers(typed)).toEqual(offers));

test('a query in brackets is started from a menu', async () => {
  expect(await shell.offers('select 1 union (')).toContain('SELECT');
});

test('a new event trigger is not given the name of an old one', async () => {
  expect(await shell.offers('create event trigger ')).toEqual([]);
});

test.each(['drop function ', 'grant all on routine ', '\\df ', '\\sf '])(
  "%j lists the user's functions and then every built-in one",
  async (typed) => {
    const offers = await shell.offers(typed, 'function');
    expect(offers.slice(0, 4)).toEqual(['pairs', 'spy', 'stamp', 'tax']);
    expect(offers).toEqual(expect.arrayContaining(['abs', 'int4pl', 'lower', 'to_char', 'xpath']));
  },
);

test('a trigger is offered the functions that can serve one', async () => {
  const offers = await shell.offers('create trigger t before update on orders execute function ', 'function');
  expect(offers[0]).toBe('stamp');
  expect(offers).toContain('suppress_redundant_updates_trigger');
  expect(offers).not.toContain('spy');
  expect(offers).not.toContain('lower');
});

test("the system's rules and constraints come after the user's", async () => {
  expect(await shell.offers('drop rule ', 'rule')).toEqual(['quiet', 'pg_settings_n', 'pg_settings_u']);
  const constraints = await shell.offers('comment on constraint ');
  expect(constraints.indexOf('pg_class_oid_index')).toBeGreaterThan(constraints.indexOf('orders_pkey'));
});

test.each(['\\bind_named ', '\\close_prepared '])('%j offers the prepared statements', async (typed) => {
  await shell.run('deallocate all; select 1 \\parse lookup\n');
  expect(await shell.offers(typed)).toEqual(['lookup']);
});
