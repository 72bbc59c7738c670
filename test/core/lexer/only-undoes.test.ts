import fc from 'fast-check';
import { expect, test } from 'vitest';
import { onlyUndoes } from '../../../core/lexer/statements.ts';

const space = fc.constantFrom(' ', '\n', '\t ');

const spelled = (...statements) =>
  fc
    .tuple(fc.mixedCase(fc.constantFrom(...statements)), space)
    .map(([statement, between]) => statement.replaceAll(' ', between));

const undoing = spelled(
  'rollback',
  'abort work',
  'rollback to savepoint "a b"',
  'release s',
  'close all',
  'deallocate p',
);
const other = spelled(
  'commit',
  'end',
  'delete from rollback',
  "rollback prepared 'x'",
  "rollback /**/ prepared 'x'",
  "prepare transaction 'x'",
  '/* ; rollback */ commit',
  '-- rollback\ncommit',
  "select '; rollback'",
  'closed',
);
const separator = fc.constantFrom(';', '; ', ';;\n');

test('statements that undo are recognised, however they are spelled', () => {
  const property = fc.property(fc.array(undoing, { minLength: 1 }), separator, (statements, between) => {
    expect(onlyUndoes(statements.join(between))).toBe(true);
    expect(onlyUndoes(statements.join(between) + between)).toBe(true);
  });
  fc.assert(property, { seed: 11 });
});

test('any other statement among them is noticed', () => {
  const property = fc.property(
    fc.array(undoing),
    other,
    fc.array(undoing),
    separator,
    (before, odd, after, between) => {
      expect(onlyUndoes([...before, odd, ...after].join(between))).toBe(false);
    },
  );
  fc.assert(property, { seed: 11, numRuns: 300 });
});
