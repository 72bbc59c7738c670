import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Failure, qualifyCatalogNames } from 'tusq/kit';
import { useWorkspace } from '../../support/workspace.ts';

test.each([
  ['select lower(relname) from pg_class', 'select pg_catalog.lower(relname) from pg_catalog.pg_class'],
  ['a=b', 'a operator(pg_catalog.=)b'],
  ['a - 1 > -2', 'a operator(pg_catalog.-) 1 operator(pg_catalog.>) -2'],
  ['a = (b * c)', 'a operator(pg_catalog.=) (b operator(pg_catalog.*) c)'],
  ['select *, count(*), t.* from t', 'select *, pg_catalog.count(*), t.* from t'],
  ["a::text, b::bigint, c::s.t, date 'today'", "a::pg_catalog.text, b::bigint, c::s.t, pg_catalog.date 'today'"],
  ['select distinct on (a) lower(b)', 'select distinct on (a) pg_catalog.lower(b)'],
  ['pg_s.pg_t.a=s . f(pg_é)\n', 'pg_s.pg_t.a operator(pg_catalog.=)s . f(pg_catalog.pg_é)\n'],
  ["f$1(e'\\'', u&'a')", "pg_catalog.f$1(e'\\'', u&'a')"],
  ['a[1:f(b)]', 'a[1:pg_catalog.f(b)]'],
  ['f(x => 1) filter (where a)', 'pg_catalog.f(x => 1) filter (where a)'],
])('rewrites %s', (sql, qualified) => {
  expect(qualifyCatalogNames(sql)).toBe(qualified);
});

test.each([
  `select 'f(a = b)', E'\\' in (', "a = b" -- f(x) in`,
  'select coalesce(a, b), s.f(c) from (values (1)) as t (a) where not(exists (select))',
  'a operator(pg_catalog.=) b',
  'select t.like as in',
  'select $$ a = b $$ /* f(x) in */',
])('leaves %s', (sql) => {
  expect(qualifyCatalogNames(sql)).toBe(sql);
});

test.each([
  ['a in (1, 2)', 'IN'],
  ["a not LIKE 'b'", 'LIKE'],
  ['a between 1 and 2', 'BETWEEN'],
  ['nullif(a, b)', 'NULLIF'],
  ['a join b using (c)', 'USING'],
  ['a natural join b', 'NATURAL'],
  ['a is not distinct from b', 'IS DISTINCT FROM'],
  ['case a when 1 then 2 end', 'CASE with an operand'],
  ['cast(a as text)', 'CAST'],
  ['lower (a)', '"lower ("'],
  ['"lower"(a)', '"lower"'],
  ['a::"char"', '"char"'],
  ['a = b + 1', '+ after ='],
  ['a = case when b then c end || d', '|| after ='],
  ['a + f(b) * c', '* after +'],
  ['a = -b', 'the prefix operator -'],
  ['a=-1', '=-'],
  ["a = 'b", "'"],
  ['a /* b', '/'],
  ['a \\g', '\\'],
])('refuses %s', (sql, what) => {
  expect(() => qualifyCatalogNames(sql)).toThrow(`cannot qualify ${what} in a catalog query`);
});

describe('on a server', () => {
  const { sql } = useWorkspace();

  test('an expression is refused or keeps its value', async () => {
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 3 },
        fc.integer({ min: -9, max: 9 }).map(String),
        fc
          .tuple(tie('expression'), fc.constantFrom(' + ', '+', ' - ', ' * ', '*', ' & ', ' | '), tie('expression'))
          .map((parts) => parts.join('')),
        tie('expression').map((inner) => `(${inner})`),
        tie('expression').map((inner) => `abs(${inner})`),
        tie('expression').map((inner) => `case when true then ${inner} end`),
      ),
    }));
    const comparisons = fc.sample(expression, { seed: 12, numRuns: 600 }).flatMap((text) => {
      try {
        return [`(${text}) = (${qualifyCatalogNames(String(text))})`];
      } catch (error) {
        expect(error).toBeInstanceOf(Failure);
        return [];
      }
    });
    expect(comparisons.length).toBeGreaterThan(300);
    const [{ same }] = await sql(`select array[${comparisons.join()}] as same`);
    expect(comparisons.filter((_, index) => !same[index])).toEqual([]);
  });
});
