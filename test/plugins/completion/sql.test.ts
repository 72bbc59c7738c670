import { describe, expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';
import { useShell } from './shell.ts';

const workspace = useWorkspace();
const shell = useShell(workspace);

const CUSTOMERS = ['id', 'name', 'email', 'mood'];
const ORDERS = ['id', 'customer_id', 'total', '"order"'];

describe('the first candidate', () => {
  test.each([
    ['sel', 'select '],
    ['SEL', 'SELECT '],
    ['ins', 'insert into '],
    ['select 1; del', 'select 1; delete from '],
    ['select 1 \\g\nupd', 'select 1 \\g\nupdate '],
    ['select * fr', 'select * from '],
    ['select * from orders ord', 'select * from orders order by '],
    ['select * from orders order ', 'select * from orders order BY '],
    ['select * from orders order by id de', 'select * from orders order by id desc '],
    ['select * from orders o le', 'select * from orders o left join '],
    ['select * from cus', 'select * from customers '],
    ['select * from CUS', 'select * from customers '],
    ['select * from lin', 'select * from "Line Items" '],
    ['select * from "Line I', 'select * from "Line Items" '],
    ['select * from "cus', 'select * from "customers" '],
    ['select * from "cus‸" c', 'select * from "customers" c'],
    ['select * from sal', 'select * from sales.'],
    ['select * from sales.r', 'select * from sales.regions '],
    ['select * from pg_stat_act', 'select * from pg_stat_activity '],
    ['select * from /* ; */ -- x\n cus', 'select * from /* ; */ -- x\n customers '],
    ['select "Un‸ from "Line Items"', 'select "Unit Price"  from "Line Items"'],
    ['select * f', 'select * from '],
    ['select substri', 'select substring('],
    ['select to_regcl', 'select to_regclass('],
    ['select string_a', 'select string_agg('],
    ['select * from generate_se', 'select * from generate_series('],
    ['select 1::doub', 'select 1::double precision '],
    ['select cast(1 as moo', 'select cast(1 as mood '],
    ['select rank() over (part', 'select rank() over (partition by '],
    ['select extract(ep', 'select extract(epoch '],
    ["select * from customers where mood = 'i", "select * from customers where mood = 'it''s fine' "],
    ["select * from customers c where c.mood in ('ok', 's", "select * from customers c where c.mood in ('ok', 'sad' "],
    ['select total * 2 as twice from orders order by tw', 'select total * 2 as twice from orders order by twice '],
    ['with recent as (select 1) select * from rec', 'with recent as (select 1) select * from recent '],
    ['do $$ begin delete from cus', 'do $$ begin delete from customers '],
    ['create or replace fu', 'create or replace function '],
    ['create table t (id bigs', 'create table t (id bigserial '],
    ['create table t (id int pri', 'create table t (id int primary key '],
    [
      'create table t (a int references orders on delete cas',
      'create table t (a int references orders on delete cascade ',
    ],
    ['create table t (a int) with (fill', 'create table t (a int) with (fillfactor '],
    ['create index on orders using br', 'create index on orders using brin '],
    ['create extension plpg', 'create extension plpgsql '],
    ['create function f() returns int language plp', 'create function f() returns int language plpgsql '],
    ['alter table orders drop constraint orders_c', 'alter table orders drop constraint orders_customer_id_fkey '],
    ['alter table orders alter total set no', 'alter table orders alter total set not null '],
    ['alter table orders owner to postg', 'alter table orders owner to postgres '],
    ['alter domain email_address drop constraint ', 'alter domain email_address drop constraint has_at '],
    ['alter type mood rename value ', "alter type mood rename value 'sad' "],
    ['drop materialized view ', 'drop materialized view totals '],
    ['drop policy ', 'drop policy own_rows '],
    ['drop function tax(n', 'drop function tax(numeric) '],
    ['comment on column orders.to', 'comment on column orders.total '],
    ['grant select on all tables in schema sa', 'grant select on all tables in schema sales '],
    ['grant select, update on orders to pg_mon', 'grant select, update on orders to pg_monitor '],
    ['call ti', 'call tidy('],
    ['cluster orders using orders_b', 'cluster orders using orders_by_total '],
    ['explain (analyze, format j', 'explain (analyze, format json '],
    ['begin isolation level rep', 'begin isolation level repeatable read '],
    ['set work_m', 'set work_mem '],
    ['show server_version_', 'show server_version_num '],
    ['set search_path to public, sa', 'set search_path to public, sales '],
    ["set timezone = 'Europe/Lis", "set timezone = 'Europe/Lisbon' "],
    ['set default_transaction_isolation to rep', "set default_transaction_isolation to 'repeatable read' "],
    ['select xmlelement(name a) ?? what is this from cus', 'select xmlelement(name a) ?? what is this from customers '],
  ])('%j becomes %j', async (typed, completed) => expect(await shell.accept(typed)).toBe(completed));
});

describe('columns', () => {
  test.each([
    ['select ‸ from customers', CUSTOMERS],
    ['select id, ‸ from customers; select * from orders', CUSTOMERS],
    ['select count(‸) from customers', CUSTOMERS],
    ['select count(‸ from customers', CUSTOMERS],
    ['select o.‸ from customers c join orders as o on true', ORDERS],
    ['select o.‸ from (customers c join orders o on true)', ORDERS],
    ['select * from customers c, orders o where c.', CUSTOMERS],
    ['select * from orders where orders.', ORDERS],
    ['select sales.regions.‸ from sales.regions', ['country', 'code']],
    ['select * from customers where id is distinct from ', CUSTOMERS],
    ['select * from customers where id between 1 and 2 and not ', CUSTOMERS],
    ['select case when true then ‸ end from customers', CUSTOMERS],
    ['select * from customers group by name having ', CUSTOMERS],
    ['select id from orders union select ‸ from customers', CUSTOMERS],
    ['select ‸ from orders union select id from customers', ORDERS],
    ['select * from customers c where exists (select from orders where c.', CUSTOMERS],
    ['select * from customers where id in (select ‸ from totals)', ['n', ...CUSTOMERS]],
    ['select * from customers c, lateral (select c.', CUSTOMERS],
    [
      'select s.‸ from (select id, total * 2 twice, max(1), o."order", 1 + 1 from orders o) s',
      ['id', 'twice', 'max', '"order"'],
    ],
    ['select ‸ from (select c.*, 1 as one from customers c, orders) s', [...CUSTOMERS, 'one']],
    ['select ‸ from (values (1, 2)) v (a, "B")', ['a', '"B"']],
    ['select ‸ from customers c (key)', ['key', 'name', 'email', 'mood']],
    ['select p.‸ from pairs() p', ['low', 'high']],
    [
      'with a as (select * from orders), b (x) as materialized (select * from a) select ‸ from b',
      ['x', ...ORDERS.slice(1)],
    ],
    ['with orders as (select * from orders) select ‸ from orders', ORDERS],
    ['with a as (select ‸ from customers) select * from orders', CUSTOMERS],
    ['with gone as (delete from orders returning total) select ‸ from gone', ['total']],
    ['with recursive t as (select 1 as depth union all select ‸ from t) table t', ['depth']],
    ['select * from orders join big_orders using (', ['id', 'total']],
    ['insert into customers (id, ', ['name', 'email', 'mood']],
    ['insert into customers select ‸ from orders', ORDERS],
    ['insert into customers values (', []],
    ['insert into customers values (1) on conflict (id) do update set name = excluded.', CUSTOMERS],
    ['insert into customers select id from orders returning ', CUSTOMERS],
    ['update customers set ', CUSTOMERS],
    ['update customers c set name = 1, ‸ from orders', CUSTOMERS],
    ['update customers set name = o.‸ from orders o', ORDERS],
    ['delete from customers using orders o where o.', ORDERS],
    ['merge into customers c using orders o on true when matched then update set name = o.', ORDERS],
    ['alter table orders drop column ', ORDERS],
    ['alter table orders add foreign key (id) references customers (', CUSTOMERS],
    ['alter table orders add check (', ORDERS],
    ['create index on orders (lower(', ORDERS],
    ['create table t (a int, b int, primary key (', ['a', 'b']],
    ['create view v as select ‸ from orders', ORDERS],
    ['create trigger t before update on orders for each row when (new.', ORDERS],
    ['copy orders (', ORDERS],
    ['select ‸ from nowhere', []],
  ])('%j', async (typed, columns) => expect(await shell.offers(typed, 'column')).toEqual(columns));

  test('come before keywords and functions', async () => {
    const { candidates } = await shell.tab('select * from orders where id = 1 and cu');
    expect([...new Set(candidates.map(({ kind }) => kind))]).toEqual(['column', 'keyword', 'aggregate', 'function']);
  });
});

describe('joins', () => {
  test.each([
    ['select * from customers c join orders o on ', ['o.customer_id = c.id']],
    ['select * from customers c join orders o on c', ['c.id = o.customer_id']],
    ['select * from orders join customers on ‸ join totals t on true', ['customers.id = orders.customer_id']],
    ['select * from sales.regions r join sales.shops s on ', ['s.country = r.country AND s.region = r.code']],
    [
      'select * from orders o join ',
      ['"Line Items" ON "Line Items".order_id = o.id', 'customers ON customers.id = o.customer_id'],
    ],
    ['select * from customers c join totals t on ', []],
  ])('%j', async (typed, joins) => expect(await shell.offers(typed, 'join')).toEqual(joins));
});

describe('all the candidates', () => {
  test.each([
    [
      'table ',
      [
        '"Line Items"',
        'big_orders',
        'customers',
        'orders',
        'totals',
        'ticket',
        'public.',
        'sales.',
        'ONLY',
        'information_schema.',
      ],
    ],
    ['drop view if exists ', ['big_orders', 'public.', 'sales.', 'information_schema.']],
    ['select * from sales.', ['regions', 'shops']],
    ['set enable_seqscan to ', ['on', 'off', 'true', 'false', 'yes', 'no', '1', '0', 'DEFAULT']],
    ['insert into orders values (1) on conflict do ', ['NOTHING', 'UPDATE SET']],
    ['select na‸ from customers', ['name']],
    ['show work_mem ', []],
    ['create table t (a varchar(10 ', [',', ')']],
    ["select 'cus", []],
    ['select 1 -- from cus', []],
    ['select 12', []],
    ['select * from "x\'; drop table orders; --', []],
  ])('%j', async (typed, offers) => expect(await shell.offers(typed)).toEqual(offers));

  test('each says what it is', async () => {
    const { candidates } = await shell.tab('table ');
    expect(candidates.map(({ kind }) => kind)).toEqual([
      'table',
      'view',
      'table',
      'table',
      'materialized view',
      'sequence',
      'schema',
      'schema',
      'keyword',
      'schema',
    ]);
  });

  test('are cut short when they are very many, but keep the last', async () => {
    const define = (n) => `create function many${1000 + n}() returns int return 1;`;
    await workspace.sql(Array.from({ length: 1100 }, (_, n) => define(n)).join(''));
    const offers = await shell.offers('select many');
    expect([offers.length, offers[0], offers.at(-1)]).toEqual([1001, 'many1000', 'many2099']);
  });

  test('leave out the functions behind operators and types', async () => {
    expect(await shell.offers('select int4e')).not.toContain('int4eq');
    expect(await shell.offers('select array_app')).toEqual(['array_append']);
  });
});

test.each([
  ['upper', ['SELECT', 'SELECT', 'BY']],
  ['lower', ['select', 'select', 'by']],
  ['preserve-lower', ['select', 'SELECT', 'by']],
  ['preserve-upper', ['select', 'SELECT', 'BY']],
])('COMP_KEYWORD_CASE %s', async (rule, expected) => {
  await shell.run(`\\set COMP_KEYWORD_CASE ${rule}`);
  const offers = [await shell.offers('sel'), await shell.offers('SEL'), await shell.offers('table orders order ')];
  expect(offers.flat()).toEqual(expected);
});
