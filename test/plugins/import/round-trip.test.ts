import fc from 'fast-check';
import pg from 'pg';
import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, read, run, sql } = useWorkspace();
const { escapeIdentifier: identifier, escapeLiteral: literal } = pg;

const AWKWARD = ['\\.', '\\N', '\\', '"', '""', ',', ';', '\t', '\n', '\r', '\r\n', ' ', '\xa0', '\ufeff', '\ufffd'];
const MISLEADING = [
  'NULL',
  'Total',
  '# ',
  'sep=;',
  '{"a":1}',
  '[',
  '=1+1',
  '1,234',
  '007',
  '01/02/03',
  'é',
  '東',
  '😀',
  'a',
];
const textOf = (limits) => fc.string({ unit: fc.constantFrom(...AWKWARD, ...MISLEADING), ...limits });
const text = textOf({ maxLength: 3 });
const oneOf = fc.constantFrom;
const quoted = (value) => `"${value.replace(/["\\]/g, '\\$&')}"`;
const instant = fc.date({ min: new Date('0100-01-01'), max: new Date('9000-01-01'), noInvalidDate: true });
const day = fc.oneof(
  instant.map((date) => date.toISOString()),
  oneOf('infinity', '-infinity', '0044-03-15 BC'),
);

const VALUES = {
  text,
  'varchar(40)': text,
  'char(30)': text,
  integer: fc.integer(),
  bigint: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  numeric: fc.oneof(fc.stringMatching(/^-?\d{1,30}\.\d{3}$/), oneOf('NaN', '12.000', 'Infinity')),
  float8: fc.double(),
  real: oneOf('1e-30', '-0', '3.4e38', 'NaN'),
  money: fc.integer(),
  boolean: fc.boolean(),
  date: day,
  timestamp: day,
  timestamptz: day,
  time: oneOf('24:00', '01:02:03.000456'),
  interval: oneOf('-1 year 2 days -00:00:01.5', '0'),
  uuid: fc.uuid(),
  bytea: fc.uint8Array({ maxLength: 4 }).map((bytes) => `\\x${Buffer.from(bytes).toString('hex')}`),
  json: oneOf('null', ' {"a":\r\n 1.10} ', '""'),
  jsonb: fc.oneof(
    oneOf('null', '[1e2]'),
    text.map((value) => JSON.stringify(value)),
  ),
  'text[]': fc.array(fc.option(text.map(quoted), { nil: 'NULL' }), { maxLength: 3 }).map((items) => `{${items}}`),
  point: oneOf('(3,4)', '(-1.5,1e20)'),
  inet: oneOf('10.100.200.100', '::1/64'),
  int4range: oneOf('empty', '[1,5)'),
  varbit: oneOf('', '0010'),
  tsvector: oneOf('', 'a:1 b'),
};

const columns = fc.uniqueArray(
  fc.record({
    name: fc.oneof(textOf({ minLength: 1, maxLength: 3 }), oneOf('a', 'A', 'a_', '1', 'column_1', 'select')),
    type: fc.oneof(oneOf('text'), oneOf(...Object.keys(VALUES))),
  }),
  { selector: ({ name }) => name, minLength: 1, maxLength: 6 },
);

const tables = fc
  .oneof(
    columns,
    columns,
    columns.map((all) => all.slice(0, 1)),
  )
  .chain((columns) => {
    const row = fc.tuple(...columns.map(({ type }) => fc.option(VALUES[type], { freq: 4 })));
    return fc.record({
      columns: fc.constant(columns),
      rows: fc.array(fc.oneof(row, row, row, fc.constant(columns.map(() => null))), { maxLength: 12, size: 'max' }),
      extra: oneOf(
        '',
        '',
        ', id bigint generated always as identity (start 7)',
        ', made int generated always as (7) stored',
      ),
    });
  });

function definitionOf(name, { columns, rows, extra }) {
  const names = columns.map((column) => identifier(column.name));
  const values = rows.map((row) => `(${row.map((value) => (value === null ? 'null' : literal(String(value))))})`);
  return `create table ${name} (${columns.map(({ type }, at) => `${names[at]} ${type}`)}${extra});
    ${values.map((row) => `insert into ${name} (${names}) values ${row};`).join('')}
    create table ${name}_copy (like ${name} including generated);`;
}

const rowsOf = (name) => sql(`select row(whole.*)::text from ${name} whole`);

/** Makes the tables, has `copy` fill their copies, and compares each with its copy. */
async function expectRoundTrips(prefix, sample, copy) {
  const names = sample.map((_, index) => prefix + index);
  await sql(sample.map((table, index) => definitionOf(names[index], table)).join(''));
  const printed = await copy(names);
  expect(printed.replace(/^\S+: left out column "made", .*\n/gm, '')).toBe('');
  const listOf = (name) => `array(select row(whole.*)::text from ${name} whole)`;
  const pairs = await sql(
    names
      .map((name) => `select '${name}' as name, ${listOf(name)} as rows, ${listOf(`${name}_copy`)} as copied`)
      .join(' union all '),
  );
  expect(pairs.map(({ rows }) => rows.length)).toEqual(sample.map(({ rows }) => rows.length));
  for (const { name, rows, copied } of pairs) expect(copied, name).toEqual(rows);
}

test('a table that is exported as csv, tsv or their .gz comes back the same with --exact', async () => {
  const extensions = ['csv', 'tsv', 'csv.gz', 'tsv.gz'];
  await expectRoundTrips('file', fc.sample(tables, { seed: 15, numRuns: 8 }), (names) => {
    const files = names.map((name, index) => `${name}.${extensions[index % extensions.length]}`);
    const exports = names.map((name, index) => `tusq export ${name} -o ${files[index]}`);
    const imports = names.map((name, index) => `\\import ${files[index]} ${name}_copy --exact`);
    return bash(`${exports.join('\n')}\ntusq -Xq`, { input: imports.join('\n') });
  });
});

// The format that export writes, used from one process so that many more tables can be tried.
test('any table comes back the same', { timeout: 120_000 }, async () => {
  await expectRoundTrips('any', fc.sample(tables, { seed: 16, numRuns: 150 }), (names) => {
    const steps = names.map(
      (name, index) => `table ${name} \\g (format=exact csv_fieldsep='${index % 2 ? '\\t' : ','}') ${name}
        \\import ${name} ${name}_copy --exact`,
    );
    return bash('tusq -Xq', { input: steps.join('\n') });
  });
});

test('any table comes back the same from Parquet', { timeout: 120_000 }, async () => {
  await expectRoundTrips('parquet', fc.sample(tables, { seed: 17, numRuns: 60 }), async (names) => {
    const steps = names.map((name) => `table ${name} \\g (format=parquet) ${name}\n\\import ${name} ${name}_copy`);
    const printed = await bash('tusq -Xq', { input: steps.join('\n') });
    return printed.replace(/^column ".*?" is written as text[^\n]*\n/gms, '');
  });
});

test('any table comes back the same from INSERT statements', { timeout: 120_000 }, async () => {
  const sample = fc.sample(tables, { seed: 18, numRuns: 60 }).filter(({ extra }) => !extra.includes('stored'));
  await expectRoundTrips('statements', sample, (names) => {
    const steps = names.map(
      (
        name,
        index,
      ) => `table ${name} \\g (format=insert insert_table=${name}_copy insert_rows=${1 + (index % 3)}) ${name}
        set standard_conforming_strings = ${index % 2 === 0};
        \\i ${name}`,
    );
    return bash('tusq -Xq', { input: steps.join('\n') });
  });
});

test('export tells null from the empty string and protects spaces, and --csv stays as psql has it', async () => {
  await sql(`create table notes (n int, note text); create table notes_copy (like notes);
    insert into notes values (1, ''), (2, null), (3, ' in'), (null, null), (5, '\\.')`);
  await bash('tusq export notes -o notes.csv; tusq import notes.csv notes_copy --exact');
  expect(read('notes.csv')).toBe('n,note\n1,""\n2,\n3," in"\n,\n5,"\\."\n');
  expect(await rowsOf('notes_copy')).toEqual(await rowsOf('notes'));
  expect((await run(['-X', '--csv', '-c', 'table notes'])).stdout).toBe('n,note\n1,\n2,\n3, in\n,\n5,"\\."\n');
});

test('rows with no columns, or only generated ones, come back through a pipe', async () => {
  await sql(`create table bare (); create table made (n int generated always as (1) stored);
    insert into bare default values; insert into made default values`);
  await bash('for t in bare made; do tusq export $t | tusq import - $t --exact; done');
  expect([await rowsOf('bare'), await rowsOf('made')].map(({ length }) => length)).toEqual([2, 2]);
});

test('--exact makes a new table of text, under the names as they are written', async () => {
  await bash(`printf 'Unit Price,1\\n 1.50 ,\\n' | tusq import - fresh --exact`);
  expect(await sql('table fresh')).toEqual([{ 'Unit Price': ' 1.50 ', 1: null }]);
});

test("JSON warns once of a column in which its null stands for two things, and not of SQL's null", async () => {
  const query = `select 'null'::jsonb as doc, null::jsonb as absent, '"null"'::json as word from generate_series(1, 3)`;
  const { stderr, exitCode } = await run(['export', query, '--format', 'jsonl']);
  expect(stderr).toBe(`tusq: warning: column "doc" holds the JSON value null, which is written like SQL's NULL\n`);
  expect(exitCode).toBe(0);
});

test("a table comes back the same whatever the two sessions' styles, and a query keeps its session's", async () => {
  await sql(`create table styled (day date, at timestamptz, span interval, ratio float8);
    create table styled_copy (like styled);
    insert into styled values ('2020-02-01', '2020-02-01 01:02:03+00', '-1 day -2 hours', 0.1::float8 + 0.2)`);
  const styles = '-c datestyle=SQL,DMY -c intervalstyle=sql_standard -c extra_float_digits=0 -c timezone=Asia/Kolkata';
  await bash(`PGOPTIONS='${styles}' tusq export styled | tusq import - styled_copy --exact
    PGOPTIONS='${styles}' tusq export 'select day from styled' -o days.csv`);
  expect(await rowsOf('styled_copy')).toEqual(await rowsOf('styled'));
  expect(read('days.csv')).toBe('day\n01/02/2020\n');
});
