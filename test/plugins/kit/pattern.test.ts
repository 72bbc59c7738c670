import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parsePattern } from 'tusq/kit';
import { useWorkspace } from '../../support/workspace.ts';

const SEEDED = { seed: 18, numRuns: 500 };
const awkward = fc.constantFrom(...'aAzZ_9 .*?"\'$[](){}|+^\\-;:äÄ😀');
const names = fc.string({ unit: awkward, minLength: 1, maxLength: 12 });
const quote = (name) => `"${name.replaceAll('"', '""')}"`;
const matches = (regex, name) => new RegExp(`^(${regex})$`, 'su').test(name);

test.each([
  ['FOO"BAR"BAZ', ['fooBARbaz']],
  ['"A weird"" name"', ['A weird" name']],
  ['pub*.my_?able', ['pub.*', 'my_.able']],
  ['"a.b".(c|d)+[0-9]', ['a\\.b', '(c|d)+[0-9]']],
  ['cost$', ['cost\\$']],
  ['int[]', ['int\\[\\]']],
  ['ÄB', ['Äb']],
  ['"open.*', ['open\\.\\*']],
  ['.""', ['', '']],
])('%s', (pattern, regexes) => {
  expect(parsePattern(pattern).map(({ regex }) => regex)).toEqual(regexes);
});

test('quoted names come back whole, and match nothing but themselves', () => {
  const property = fc.property(fc.array(names, { minLength: 1, maxLength: 4 }), names, (path, other) => {
    const parts = parsePattern(path.map(quote).join('.'));
    expect(parts.map(({ text }) => text)).toEqual(path);
    parts.forEach(({ regex, text }) => {
      expect(matches(regex, text)).toBe(true);
      expect(matches(regex, other)).toBe(other === text);
    });
  });
  fc.assert(property, SEEDED);
});

test('any text splits at the dots that follow an even number of quotes', () => {
  const property = fc.property(fc.string({ unit: awkward, maxLength: 30 }), (pattern) => {
    const unquoted = pattern.split('"').filter((_, index) => index % 2 === 0);
    expect(parsePattern(pattern)).toHaveLength(unquoted.join('').split('.').length);
  });
  fc.assert(property, SEEDED);
});

test('with wildcards only, any text is a valid expression that matches its own name', () => {
  const property = fc.property(names, (pattern) => {
    for (const { regex, text } of parsePattern(pattern, { wildcardsOnly: true }))
      expect(matches(regex, text)).toBe(true);
  });
  fc.assert(property, SEEDED);
});

test('a pattern of megabytes is parsed', () => {
  const name = 'a'.repeat(20_000_000);
  expect(parsePattern(quote(name))[0].text === name).toBe(true);
});

describe('on a server', () => {
  const { sql, script } = useWorkspace();

  test.each(['on', 'off'])(
    'any table is found by its quoted name, with standard_conforming_strings %s',
    async (mode) => {
      const tables = [...new Set(fc.sample(names, { seed: 18, numRuns: 80 })), `'); drop table x; --`];
      await sql(
        `create schema "${mode}"; ${tables.map((name) => `create table "${mode}".${quote(name)} ();`).join('')}`,
      );
      const argument = (name) => `'${quote(name).replace(/['\\]/g, '\\$&')}'`;
      const commands = tables.map((name) => `\\dt ${mode}.${argument(name)}\n`);
      const output = await script(`set standard_conforming_strings = ${mode};\n${commands.join('')}`, '-qAt');
      expect(output).toBe(tables.map((name) => `${mode}|${name}|table|postgres\n`).join(''));
    },
  );
});
