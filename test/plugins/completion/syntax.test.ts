import fs from 'node:fs';
import path from 'node:path';
import { tokenize } from 'tusq/kit';
import { beforeAll, expect, test } from 'vitest';
import { expectedAfter } from '../../../plugins/completion/grammar/expect.ts';
import { itemsOf, leadingItems } from '../../../plugins/completion/sql/items.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { generatorFor } from '../kit/grammar/generate.ts';
import { useShell } from './shell.ts';

const workspace = useWorkspace();
const shell = useShell(workspace);

beforeAll(() => {
  fs.mkdirSync(path.join(workspace.home, 'data'));
  fs.writeFileSync(path.join(workspace.home, 'data/q1-orders.csv'), '');
});

test('every keyword of the grammar is expected where it stands', () => {
  const { routes, writeBefore } = generatorFor(19);
  const isOffered = (route) => route.at(-1).type === 'words' && route.every(({ type }) => type !== 'unoffered');
  const missed = routes.filter(isOffered).flatMap((route) => {
    const before = writeBefore(route);
    const items = leadingItems(itemsOf([...tokenize(before, true)], []));
    const phrase = route.at(-1).words.join(' ');
    return expectedAfter(items, 'statement', { version: 19 })?.phrases.has(phrase) ? [] : `${before}‸${phrase}`;
  });
  expect(missed).toEqual([]);
});

test.each([
  ['alt', 'alter '],
  ['rollb', 'rollback '],
  ['begin w', 'begin work '],
  ['truncate on', 'truncate only '],
  ['drop table orders c', 'drop table orders cascade '],
  ['grant usage on tic', 'grant usage on ticket '],
  ['alter table orders add foreign key ', 'alter table orders add foreign key ('],
  ['update orders set total ', 'update orders set total = '],
  ['create type t as range (subtype_d', 'create type t as range (subtype_diff '],
  ['create type t (passed', 'create type t (passedbyvalue '],
  ['alter subscription s set (run', 'alter subscription s set (run_as_owner '],
  ['alter table orders set (toast.vacuum_t', 'alter table orders set (toast.vacuum_truncate '],
  ['alter index orders_pkey set (deduplicate_items = t', 'alter index orders_pkey set (deduplicate_items = true '],
  ['alter index orders_pkey alter column ', 'alter index orders_pkey alter column 1 '],
  ['alter extension plpgsql update to ', "alter extension plpgsql update to '1.0' "],
  ['select * from orders tablesample b', 'select * from orders tablesample bernoulli '],
  ['select make_interval(days := 1, weeks := current_d', 'select make_interval(days := 1, weeks := current_date '],
  ['create function f(a anyel', 'create function f(a anyelement '],
  ['set constraints orders_c', 'set constraints orders_customer_id_fkey '],
  ['set enable_seqscan to f', 'set enable_seqscan to false '],
  ['set timezone=Europe/Lis', "set timezone='Europe/Lisbon' "],
  ['set time zone america/port-', "set time zone 'America/Port-au-Prince' "],
  ['set time zone Asia/Kolk', "set time zone 'Asia/Kolkata' "],
  ['copy orders from da', "copy orders from 'data/"],
  ['copy orders from ./data/q1-o', "copy orders from './data/q1-orders.csv' "],
  ['set search_path to public,sa', 'set search_path to public,sales '],
  ['select 1 where 2 between sym', 'select 1 where 2 between symmetric '],
  ['create type t (category = s, altern, inte', 'create type t (category = s, altern, internallength '],
  ['explain (unheard_of 1, buf', 'explain (unheard_of 1, buffers '],
  ['discard tempo', 'discard temporary '],
  ['create schema s gr', 'create schema s grant '],
  ['alter role all set work_mem f', 'alter role all set work_mem from current '],
  ['grant select (id, tot‸) on table orders', 'grant select (id, total ) on table orders'],
  ['create trigger t after update of em‸ on customers', 'create trigger t after update of email  on customers'],
  ['drop view i', 'drop view if exists '],
  ['\\dv i', '\\dv information_schema.'],
  ['\\dn pg_t', '\\dn pg_toast '],
  ['\\dT anyel', '\\dT anyelement '],
  ['select 1::unk', 'select 1::unknown '],
  ['comment on type jsonp', 'comment on type jsonpath '],
  ['comment on rule pg_settings_u', 'comment on rule pg_settings_u '],
  ['\\ECH', '\\echo '],
  ['\\df tax bigi', '\\df tax bigint '],
  ['\\COPY cus', '\\COPY customers '],
])('%j becomes %j', async (typed, completed) => expect(await shell.accept(typed)).toBe(completed));

test.each([
  ['create index on orders ', ['USING', '(']],
  ['grant select on orders ', ['TO']],
  ['lock orders in access ', ['SHARE MODE', 'EXCLUSIVE MODE']],
  ['insert into orders (id ', [',', ')']],
  ['alter publication p add table orders (id) ', ['WHERE', ',']],
  ['notify a ', []],
  ['drop type m', ['mood']],
  ['drop table if ', ['EXISTS']],
  ['\\Dt', ['\\dT', '\\dt']],
])('%j offers just %j', async (typed, offers) => expect(await shell.offers(typed)).toEqual(offers));

test.each([
  ['alter role postgres password ', ['<string>', 'NULL']],
  ['table orders limit ', ['<number>', 'ALL']],
  ['alter table orders add column ', ['<name>', 'IF NOT EXISTS']],
])('after %j a keyword is not the only choice', async (typed, labels) => {
  const { candidates } = await shell.tab(typed);
  expect(candidates.map(({ label, text }) => label ?? text)).toEqual(labels);
  expect(await shell.accept(typed)).toBe(typed);
});
