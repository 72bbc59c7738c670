import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flatObjectReader } from '../../../plugins/import/file/json-shape.ts';

const keys = fc.uniqueArray(fc.string({ unit: 'grapheme', maxLength: 4 }), { minLength: 1, maxLength: 4 });
const valid = fc
  .oneof(
    fc.string({ unit: 'binary' }),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.boolean(),
    fc.constant(null),
  )
  .map((value) => JSON.stringify(value));
const invalid = fc.constantFrom('01', '1.', '+1', '"a', '"\\x"', '"\t"', 'True', '', '1,', '"a"b"');
const lineOf = (names, values) => `{${names.map((name, at) => `${JSON.stringify(name)}:${values[at]}`)}}`;
const four = fc.array(valid, { minLength: 4, maxLength: 4 });

test('a flat object gives its values as they are written', () => {
  const property = fc.property(keys, four, (names, values) => {
    const expected = values.slice(0, names.length).map((value) => (value === 'null' ? undefined : value));
    expect(flatObjectReader(names)({ text: lineOf(names, values), at: 0 })).toEqual(expected);
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});

test('what is not JSON is left to the general way, which refuses it', () => {
  const property = fc.property(
    keys,
    four,
    invalid,
    (names, values, bad) => flatObjectReader(names)({ text: lineOf(names, [bad, ...values]), at: 0 }) === undefined,
  );
  fc.assert(property, { seed: 7, numRuns: 500 });
});
