import zlib from 'node:zlib';
import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { dateValue, realValue, timestampValue } from '../../../plugins/data-formats/parquet/values.ts';
import { chooseLoading } from '../../../plugins/import/parquet/columns.ts';
import { dateText, nanosecondsOfInt96, timestampText } from '../../../plugins/import/parquet/moments.ts';
import { decimalText, realText } from '../../../plugins/import/parquet/numbers.ts';
import { PageDecoder } from '../../../plugins/import/parquet/page-content.ts';
import { scalarFor } from '../../../plugins/import/parquet/scalars.ts';
import { useImporting } from './importing.ts';

const { bash, importEach, read, script, sql, write } = useImporting();

const optional = (name, type, more = {}) => ({ name, type, repetition_type: 'OPTIONAL', ...more });
const group = (name, num_children, more = {}) => ({ name, num_children, repetition_type: 'OPTIONAL', ...more });
const repeated = { repetition_type: 'REPEATED' };
const string = (name, more = {}) => optional(name, 'BYTE_ARRAY', { converted_type: 'UTF8', ...more });
const decimal = (name, precision, scale) =>
  optional(name, 'BYTE_ARRAY', { converted_type: 'DECIMAL', precision, scale });
const list = (name) => [group(name, 1, { converted_type: 'LIST' }), group('list', 1, repeated)];
const timestamp = (name, unit, isAdjustedToUTC) =>
  optional(name, 'INT64', { logical_type: { type: 'TIMESTAMP', unit, isAdjustedToUTC } });

/** Writes a file as another program would. Each column is its schema and its values. */
function parquet(columns, options = {}) {
  const schema = [{ name: 'root', num_children: columns.length }, ...columns.flatMap(([elements]) => elements)];
  const columnData = columns.map(([elements, data]) => ({ name: [elements].flat()[0].name, data }));
  return Buffer.from(parquetWriteBuffer({ schema, columnData, statistics: false, ...options }));
}

const loaded = (jobs) => importEach(jobs.map((job, index) => ({ name: `${index}.parquet`, ...job })));

test('integers, decimals and times keep every digit', async () => {
  const content = parquet([
    [optional('a', 'INT64', { converted_type: 'UINT_64' }), [2n ** 64n - 1n]],
    [optional('b', 'INT32', { converted_type: 'UINT_32' }), [2 ** 32 - 1]],
    [decimal('c', 50, 45), [-(10n ** 45n) - 1n]],
    [timestamp('d', 'MILLIS', false), [-1n]],
    [timestamp('e', 'NANOS', false), [1000n]],
    [optional('f', 'INT32', { converted_type: 'TIME_MILLIS' }), [3_600_001]],
    [optional('g', 'FIXED_LEN_BYTE_ARRAY', { type_length: 2, logical_type: { type: 'FLOAT16' } }), [-1.5]],
    [
      optional('h', 'FIXED_LEN_BYTE_ARRAY', { type_length: 12, converted_type: 'INTERVAL' }),
      [Buffer.from('0d00000002000000e9030000', 'hex')],
    ],
  ]);
  expect(await loaded([{ content }])).toEqual([
    'a numeric, b bigint, c numeric, d timestamp without time zone, e timestamp without time zone, f time without time zone, g real, h interval\n' +
      `18446744073709551615|4294967295|-1.${'0'.repeat(44)}1|1969-12-31 23:59:59.999|1970-01-01 00:00:00.000001|01:00:00.001|-1.5|1 year 1 mon 2 days 00:00:01.001`,
  ]);
});

test('nanoseconds, a zone or a time are never dropped unasked', async () => {
  const nanos = parquet([[timestamp('at', 'NANOS', false), [0n, 1_999n]]]);
  const zoned = parquet([[timestamp('at', 'MICROS', true), [1n]]]);
  const [asText, refused, accepted, zone, time] = await loaded([
    { content: nanos },
    { content: nanos, before: 'create table t (at timestamp)' },
    { content: nanos, before: 'create table t (at timestamp)', flags: '--type=at=timestamp' },
    { content: zoned, before: 'create table t (at timestamp)' },
    { content: zoned, before: 'create table t (at date)' },
  ]);
  expect(asText).toMatch(/column "at" is text, to keep the nanoseconds.*\nat text\n.*\n1970-01-01 00:00:00.000001999$/);
  expect(refused).toMatch(/column "at": .* would round "1970-01-01 00:00:00.000001999"\n.*--type=/);
  expect(accepted).toMatch(/^at timestamp.*\n.*\n1970-01-01 00:00:00.000002$/);
  expect(zone).toContain('would drop the time zone');
  expect(time).toContain('would drop the time\n');
});

test('lists become arrays, and other nested values jsonb, across pages and row groups', async () => {
  const map = [group('m', 1, { converted_type: 'MAP' }), group('key_value', 2, repeated)];
  const columns = [
    [
      [...list('a'), string('element')],
      [['x"', null], [], null],
    ],
    [
      [...list('b'), ...list('element'), optional('element', 'DOUBLE')],
      [[[1, NaN], [], null], null, []],
    ],
    [
      [group('s', 2), decimal('d', 30, 1), optional('i', 'INT64')],
      [{ d: 10n ** 25n, i: 2n ** 53n + 1n }, {}, null],
    ],
    [
      [...map, string('key', { repetition_type: 'REQUIRED' }), optional('value', 'BOOLEAN')],
      [{ k: true, l: null }, {}, null],
    ],
  ];
  const [whole, inPieces, asJson] = await loaded([
    { content: parquet(columns) },
    { content: parquet(columns, { rowGroupSize: 2, pageSize: 1 }) },
    { content: parquet(columns.slice(0, 1)), flags: '--type=a=jsonb' },
  ]);
  expect(whole.split('\n')).toEqual([
    'a text[], b jsonb, s jsonb, m jsonb',
    String.raw`{"x\"",NULL}|[[1, "NaN"], [], null]|{"d": 1000000000000000000000000.0, "i": 9007199254740993}|{"k": true, "l": null}`,
    '{}|NULL|{"d": null, "i": null}|{}',
    'NULL|[]|NULL|NULL',
  ]);
  expect(inPieces).toBe(whole);
  expect(asJson).toBe('a jsonb\n["x\\"", null]\n[]\nNULL');
});

test('lists fill arrays of any dimension, and are JSON for other types', async () => {
  const nested = [...list('a'), ...list('element'), optional('element', 'INT32')];
  const square = [
    [1, null],
    [3, 4],
  ];
  const structs = [...list('a'), group('element', 1), string('b')];
  const into = (type, schema, value) => ({
    content: parquet([[schema, [value]]]),
    before: `create table t (a ${type})`,
  });
  expect(
    await loaded([
      into('int[]', nested, square),
      into('jsonb[]', structs, [{ b: '"' }, null]),
      into('int4range', [...list('a'), optional('element', 'INT32')], [1, 2]),
    ]),
  ).toEqual([
    'a integer[]\n{{1,NULL},{3,4}}',
    String.raw`a jsonb[]${'\n'}{"{\"b\": \"\\\"\"}",NULL}`,
    'a int4range\n[1,3)',
  ]);
});

test('strings are read as those of a CSV file are, whatever the session would make of them', async () => {
  const into = (type, value, flags) => ({
    content: parquet([[string('a'), [value]]]),
    before: `create table t (a ${type})`,
    flags,
  });
  const [asked, told, zone, words, untouched] = await loaded([
    into('date', '01/02/2020'),
    into('date', '01/02/2020', '--dates=dmy'),
    into('timestamp', '2020-01-01 10:00+05'),
    into('tsvector', ''),
    into('text', ' \ufffd\t'),
  ]);
  expect(asked).toContain('--dates=dmy');
  expect(told).toBe('a date\n2020-02-01');
  expect(zone).toContain('+05" has a time zone');
  expect(words).toBe('a tsvector');
  expect(untouched).toBe('a text\n \ufffd');
});

// A server with a locale of decimal commas cannot be counted on.
test("a decimal goes into money with the session's own mark", async () => {
  const leaf = { index: 0, scalar: scalarFor(decimal('price', 9, 2)) };
  const awaited = { type: 'money', baseType: 'money', moneyMark: ',' };
  const { read } = await chooseLoading(undefined, 'price', { kind: 'plain', leaf, leaves: [leaf] }, awaited);
  expect(read([{ take: () => 150 }])).toBe('1,50');
});

test('a time in UTC keeps its offset', async () => {
  const content = parquet([[optional('a', 'INT32', { converted_type: 'TIME_MILLIS' }), [3_600_000]]]);
  const before = "set timezone = 'Asia/Tokyo'; create table t (a timetz)";
  expect(await loaded([{ content, before }])).toEqual(['a time with time zone\n01:00:00+00']);
});

test('the types of several files are widened, and a column of nulls has no say', async () => {
  const integers = (name) => [optional(name, 'INT32'), [1]];
  const doubles = (name) => [optional(name, 'DOUBLE'), [0.5]];
  const listOf = (type, value) => [[...list('d'), optional('element', type)], [[value]]];
  const nulls = [optional('c', 'INT32', { logical_type: { type: 'NULL' } }), [null]];
  write('x.parquet', parquet([integers('a'), [optional('b', 'INT64'), [2n ** 60n]], nulls, listOf('INT32', 1)]));
  write('y.parquet', parquet([doubles('a'), doubles('b'), integers('c'), listOf('INT64', 2n)]));
  const printed = await script(
    '\\import x.parquet y.parquet --into wider --format=parquet\nselect pg_typeof(a), pg_typeof(b), pg_typeof(c), pg_typeof(d), b from wider',
    '-qAt',
  );
  const types = 'double precision|numeric|integer|bigint[]';
  expect(printed).toBe(`${types}|1152921504606846976\n${types}|0.5\n`);
  expect(await loaded([{ content: 'a\n1\n', flags: '--format=parquet' }])).toEqual([
    expect.stringContaining('the file is not Parquet'),
  ]);
});

test('bytes are text only where text awaits them, and a VARIANT is refused by name', async () => {
  const bytes = (value) => parquet([[optional('b', 'BYTE_ARRAY'), [Buffer.from(value)]]]);
  const variant = [
    group('v', 2, { logical_type: { type: 'VARIANT' } }),
    optional('metadata', 'BYTE_ARRAY'),
    optional('value', 'BYTE_ARRAY'),
  ];
  const withVariant = parquet([
    [optional('n', 'INT32'), [1]],
    [variant, [{ a: 1 }]],
  ]);
  expect(
    await loaded([
      { content: bytes('é') },
      { content: bytes('é'), flags: '--text=b' },
      { content: bytes([0xff]), flags: '--text=b' },
      { content: withVariant },
      { content: withVariant, flags: '--ignore=v' },
    ]),
  ).toEqual([
    'b bytea\n\\xc3a9',
    'b text\né',
    expect.stringContaining('line 1: column "b": the value is not valid UTF-8'),
    expect.stringMatching(/column "v": its type is VARIANT.*\n.*--ignore=v/),
    'n integer\n1',
  ]);
});

test('the usual compressions are read', async () => {
  // Node has no zstd or LZ4, so these two wrap a page of less than 15 bytes without shrinking it.
  const compressors = {
    GZIP: zlib.gzipSync,
    BROTLI: zlib.brotliCompressSync,
    ZSTD: (page) => Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, page.length, (page.length << 3) | 1, 0, 0, ...page]),
    LZ4_RAW: (page) => Buffer.from([page.length << 4, ...page]),
  };
  const codecs = ['UNCOMPRESSED', 'SNAPPY', ...Object.keys(compressors)];
  const compressed = (codec) =>
    parquet([[optional('n', 'INT32'), [1, 2]]], { codec, compressors: { ...compressors, LZO: (page) => page } });
  const printed = await loaded([...codecs, 'LZO'].map((codec) => ({ content: compressed(codec) })));
  expect(printed).toEqual([
    ...codecs.map(() => 'n integer\n1\n2'),
    expect.stringContaining('compression LZO cannot be read'),
  ]);
});

test('several files, a pipe, gzip, renaming and loading again work as for text', async () => {
  const prices = (ids, scale) =>
    parquet([
      [optional('Nr.', 'INT32'), ids],
      [decimal('price', 9, scale), ids.map(() => 1250n)],
    ]);
  write('a.parquet', prices([1], 2));
  write('b.parquet.gz', zlib.gzipSync(prices([2], 3)));
  write('c.parquet', prices([2, 3], 0));
  const printed = await bash(`tusq import -q a.parquet b.parquet.gz --into prices --rename Nr.=id
    tusq -qAt -c 'alter table prices add primary key (id)' -c 'select sum(price) from prices'
    cat c.parquet | tusq import - prices --rename Nr.=id --on-conflict=update | tail -1
    tusq import <(cat a.parquet) prices --rename Nr.=id --replace | tail -1`);
  expect(printed).toBe(
    '13.750\nImported 2 rows into table prices: 1 added, 1 changed, 0 skipped.\nImported 1 row into table prices, in place of 3 rows.\n',
  );
});

test('rejected rows load from their file with the same values', async () => {
  await sql(String.raw`create table whole (n int, price numeric(9,3), doc jsonb, tags text[], day date, raw bytea, note text);
    insert into whole values (1, 1, null, null, null, null, null), (2, 1.250, '{"a": "b"}', '{x,""}', '0044-03-15 BC', '\x00', '');
    create table checked (like whole, constraint small check (n < 2))`);
  const printed =
    await bash(`tusq export whole -o whole.parquet; tusq import -q whole.parquet checked --rejects=bad.txt; echo $?
    tusq -qc 'alter table checked drop constraint small'; tusq import -q bad.txt checked`);
  expect(printed).toMatch(/1 row was rejected.*\n4\n$/);
  expect(read('bad.txt')).toContain('whole.parquet, line 2');
  expect(await sql('select checked::text as row from checked')).toEqual(
    await sql('select whole::text as row from whole'),
  );
});

test('a file that is cut short or damaged is refused as such, or still loads', async () => {
  const ids = Array.from({ length: 40 }, (_, id) => id);
  const good = parquet([
    [optional('n', 'INT32'), ids],
    [[...list('a'), string('element')], ids.map((id) => ['x', `${id % 3}`])],
  ]);
  const cut = [good.length - 1, 100, 6].map((length) => ({ content: good.subarray(0, length) }));
  for (const printed of await loaded(cut)) expect(printed).toMatch(/\.parquet: the Parquet file is cut short/);

  const changes = fc.sample(fc.tuple(fc.integer({ min: 5, max: good.length - 1 }), fc.nat(255)), {
    seed: 3,
    numRuns: 80,
  });
  const steps = changes.map(
    ([at, byte], index) => `\\import ${write(`${index}.parquet`, good.with(at, byte))} t --dry-run`,
  );
  const errors = (await script(['\\o /dev/null', ...steps].join('\n'), '-q -f -')).match(/error: .*/g);
  expect(errors.filter((error) => error.includes('is damaged')).length).toBeGreaterThan(10);
  expect(errors.filter((error) => !/^error: \S+\.parquet\b/.test(error))).toEqual([]);
});

test('dates, timestamps and reals are read back from their text unchanged', () => {
  const ticks = fc.bigInt({ min: 1n - 2n ** 63n, max: 2n ** 63n - 1n });
  const property = fc.property(fc.integer({ min: 1 - 2 ** 31 }), ticks, fc.float(), (days, micros, real) => {
    expect(dateValue(dateText(days))).toBe(days);
    expect(timestampValue(timestampText(micros, 'MICROS', true))).toBe(micros);
    expect(realValue(realText(real))).toBe(real);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
  expect([-719_163, -719_162].map(dateText)).toEqual(['0001-12-31 BC', '0001-01-01']);
  expect([-5, 5, -100, 99, 0].map((cents) => decimalText(cents, 2))).toEqual([
    '-0.05',
    '0.05',
    '-1.00',
    '0.99',
    '0.00',
  ]);
  expect(realText(Math.fround(0.1))).toBe('0.1');
});

test('pages that the library would misread are read rightly, or refused', () => {
  function decode(hex, header, definitionLevel = 0) {
    const element = optional('n', 'INT32', { converted_type: 'UINT_32' });
    const decoder = new PageDecoder({ element, definitionLevel, repetitionLevel: 0, isText: false }, 'UNCOMPRESSED');
    const body = Uint8Array.from(Buffer.from(hex, 'hex'));
    return decoder.decode(
      { uncompressed_page_size: body.length, data_page_header: { num_values: 1, ...header } },
      body,
    );
  }
  // Blocks of 128 in 4 parts, 1 value, and then 2 ** 32 - 1 in 33 bits.
  expect(decode('80010401feffffff1f', { encoding: 'DELTA_BINARY_PACKED' }).values.at(0) >>> 0).toBe(2 ** 32 - 1);
  expect(() => decode(`2003${'01000000'.repeat(8)}`, { encoding: 'RLE_DICTIONARY' })).toThrow('indexes of 32 bits');
  expect(() => decode('8007000000', { encoding: 'PLAIN', definition_level_encoding: 'BIT_PACKED' }, 1)).toThrow(
    'BIT_PACKED cannot be read',
  );
  expect(() => decode('02000000020207000000', { encoding: 'PLAIN' }, 1)).toThrow('deeper than its schema allows');
});

test('an INT96 is a Julian day and its nanoseconds', () => {
  function text(day, nanoseconds) {
    const bytes = Buffer.alloc(12);
    bytes.writeBigInt64LE(nanoseconds);
    bytes.writeInt32LE(Number(day), 8);
    return timestampText(nanosecondsOfInt96(bytes), 'NANOS', false);
  }
  expect(text(2_451_545n, 43_200_000_000_001n)).toBe('2000-01-01 12:00:00.000000001');
  expect(text(0n, 0n)).toBe('4714-11-24 00:00:00 BC');
  expect(text(-105_862_232n, -32_509_551_616_000n)).toBe('290000-12-30 23:00:00');
});
