import fc from 'fast-check';
import { expect, test } from 'vitest';
import { align } from '../../../plugins/completion/fuzzy.ts';

const text = (letters, maxLength) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength });

test('a name matches exactly when it holds the letters in order, and the places given hold them', () => {
  fc.assert(
    fc.property(text('abcAB_ 1', 14), text('abc_1', 4), (name, typed) => {
      const letters = align(name, typed)?.letters;
      expect(letters !== undefined).toBe(new RegExp([...typed].join('.*'), 'i').test(name));
      if (!letters) return;
      expect(letters.map((at) => name[at].toLowerCase()).join('')).toBe(typed);
      expect(letters).toEqual([...new Set(letters)].sort((one, other) => one - other));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
