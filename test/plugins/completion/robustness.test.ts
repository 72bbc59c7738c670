import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OBJECT_KINDS } from '../../../plugins/completion/catalog/objects.ts';
import { SLOTS } from '../../../plugins/completion/sql/slots.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { routesFrom } from '../kit/grammar/generate.ts';
import { useShell } from './shell.ts';

const shell = useShell(useWorkspace());

test('the grammar names only kinds that completion knows', () => {
  const patterns = [...routesFrom('statement').keys()];
  expect(patterns.filter(({ kind }) => kind && !SLOTS[kind] && !OBJECT_KINDS[kind])).toEqual([]);
});

const PIECES = `select from where join on using with as recursive union insert into update set delete values returning
  create alter drop table index references conflict in case when end orders customers o sales mood constructor __proto__
  ( ( ) ) [ ] , . . ; * = :: : :' :{? ' " $$ -- /* 1 $1 \\ \\d \\i \\copy \\set \\h \\\\ ~ / \0 é \udc80`.split(/\s+/);
const piece = fc
  .tuple(fc.constantFrom(...PIECES), fc.constantFrom(' ', ' ', ' ', '', '\n'))
  .map((parts) => parts.join(''));
const STARTS = ['', 'select * from orders o ', 'with a as (', 'insert into orders ', 'alter table orders ', '\\copy '];
const text = fc.oneof(
  {
    weight: 9,
    arbitrary: fc.tuple(fc.constantFrom(...STARTS), fc.array(piece)).map(([start, rest]) => start + rest.join('')),
  },
  { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
);

test('no text or cursor makes it throw, answer out of range or spoil a transaction', async () => {
  await shell.run('begin; create table witness ();');
  await fc.assert(
    fc.asyncProperty(text, fc.nat(), async (typed, back) => {
      const cursor = typed.length - (back % 2 === 0 ? 0 : back % (typed.length + 1));
      const { from = 0 } = (await shell.complete(typed, cursor)) ?? {};
      return from >= 0 && from <= cursor;
    }),
    { seed: 1, numRuns: 1500 },
  );
  expect(await shell.run('table witness; rollback;')).toBe('--\n(0 rows)\n\nROLLBACK\n');
});

const doubling = Array.from({ length: 60 }, (_, n) => `t${n + 1} as (select * from t${n} a, t${n} b)`).join();

test.each([
  ['brackets', `select ${'('.repeat(50_000)}`],
  ['subqueries', 'select * from ('.repeat(5000)],
  ['CASEs', `select ${'case when '.repeat(2000)}`],
  ['rows', `insert into orders values ${'(1, 2), '.repeat(50_000)} (3)`],
  ['terms', `select ${'a + '.repeat(2000)} 1`],
  [
    'WITH queries that double their columns',
    `with t0 as (select 1 a), ${doubling} select * from t60 where a and exists (`,
  ],
])('a statement of very many %s is still completed', async (_, start) => {
  expect(await shell.offers(`${start} select ema‸ from customers`)).toContain('email');
});
