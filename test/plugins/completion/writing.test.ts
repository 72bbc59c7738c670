import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';
import { RENTALS } from './rentals.ts';
import { useShell } from './shell.ts';

const workspace = useWorkspace();
const shell = useShell(workspace, RENTALS);

const ACTOR = ['actor_id', 'first_name', 'last_name', 'last_update'];
const RATINGS = ["'G'", "'PG'", "'PG-13'", "'R'"];
const JOINED = 'from film f join film_actor fa on fa.film_id = f.film_id';

describe('right after WHERE and ORDER BY', () => {
  test.each([
    ['select * from film where ti', ['title']],
    ['select * from film order by r', ['rating']],
    ['delete from category where n', ['name']],
    ['select * from actor where l', ['last_name', 'last_update']],
    ['select * from film f where f', ['film_id', 'f.']],
  ])('%j offers no function or keyword', async (typed, names) => expect(await shell.offers(typed)).toEqual(names));

  test.each([
    ['select * from film where tim', 'timezone'],
    ['select * from film where l', 'lower'],
    ['select * from film where length = 1 and ti', 'timezone'],
  ])('%j still offers %s', async (typed, name) => expect(await shell.offers(typed, 'function')).toContain(name));
});

describe('names that need quotes', () => {
  beforeAll(() =>
    workspace.sql('create table "Member" (email text, "Email2" text, "user" text); create table members ()'),
  );
  afterAll(() => workspace.sql('drop table "Member", members'));

  test.each([
    ['table mem', ['members']],
    ['table Mem', ['"Member"', 'members']],
    ['table "Mem', ['"Member"']],
    ['select * from "Member" where e', ['email']],
  ])('%j gives %j', async (typed, names) => expect(await shell.offers(typed)).toEqual(names));

  test('hide no function', async () =>
    expect(await shell.offers('select * from "Member" where u')).toEqual(expect.arrayContaining(['"user"', 'upper'])));
});

describe('columns', () => {
  test.each([
    [`select film_‸ ${JOINED}`, ['f.film_id', 'fa.film_id']],
    [`select tit‸ ${JOINED}`, ['title']],
    [`select * ${JOINED} where film_`, ['f.film_id', 'fa.film_id']],
    ['select last_u‸ from film, actor', ['film.last_update', 'actor.last_update']],
    ['select film_‸ from film, sales.orders', ['film.film_id', 'sales.orders.film_id']],
    ['select film_‸ from film join film_actor using (film_id)', ['film_id']],
    ['select film_‸ from film natural left join film_actor', ['film_id']],
    ['select film_‸ from (film join film_actor using (film_id))', ['film_id']],
    ['select film_‸ from film f join film_actor using (film_id), film_list l', ['f.film_id', 'l.film_id']],
    ['select user‸ from staff a join staff b on a.boss_id = b.staff_id', ['a.username', 'b.username']],
    ['select * from film f where exists (select from film_actor where film_', ['film_id', 'f.film_id']],
    ['select (select max(la‸) from actor) from staff', ['last_name', 'last_update']],
    ['select * from staff, (select ‸ from actor) a', ACTOR],
    ['select * from actor a, lateral (select ‸) l', ACTOR],
    ['select * from actor a left join lateral (select a.‸) l on true', ACTOR],
    ['select l.‸ from actor a cross join lateral (select a.last_name as surname) l', ['surname']],
    ['select a.‸\nfrom film f\njoin actor a on true', ACTOR],
    ['with a as (select title, length mins from film) select ‸ from a', ['title', 'mins']],
    ['with a as (table actor) select ‸ from a', ACTOR],
    ['with a (x, y) as (values (1, 2)) select a.‸ from a', ['x', 'y']],
    ['with a as (select * from actor) select * from film where film_id in (select a.‸ from a)', ACTOR],
    ['with a as (insert into actor values (1) returning *) select ‸ from a', ACTOR],
    ['with a as (select 1 n) update film set length = a.‸ from a', ['n']],
    ['with a as (select 1 n) insert into film select ‸ from a', ['n']],
    ['with recursive t (n) as (select 1 union all select t.‸ from t) table t', ['n']],
    ['select ‸ from (values (1, 2)) v', ['column1', 'column2']],
    [
      'select ‸ from (select * from film_actor join film_category using (film_id)) j',
      ['film_id', 'actor_id', 'category_id'],
    ],
    ['select ‸ from (select count(*), rank() over (order by 1), title::text from film) s', ['count', 'rank', 'title']],
    ['select title from film except select ‸ from actor', ACTOR],
    ['select title as label, length from film union select last_name, 1 from actor order by ', ['label', 'length']],
    ['(select title from film) union all (select ‸ from actor)', ACTOR],
    ['select rank() over (partition by ‸) from actor', ACTOR],
    ['select rank() over w from actor window w as (order by ', ACTOR],
    ['select count(*) filter (where ‸) from actor', ACTOR],
    ["select string_agg(last_name, ',' order by ‸) from actor", ACTOR],
    ['select mode() within group (order by ‸) from actor', ACTOR],
    ['select distinct on (‸) * from actor', ACTOR],
    ['select extract(year from ‸) from actor', ACTOR],
    ['select cast(‸ as text) from actor', ACTOR],
    ['select count(*) as total from actor order by tot', ['total']],
    ['select length / 60 hours from film group by ho', ['hours']],
    ['select 1 as "Grand Total" from film order by gra', ['"Grand Total"']],
    ['select 1 from actor group by rollup (first_name, ', ACTOR],
    ['insert into actor (', ACTOR],
    ['insert into sales.orders (order_id, ‸) values (1)', ['film_id', 'status']],
    ['insert into actor values (1) on conflict (', ACTOR],
    ['insert into actor values (1) on conflict (actor_id) where first', ['first_name']],
    ['insert into actor values (1) on conflict (actor_id) do update set ', ACTOR],
    ['insert into actor as a values (1) on conflict (actor_id) do update set last_name = a.', ACTOR],
    [
      'insert into actor values (1) on conflict (actor_id) do update set last_name = fir',
      ['actor.first_name', 'excluded.first_name'],
    ],
    ['update film f set length = 1 from film_actor fa where film_', ['f.film_id', 'fa.film_id']],
    ['update film f set film_‸ = 1 from film_actor fa', ['film_id']],
    ['update actor set (first_name, ‸) = (1, 2)', ['actor_id', 'last_name', 'last_update']],
    ["update actor set last_name = '' returning ", ACTOR],
    ["update actor set last_name = '' returning old.", ACTOR],
    ['delete from actor a using film_actor fa where fa.', ['actor_id', 'film_id']],
    ['delete from actor returning ', ACTOR],
    ['merge into film f using film_list l on l.', ['film_id', 'title']],
    ['merge into film f using film_list l on true when matched and tit', ['f.title', 'l.title']],
    ['merge into film f using film_list l on true when not matched then insert (len', ['length']],
    ['merge into film f using film_list l on true when not matched then insert values (', ['film_id', 'title']],
    ['merge into film f using (select 1 as n) s on true when matched then update set length = s.', ['n']],
    ['select * from film join film_list using (film_id, ', ['title']],
    ['select s.‸ from film_in_stock(1, 1) s', ['copies', 'shelf']],
    ['select ‸ from best_actors(3)', ACTOR],
    ["select e.‸ from jsonb_each('{}') e", ['key', 'value']],
    ['select ‸ from generate_series(1, 3) n', ['n']],
    ["select u.‸ from unnest('{1}'::int[]) with ordinality u (id)", ['id', 'ordinality']],
    ["select r.‸ from jsonb_to_record('{}') as r (a int, b text)", ['a', 'b']],
    ['select * from actor a, generate_series(1, a.', ACTOR],
    ['select ‸ from "Gift Cards"', ['"Card Number"', '"issuedBy"', '"user"']],
    ['select "G".iss‸ from "Gift Cards" "G"', ['"issuedBy"']],
    ['select "Ca‸ from "Gift Cards" a, "Gift Cards" b', ['a."Card Number"', 'b."Card Number"']],
    ['SELECT A.FIR‸ FROM ACTOR a', ['first_name']],
    ['select orders.‸ from sales.orders', ['order_id', 'film_id', 'status']],
    ['select ‸ from "Old Shop"."Vouchers"', ['code']],
    ['select (location).‸ from shop', ['street', '"Zip"']],
    ['select (s.location).z‸ from shop s', ['"Zip"']],
    ['select (a).‸ from actor a', ACTOR],
    ['select (best_actors(1)).', ACTOR],
    ['select j.‸ from (film_actor join film_list using (film_id)) j', ['film_id', 'actor_id', 'title']],
    ['explain analyze select ‸ from public.actor', ACTOR],
  ])('%j', async (typed, columns) => expect(await shell.offers(typed, 'column')).toEqual(columns));
});

test.each([
  ['select * from film where rating = ', RATINGS],
  ['select * from film where rating not in (', RATINGS],
  ['select * from film where rating is distinct from ', RATINGS],
  ["select * from film where rating = any (array['G', ", RATINGS],
  ['select case rating when ‸ then 1 end from film', RATINGS],
  ["select * from category where ceiling <= 'P", ["'PG'", "'PG-13'"]],
  ['select * from (select * from film) f where f.rating = ', RATINGS],
  ['select * from (select rating as r from film) f where r = ', RATINGS],
  ['update sales.orders set status = ', ["'open'", "'paid'"]],
  ['insert into film (title, rating) values (1, ', RATINGS],
  ["insert into sales.orders values (1, 1, 'open'), (2, 2, 'p", ["'paid'"]],
  ['insert into film (title, rating) values (', []],
  ["select 'o‸::sales.status", ["'open'"]],
])('the enum values of %j', async (typed, values) => expect(await shell.offers(typed, 'value')).toEqual(values));

test.each([
  ['select * from film f join language l on ', ['l.language_id = f.language_id']],
  ['select * from film f join sales.orders o on ', ['o.film_id = f.film_id']],
  ['select * from staff a join staff b on ', ['b.staff_id = a.boss_id', 'b.boss_id = a.staff_id']],
  ['select * from staff s join "Gift Cards" g on ', ['g."issuedBy" = s.staff_id']],
  ['select * from film f join sales.film_prices p on ', ['p.film_id = f.film_id']],
  ['with c as (select 1 film_id) select * from film f join c on ', ['c.film_id = f.film_id']],
  ['select * from actor a, film f join film_actor x on ', ['x.film_id = f.film_id', 'x.actor_id = a.actor_id']],
  ['merge into film f using sales.orders o on ', ['o.film_id = f.film_id']],
])('the conditions of %j', async (typed, joins) => expect(await shell.offers(typed, 'join')).toEqual(joins));

test.each([
  ['select * from fcat', 'select * from film_category '],
  ['select * from ilm_cat', 'select * from film_category '],
  ['select * from cards', 'select * from "Gift Cards" '],
  ['select fname‸ from actor', 'select first_name  from actor'],
  ['select a.upd‸ from actor a', 'select a.last_update  from actor a'],
  ['select gseries', 'select generate_series('],
  ['\\d fcat', '\\d film_category '],
  ['select * from ord', 'select * from sales.orders '],
  ['select * from vou', 'select * from "Old Shop"."Vouchers" '],
  ['select * from fprices', 'select * from sales.film_prices '],
  ['insert into ord', 'insert into sales.orders '],
  ["select nextval('", "select nextval('ticket' "],
  ["select pg_total_relation_size('gi", `select pg_total_relation_size('"Gift Cards"' `],
  ["select 'ord‸::regclass", "select 'sales.orders' ::regclass"],
  ['select vat_', 'select sales.vat_of('],
  ['select sales.v', 'select sales.vat_of('],
  ['select 1::stat', 'select 1::sales.status '],
  ['select 1::sales.st', 'select 1::sales.status '],
  ['select cast(1 as rat', 'select cast(1 as rating '],
  ['select * from "Old Shop".', 'select * from "Old Shop"."Vouchers" '],
  ['select * from film_in_stock(p_f', 'select * from film_in_stock(p_film_id => '],
  ['select film_in_stock(p_film_id => 1, p_', 'select film_in_stock(p_film_id => 1, p_store_id => '],
  ['select make_interval(wee', 'select make_interval(weeks => '],
  ['call restock(1, rea', 'call restock(1, "Reason" => '],
  [
    'select rank() over by‸ from film window by_length as ()',
    'select rank() over by_length  from film window by_length as ()',
  ],
  [
    'insert into actor values (1) on conflict on constraint ',
    'insert into actor values (1) on conflict on constraint actor_pkey ',
  ],
  [
    'insert into film values (1) on conflict (film_id) do update set title = exclu',
    'insert into film values (1) on conflict (film_id) do update set title = excluded.',
  ],
])('%j becomes %j', async (typed, completed) => expect(await shell.accept(typed)).toBe(completed));

test.each([
  ['select * from film_actor a join film f on a.film_id = ', ['f.film_id']],
  ['select * from staff s join staff b on s.staff_id = b.', ['boss_id', 'staff_id']],
  ['select * from actor a where exists (select from film f where f.last_update = ', ['a.last_update']],
  ['select * from film f join language l on f.', ['language_id = l.language_id']],
  ['select * from film f join language l ', ['ON l.language_id = f.language_id']],
  ['select * from category c join film_', ['film_category on film_category.category_id = c.category_id', 'film_actor']],
  ['select * from actor a join film_actor x using (actor_id) join ', ['film ON film.film_id = x.film_id']],
  ['select rating, f.length, count(*) n from film f group by ', ['rating', 'length', 'n', 'film_id']],
  ['select l.language_id from film f, language l order by ', ['l.language_id']],
  ['select * from film where length > 1 ', ['AND', 'OR', 'GROUP BY', 'ORDER BY']],
  ['select up‸ from actor', ['last_update', 'upper']],
])('the menu of %j starts with %j', async (typed, offers) => {
  expect((await shell.offers(typed)).slice(0, offers.length)).toEqual(offers);
});

describe('matching', () => {
  const marked = ({ text, matched }) =>
    [...text].map((letter, at) => (matched.includes(at) ? letter.toUpperCase() : letter)).join('');

  test.each([
    ['table fcat', ['Film_CATegory']],
    ['table tegory', ['caTEGORY', 'film_caTEGORY']],
    ['table li', ['film_LIst']],
    ['table fp', ['sales.Film_Prices']],
    ['table ia', ['fIlm_Actor']],
    ['table ord', ['sales.ORDers']],
    [`select film_‸ ${JOINED}`, ['f.FILM_id', 'fa.FILM_id']],
  ])('%j is ranked and marked', async (typed, expected) => {
    const { candidates, fuzzy } = await shell.tab(typed);
    expect(fuzzy).toBe(true);
    expect(candidates.slice(0, expected.length).map(marked)).toEqual(expected);
  });

  test('a prefix on the search path keeps all else out', async () => {
    expect(await shell.offers('table film_')).toEqual(['film_actor', 'film_category', 'film_list']);
    expect(await shell.offers('table categ')).toEqual(['category']);
    expect((await shell.tab('table film_')).fuzzy).toBeUndefined();
  });

  test("a table's sequence and index do not get in its way", async () => {
    await shell.run('create table sales.refunds (id serial primary key); create table stock (stock_id serial);');
    onTestFinished(() => shell.run('drop table sales.refunds, stock;'));
    expect(await shell.offers('table refu')).toEqual(['sales.refunds']);
    expect(await shell.offers('\\d refu')).toEqual(['sales.refunds']);
    expect(await shell.offers('table rfnds')).toEqual(['sales.refunds']);
    expect(await shell.offers('table sotck')).toEqual([]);
    expect(await shell.offers('table refunds_')).toEqual(['sales.refunds_id_seq']);
    expect(await shell.offers('table ssis')).toEqual(['stock_stock_id_seq']);
    expect(await shell.offers('drop sequence sotck')).toEqual(['stock_stock_id_seq']);
  });

  test('the best of very many loose matches come first', async () => {
    await shell.run(`begin; insert into pg_namespace (oid, nspname, nspowner)
      select 4000000000 + n, 'zebra_' || n || 'q', 10 from generate_series(1, 3000) n;
      create schema zoo_keepers_quarters;`);
    onTestFinished(() => shell.run('rollback;'));
    expect(await shell.offers('drop schema zq')).toEqual(['zoo_keepers_quarters']);
    expect((await shell.offers('drop schema eq')).slice(0, 2)).toEqual(['zoo_keepers_quarters', 'zebra_1q']);
  });

  test('chance matches among functions are left out', async () => {
    expect(await shell.offers('select tit')).toEqual([]);
  });

  test('a new alias is not taken for a keyword', async () => {
    expect(await shell.offers('select * from film fm')).toEqual([]);
  });
});

describe('a star', () => {
  test.each([
    ['select *‸ from language', 'select language_id, name from language'],
    ['select 1, l.*‸, 2 from film, language l', 'select 1, l.language_id, l.name, 2 from film, language l'],
    ['select distinct *‸ from "Gift Cards"', 'select distinct "Card Number", "issuedBy", "user" from "Gift Cards"'],
    [
      'select *‸ from film_actor a, film_list l',
      'select actor_id, a.film_id, l.film_id, title from film_actor a, film_list l',
    ],
    [
      'select *‸ from film_actor natural join film_list',
      'select film_id, actor_id, title from film_actor natural join film_list',
    ],
    ['with c as (select 1 a, 2 b) select *‸ from c', 'with c as (select 1 a, 2 b) select a, b from c'],
    ['select 1 from (select *‸ from language) s', 'select 1 from (select language_id, name from language) s'],
    ['delete from language returning *‸', 'delete from language returning language_id, name'],
  ])('in %j gives the columns that the server does', async (typed, expanded) => {
    expect(await shell.accept(typed)).toBe(expanded);
    const heading = async (sql) => (await shell.parts.database.query(sql)).columns.map(({ name }) => name);
    expect(await heading(expanded)).toEqual(await heading(typed.replace('‸', '')));
  });

  test("in an INSERT's list gives the columns that the server does not fill in", async () => {
    await shell.run(`create table notes (a serial, b int generated always as identity, "C" int default 1, d text,
      e int generated always as (1) stored);`);
    onTestFinished(() => shell.run('drop table notes;'));
    expect(await shell.accept('insert into notes (*')).toBe('insert into notes ("C", d');
    expect(await shell.accept('insert into notes as n (*‸) values')).toBe('insert into notes as n ("C", d) values');
  });

  test.each([
    'insert into film select count(*‸)',
    'select count(*‸) from film',
    'select length *‸ from film',
    'select * ‸ from film',
    'select *‸ from film, nowhere',
    'select *‸ from (select 1 + 1, 2 as b) s',
    'select * from film where exists (select *‸)',
  ])('in %j stays', async (typed) => expect(await shell.offers(typed, 'columns')).toEqual([]));
});

test('a function shows the arguments of each overload', async () => {
  const { candidates } = await shell.tab('select late_f');
  expect(candidates).toMatchObject([{ text: 'late_fee', detail: '(days integer) (due date, returned date)' }]);
});

test('with JOIN_ALIASES, a join brings an alias that is free', async () => {
  expect(await shell.run('\\set')).not.toContain('JOIN_ALIASES');
  await shell.run('\\set JOIN_ALIASES on');
  onTestFinished(() => shell.run('\\unset JOIN_ALIASES'));
  expect(await shell.offers('select * from film f join film_a')).toEqual(['film_actor fa on fa.film_id = f.film_id']);
  expect(await shell.offers('select * from film fc join fcat')).toEqual([
    'film_category fc2 on fc2.film_id = fc.film_id',
  ]);
  expect(await shell.offers('select * from film f join ord')).toEqual(['sales.orders o on o.film_id = f.film_id']);
  expect(await shell.offers('select * from staff s join ', 'join')).toEqual([
    '"Gift Cards" gc ON gc."issuedBy" = s.staff_id',
    'staff s2 ON s2.boss_id = s.staff_id',
    'staff s2 ON s2.staff_id = s.boss_id',
  ]);
});

test.each(['fa using (film_id)', 'as fa', 'on true'])(
  'a join that goes on with %s gets only its table',
  async (rest) => {
    await shell.run('\\set JOIN_ALIASES on');
    onTestFinished(() => shell.run('\\unset JOIN_ALIASES'));
    expect(await shell.offers(`select * from film f join film_a‸ ${rest}`)).toEqual(['film_actor']);
    expect(await shell.offers('select * from film f join film_a‸ where true')).toEqual([
      'film_actor fa on fa.film_id = f.film_id',
    ]);
  },
);

test('a bracket that follows the cursor is not written again', async () => {
  expect(await shell.offers('select count(*')).toEqual([')']);
  expect(await shell.offers('select count(*‸) from film')).toEqual([]);
});

test('a new name is not taken for a slip', async () => {
  for (const start of ['create table', 'create temp table if not exists']) {
    expect(await shell.offers(`${start} fcat`)).toEqual([]);
    expect(await shell.offers(`${start} ord`)).toEqual([]);
    expect(await shell.offers(`${start} film_cat`)).toEqual(['film_category']);
  }
  expect(await shell.offers('create index on fcat')).toEqual(['film_category']);
});

test("an INSERT's list of columns is not taken for a query", async () => {
  expect(await shell.offers('insert into film (title) ')).toContain('VALUES');
  expect(await shell.offers('insert into film (title) l')).toEqual([]);
});
