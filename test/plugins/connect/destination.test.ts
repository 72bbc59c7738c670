import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeDestination } from '../../../plugins/connect/named-connections/destination.ts';

const pieces = fc.constantFrom(..." \t'\\=:/?&%@,[]é", 'host=', 'port=', 'dbname=', 'secret');
const password = fc.string({ unit: pieces, minLength: 1, maxLength: 12 });
const shown = (dbname) => describeDestination({ parameters: { dbname }, added: new Map() });

test('no password changes what a connection string shows', () =>
  fc.assert(
    fc.property(password, (text) => {
      const strings = [
        `host=a port=1 dbname=shop password='${text.replace(/['\\]/g, '\\$&')}'`,
        `host=a password=${text.replace(/['\\\s]/g, '\\$&')} port=1 dbname=shop`,
        `postgres://app:${encodeURIComponent(text)}@a:1/shop`,
        `postgres://a/shop?password=${encodeURIComponent(text)}&port=1`,
      ];
      for (const string of strings) expect(shown(string)).toBe('a:1/shop');
      expect(['a:1/shop', '']).toContain(shown(`postgres://app:${text}@a:1/shop`));
    }),
    { seed: 17, numRuns: 1000 },
  ));
