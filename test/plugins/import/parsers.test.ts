import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvRecords } from '../../../plugins/import/file/csv.ts';
import { forEachItem } from '../../../plugins/import/file/json-text.ts';
import { linesOf } from '../../../plugins/import/file/lines.ts';
import { readDate } from '../../../plugins/import/values/date-text.ts';
import { readNumber } from '../../../plugins/import/values/number-text.ts';

const seeded = { seed: 8, numRuns: 400 };

async function read(text, delimiter, pieceSize, quoting = 'doubled') {
  async function* pieces() {
    for (let at = 0; at < text.length; at += pieceSize) yield text.slice(at, at + pieceSize);
  }
  const rows = [];
  for await (const records of csvRecords(linesOf(pieces()), { delimiter, quoting }))
    rows.push(...records.map(({ line, cells }) => ({ line, cells: cells.map((cell) => cell ?? '') })));
  return rows;
}

test('any table survives as CSV, however the text is cut into pieces', async () => {
  const cell = fc.string({
    unit: fc.constantFrom('a', 'é', ' ', '"', ',', ';', '\t', '\n', '\r\n', '\r'),
    maxLength: 5,
  });
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1, maxLength: 5 });
  const [delimiter, ending] = [fc.constantFrom(',', ';', '\t'), fc.constantFrom('\n', '\r\n', '\r')];
  await fc.assert(
    fc.asyncProperty(
      table,
      delimiter,
      ending,
      fc.integer({ min: 1, max: 40 }),
      async (rows, delimiter, ending, size) => {
        const field = (text) => (/^[aé]*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`);
        const written = rows.map((row) => row.map(field).join(delimiter) + ending);
        const lineOf = (row) =>
          written
            .slice(0, row)
            .join('')
            .split(/\r\n|\n|\r/).length;
        expect(await read(written.join(''), delimiter, size)).toEqual(
          rows.map((cells, row) => ({ cells, line: lineOf(row) })),
        );
      },
    ),
    seeded,
  );
});

test.each([
  ['backslash', ',', (text) => `"${text.replace(/["\\]/g, '\\$&')}"`],
  ['copy', '\t', (text) => JSON.stringify(text).slice(1, -1)],
  ['copy', ',', (text) => text.replace(/[\\,\n]/g, '\\$&')],
])('any row survives %s escapes between %j', async (quoting, delimiter, field) => {
  const cell = fc.string({ unit: fc.constantFrom('N', 'n', ' ', '"', ',', '\\', '\t', '\n'), maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(fc.array(cell, { minLength: 2, maxLength: 4 }), async (cells) => {
      expect(await read(`${cells.map(field).join(delimiter)}\n`, delimiter, 7, quoting)).toEqual([{ line: 1, cells }]);
    }),
    seeded,
  );
});

test('padded fields are read as csv-parse reads them', async () => {
  const field = fc.constantFrom('', 'a', ' a b ', '"x"', ' "x, y"', '"x" ', '5" pipe', '"a""b"', '""');
  await fc.assert(
    fc.asyncProperty(
      fc.array(field, { minLength: 2, maxLength: 5 }),
      fc.constantFrom(',', '\t'),
      async (fields, delimiter) => {
        const line = fields.join(delimiter);
        const [record] = await read(line, delimiter, 100);
        expect(record.cells).toHaveLength(fields.length);
        expect([record.cells]).toEqual(parse(line, { delimiter, trim: true, relax_quotes: true }));
      },
    ),
    seeded,
  );
});

test('the members of any JSON object come out as they were written', () => {
  fc.assert(
    fc.property(fc.dictionary(fc.string(), fc.jsonValue()), (object) => {
      const members = [];
      forEachItem(JSON.stringify(object), (key, json) => members.push([key, json]));
      expect(members).toEqual(Object.entries(object).map(([key, value]) => [key, JSON.stringify(value)]));
    }),
    seeded,
  );
});

test('a number keeps its digits in the spelling of any locale', () => {
  const locales = { en: 'point', 'en-IN': 'point', 'de-CH': 'point', de: 'comma', fr: 'comma', sv: 'comma' };
  const whole = fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n });
  fc.assert(
    fc.property(
      whole,
      fc.stringMatching(/^\d{1,6}$/),
      fc.constantFrom(...Object.entries(locales)),
      (whole, decimals, [locale, mark]) => {
        const written = whole.toLocaleString(locale) + (mark === 'point' ? '.' : ',') + decimals;
        expect(readNumber(written, mark)?.plain).toBe(`${whole}.${decimals}`);
      },
    ),
    seeded,
  );
});

test('a day is the same day in any spelling', () => {
  const day = fc.date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
  const spelling = fc.constantFrom(['en-US', 'mdy'], ['en-GB', 'dmy'], ['de', 'dmy'], ['fr', 'dmy']);
  fc.assert(
    fc.property(day, spelling, fc.constantFrom('numeric', 'long'), (date, [locale, order], month) => {
      const written = date.toLocaleDateString(locale, { timeZone: 'UTC', day: 'numeric', month, year: 'numeric' });
      expect(readDate(written, order)?.day, written).toBe(date.toISOString().slice(0, 10));
    }),
    seeded,
  );
});
