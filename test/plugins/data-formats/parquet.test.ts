import fs from 'node:fs';
import fc from 'fast-check';
import { parquetMetadata } from 'hyparquet';
import { expect, test } from 'vitest';
import { arrayElements } from '../../../plugins/data-formats/parquet/arrays.ts';
import { realValue } from '../../../plugins/data-formats/parquet/values.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { withViewer } from '../viewer/viewing.ts';

const workspace = useWorkspace();
const { bash, home, script, sql } = workspace;
const footerOf = (name) => parquetMetadata(fs.readFileSync(`${home}/${name}`));
const rowsOf = (table) => sql(`select whole::text from ${table} whole`);
const typesOf = async (table) =>
  (
    await sql(
      `select format_type(atttypid, atttypmod) from pg_attribute where attrelid = '${table}'::regclass and attnum > 0`,
    )
  ).map(({ format_type }) => format_type);

test('a new table gets the same types and values, in any zone and style', async () => {
  await sql(String.raw`create table typed (a bool, b int2, c int, d int8, e real, f float8, g numeric(18,4), h numeric(38,10),
      i date, j time, k timestamp, l timestamptz, m uuid, n bytea, o jsonb, p text, q numeric(5,2)[], r text[], s timestamptz[]);
    insert into typed values (true, -32768, 2147483647, -9223372036854775808, 7.038531e-26, '-0', -0.0001,
      -9999999999999999999999999999.9999999999, '5874897-12-31', '23:59:59.999999', '4714-11-24 BC',
      '1800-01-01 00:00:00.000001+00', md5('')::uuid, '\x00ff', '{"n": 1.10}', U&'\FEFF😀', '{1.5,null}', '{"NULL",null,"a\"\\,",""}',
      '{"0001-02-29 BC",infinity}');
    insert into typed (f, i, k, l, q) select 0, '-infinity', 'infinity', '294247-01-01 00:00+00', '{}' from generate_series(1, 30)`);
  const styles = '-c datestyle=SQL,DMY -c timezone=Europe/Amsterdam -c bytea_output=escape -c extra_float_digits=0';
  const commands = `PGCLIENTENCODING=LATIN1 PGOPTIONS='${styles}' tusq export typed -o typed.parquet
    PGOPTIONS='${styles}' tusq import -q typed.parquet typed_copy`;
  expect(await bash(commands)).toBe('');
  expect(await typesOf('typed_copy')).toEqual(await typesOf('typed'));
  expect(await rowsOf('typed_copy')).toEqual(await rowsOf('typed'));
  const json = footerOf('typed.parquet').schema.find(({ name }) => name === 'o');
  expect(json).toMatchObject({ converted_type: 'JSON', logical_type: { type: 'JSON' } });
});

test('a column with a value that Parquet cannot hold goes as text, with a warning', async () => {
  await sql(`create table odd (a numeric(5,2), b numeric, c time, d timestamp, e int[], f int[], g interval, h numeric);
    insert into odd values (1, 1, '01:00', '2020-01-01', '{1}', '{1}', '1 day', 1.25),
      ('NaN', 1e38, '24:00', '294276-01-01', '{{1},{2}}', '[0:0]={1}', null, 100.75)`);
  const printed = await bash('tusq export odd -o odd.parquet; tusq import -q odd.parquet odd_copy');
  expect(printed.match(/(?<=column ")\w(?=" is written as text)/g)).toEqual([...'abcdef']);
  expect(await typesOf('odd_copy')).toEqual([...Array(7).fill('text'), 'numeric(38,2)']);
  expect(await rowsOf('odd_copy')).toEqual(await rowsOf('odd'));
});

test('\\g writes row groups whatever FETCH_COUNT is, and no rows keep their columns', async () => {
  const printed = await script(
    String.raw`\set FETCH_COUNT 100
    select n, n from generate_series(1, 100001) as n \g (format=parquet) many.parquet
    select 1 as n where false \g (format=parquet) none.parquet
    \import many.parquet
    \import none.parquet`,
    '-q',
  );
  expect(printed).toBe('');
  expect(footerOf('many.parquet').row_groups.map(({ num_rows }) => num_rows)).toEqual([100_000n, 1n]);
  expect(await sql('select sum(n_2) from many')).toEqual([{ sum: '5000150001' }]);
  expect(await typesOf('none')).toEqual(['integer']);
});

test('the items of lists count towards the size of a row group, and the footer holds no long values', async () => {
  const query = "select array_fill(n, array[200000]) as list, repeat('x', 100000)::bytea, to_json(repeat('x', 100000))";
  expect(await bash(`tusq export "${query} from generate_series(1, 4) n" -o long.parquet`)).toBe('');
  const { row_groups, metadata_length } = footerOf('long.parquet');
  expect(row_groups.map(({ num_rows }) => num_rows)).toEqual([3n, 1n]);
  expect(metadata_length).toBeLessThan(10_000);
});

test('text that is not UTF-8, and a result without columns, are refused', async () => {
  expect(await bash(`PGCLIENTENCODING=LATIN1 tusq export 'select chr(233) as e' -o e.parquet`)).toContain(
    'column "e" has text in the encoding LATIN1',
  );
  expect(await bash(`tusq export 'select;' -o e.parquet`)).toContain('needs at least one column');
  expect(fs.existsSync(`${home}/e.parquet`)).toBe(false);
});

test('a terminal gets no binary format, and \\last saves Parquet and SQL', async () => {
  const terminal = await withViewer(workspace);
  await terminal.enter('\\pset columns 50');
  for (const format of ['parquet', 'xlsx'])
    expect(await terminal.enter(`select 1 \\g (format=${format})`)).toContain('cannot be shown on a terminal');
  await terminal.enter('select 1.50 as price;');
  await terminal.enter('\\last prices.parquet');
  await terminal.enter('\\last prices.sql');
  expect(await script('\\import prices.parquet\n\\i prices.sql\ntable prices', '-qAt')).toBe('1.50\n1.50\n');
});

test('a real is rounded once', () => {
  const bitsOf = (value) => new Uint32Array(Float32Array.of(value).buffer)[0];
  expect(bitsOf(realValue('7.038531e-26'))).toBe(0x15ae43fd);
  expect(realValue('-7.038531e-26')).toBe(-realValue('7.038531e-26'));
  expect(['16777217', 'Infinity', '-0'].map(realValue)).toEqual([16777216, Infinity, -0]);
});

test('any array is split into its elements', () => {
  const text = fc.string({ unit: fc.constantFrom('"', '\\', ',', '{', '}', 'NULL', ' ', '\n', 'a'), maxLength: 4 });
  const spelled = (item) => (item === null ? 'NULL' : /^a+$/.test(item) ? item : `"${item.replace(/["\\]/g, '\\$&')}"`);
  const property = fc.property(fc.array(fc.option(text)), (items) => {
    expect(arrayElements(`{${items.map(spelled)}}`)).toEqual(items);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
