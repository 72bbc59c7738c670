import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { ARGUMENT_KINDS } from '../../../plugins/completion/arguments.ts';
import { OBJECT_KINDS } from '../../../plugins/completion/catalog/objects.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { useShell } from './shell.ts';

const workspace = useWorkspace();
const shell = useShell(workspace);

beforeAll(async () => {
  for (const name of ['load.sql', '.hidden', "my files/it's.sql", 'data/rows.csv'])
    workspace.write(name, '\\echo read');
  fs.symlinkSync('data', `${workspace.home}/link`);
  await workspace.sql(`
    create foreign data wrapper idle; create server nowhere foreign data wrapper idle;
    create foreign table faraway () server nowhere`);
  await shell.run('\\set answer 42');
  shell.parts.configuration.connections = new Map([['staging', {}]]);
  shell.declare([{ name: 'operate', args: { name: { complete: 'operator' } } }]);
});

test.each([
  ['\\timi', '\\timing '],
  ['select 1 \\gde', 'select 1 \\gdesc '],
  ['\\dt+', '\\dt+ '],
  ['\\echo a \\\\ sel', '\\echo a \\\\ select '],
  ['\\st+ cus', '\\st+ customers '],
  ['\\st far', '\\st faraway '],
  ['\\d cus', '\\d customers '],
  ['\\d+ lin', '\\d+ "Line Items" '],
  ['\\dt sal', '\\dt sales.'],
  ['\\dt sales.s', '\\dt sales.shops '],
  ['\\dv ', '\\dv big_orders '],
  ['\\di orders_b', '\\di orders_by_total '],
  ['\\ds ', '\\ds ticket '],
  ['\\dn sa', '\\dn sales '],
  ['\\du postg', '\\du postgres '],
  ['\\sf ta', '\\sf tax '],
  ['\\ev b', '\\ev big_orders '],
  ['\\c template1', '\\c template1 '],
  ['\\c @', '\\c @staging '],
  ['\\c template1 postg', '\\c template1 postgres '],
  ['\\operate @>', '\\operate @> '],
  ['\\encoding utf', '\\encoding UTF8 '],
  ['\\x a', '\\x auto '],
  ['\\? v', '\\? variables '],
  ['\\h create mat', '\\h create materialized '],
  ['\\pset lin', '\\pset linestyle '],
  ['\\pset format un', '\\pset format unaligned '],
  ['\\set ON_ERROR_S', '\\set ON_ERROR_STOP '],
  ['\\set VERBOSITY t', '\\set VERBOSITY terse '],
  ['\\unset ans', '\\unset answer '],
  ['\\setenv PGPO', '\\setenv PGPORT '],
  ['\\i lo', '\\i load.sql '],
  ['\\i ~/lo', '\\i ~/load.sql '],
  ['\\i .h', '\\i .hidden '],
  ['\\i li', '\\i link/'],
  ['\\i my', "\\i 'my files/"],
  ["\\i 'my files/", "\\i 'my files/it''s.sql' "],
  ['\\copy ord', '\\copy orders '],
  ['\\copy orders (to', '\\copy orders (total '],
  ['\\copy orders f', '\\copy orders from '],
  ['\\copy orders from data/', '\\copy orders from data/rows.csv '],
  ['\\copy orders from pst', '\\copy orders from pstdin '],
  ['\\copy orders from data/rows.csv with (format c', '\\copy orders from data/rows.csv with (format csv '],
  ['\\copy (select * from cus', '\\copy (select * from customers '],
  ["copy orders from 'lo", "copy orders from 'load.sql' "],
  ['select :ans', 'select :answer'],
  ["select :'ans", "select :'answer'"],
  ["select :'ans‸'", "select :'answer'"],
  ['select :"ans', 'select :"answer"'],
  ['\\if :{?ans', '\\if :{?answer}'],
  ['\\echo x:ans', '\\echo x:answer'],
])('%j becomes %j', async (typed, completed) => expect(await shell.accept(typed)).toBe(completed));

test.each([
  ['\\cd ', ['data/', 'link/', "'my files/"]],
  ['\\i load.sql ', []],
  ['\\i nowhere/', []],
  ['\\dt c*', []],
  ['\\nonesuch ', []],
  ["select ':ans", []],
  ['select 1::ans', []],
])('%j offers %j', async (typed, offers) => expect(await shell.offers(typed)).toEqual(offers));

test('a completed path reads back as the file', async () => {
  expect(await shell.run(await shell.accept("\\i 'my files/"))).toBe('read\n');
});

test('every kind that a built-in command declares is known', () => {
  const known = ['copy', 'help-topic', ...Object.keys(ARGUMENT_KINDS), ...Object.keys(OBJECT_KINDS)];
  const declared = shell.parts.registry.plugins
    .flatMap(({ commands }) => commands.flatMap(({ args = {} }) => Object.values(args).map(({ complete }) => complete)))
    .filter((kind) => typeof kind === 'string');
  expect(declared).toContain('file');
  expect([...new Set(declared)].filter((kind) => !known.includes(kind))).toEqual([]);
});
