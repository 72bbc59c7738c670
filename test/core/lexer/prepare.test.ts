import fc from 'fast-check';
import { expect, test } from 'vitest';
import { preparedBy } from '../../../core/lexer/prepare.ts';

const prepared = (sql) => Object.fromEntries(preparedBy(sql, true));

test('each PREPARE of a query string is found, under the name that the server gives it', () => {
  expect(
    prepared(`PREPARE One AS select 1 as a; prepare transaction 'x'; prepare "T""wo" (int) as table t -- c`),
  ).toEqual({
    one: 'select 1 as a',
    'T"wo': 'table t',
  });
});

test('text in strings and comments changes nothing', () => {
  const noise = fc.array(fc.constantFrom('prepare p as', ';', 'as', '"', '(')).map((words) => words.join(' '));
  fc.assert(
    fc.property(noise, (text) => {
      const query = `select '${text}'`;
      expect(prepared(`select $$${text}$$; prepare /* ${text} */ p as ${query}; -- ${text}`)).toEqual({ p: query });
    }),
    { seed: 1 },
  );
});
