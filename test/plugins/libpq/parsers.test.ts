import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseTarget } from '../../../plugins/kit/connection-string.ts';
import { KEYWORDS } from '../../../plugins/kit/connection-keywords.ts';
import { findPassword } from '../../../plugins/libpq/password-file.ts';
import { parseService } from '../../../plugins/libpq/service-file.ts';
import { Failure } from '../../../core/errors.ts';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 4, numRuns: 1000 });
const madeOf = (...pieces) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 16 });
const value = madeOf(..." \t'\\=:/?&%@,[]*#+aé😀");
const parameters = fc.dictionary(fc.constantFrom(...KEYWORDS), value, { minKeys: 1, noNullPrototype: true });

function failsPlainly(parse) {
  try {
    parse();
  } catch (error) {
    expect(error).toBeInstanceOf(Failure);
  }
}

test('key=value strings give back what was quoted or escaped', () =>
  holds(parameters, fc.boolean(), (given, quoted) => {
    const spell = (text) =>
      quoted || text === '' ? `'${text.replace(/['\\]/g, '\\$&')}'` : text.replace(/['\\\s]/g, '\\$&');
    const pairs = Object.entries(given).map(([keyword, text]) => `${keyword} = ${spell(text)}`);
    expect(parseTarget(pairs.join(' '))).toEqual(given);
  }));

test('URIs give back what was encoded', () => {
  const part = value.filter((text) => text !== '');
  holds(part, part, part, part, parameters, (user, password, host, dbname, more) => {
    const e = encodeURIComponent;
    const query = Object.entries(more).map(([keyword, text]) => `${keyword}=${e(text)}`);
    const uri = `postgresql://${e(user)}:${e(password)}@${e(host)}:1,[::1]/${e(dbname)}?${query.join('&')}`;
    expect(parseTarget(uri)).toEqual({ user, password, host: `${host},::1`, port: '1,', dbname, ...more });
  });
});

test('any connection string is read or plainly refused', () =>
  holds(fc.constantFrom('', 'postgres://'), madeOf(..." '\\=:/?&%@,[]0f\udcff", 'host', '%41'), (scheme, rest) =>
    failsPlainly(() => parseTarget(scheme + rest)),
  ));

test.each([
  'postgres://u:hunter2@[::1',
  'postgres://[]?password=hunter2',
  'postgres://u:hunter2%@h',
  'postgres://u:hunter2 x@h',
  'postgres://u:hunter2/x@h',
  'postgres://?password=x&hunter2',
  'postgres://?sslpassword=hunter2%00',
  'postgre://u:hunter2@h?sslmode=require',
  'password=x hunter2',
])('the error for %s keeps the password out', (target) => {
  expect(() => parseTarget(target)).toThrow(/^(?!.*hunter2)/);
});

test('a service gives back its own lines', () => {
  const trimmed = parameters.map((given) =>
    Object.fromEntries(Object.entries(given).flatMap(([k, v]) => (k.startsWith('service') ? [] : [[k, v.trimEnd()]]))),
  );
  holds(trimmed, value, (given, junk) => {
    const lines = Object.entries(given).map(([keyword, text]) => ` ${keyword}=${text}\r`);
    const text = ['[other]', junk, '[wanted]', `#${junk}`, ...lines, '[wanted]', 'port=0'].join('\n');
    expect(parseService(text, 'wanted', 'file')).toEqual(given);
  });
});

test('any service file is read or plainly refused', () =>
  holds(madeOf(...'[]=#\n\r ', '[a]\n', 'port', 'service', '__proto__'), (text) =>
    failsPlainly(() => parseService(text, 'a', 'file')),
  ));

test('a password file gives the first match, whatever needs escaping', () =>
  holds(value, value, value, value, (host, database, user, password) => {
    const line = (...fields) => fields.map((field) => field.replace(/[:\\*#]/g, '\\$&')).join(':');
    const lines = [
      line(host, '1', database, `${user}x`, 'no'),
      line(host, '1', database, user, password),
      '*:*:*:*:no',
    ];
    expect(findPassword(lines.join('\n'), { hosts: [host], port: '1', database, user })).toBe(password);
  }));

test('any password file gives nothing, or a part of one line', () =>
  holds(madeOf(...':\\*#\n\ra', '*:', '*:*:*:'), (text) => {
    expect(findPassword(text, { hosts: ['a'], port: 'a', database: 'a', user: 'a' }) ?? '').not.toContain('\n');
  }));
