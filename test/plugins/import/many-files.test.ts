import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, script, sql, write } = useWorkspace();

const typesOf = async (table) => {
  const [{ types }] =
    await sql(`select string_agg(attname || ' ' || format_type(atttypid, atttypmod), ', ' order by attnum) as types
    from pg_attribute where attrelid = '${table}'::regclass and attnum > 0`);
  return types;
};
const rowsOf = async (table) => (await sql(`select t::text as row from ${table} t`)).map(({ row }) => row);

test('files are matched by name, and the types fit them all', async () => {
  write('a.csv', 'id,Unit Price,code,day,later\n1,5,"1,000",2020-01-31,\n2,6,1.5,2020-01-31,\n');
  write('b.csv', 'code;unitprice;ID;later\n007;1,50;3000000000;8\n');
  write('c.jsonl', '{"day":"2020-02-01 10:00:00","id":4,"code":12,"unit_price":2,"later":9,"tags":[1]}\n');
  const printed = await bash('tusq import -q a.csv b.csv c.jsonl --into mixed');
  expect(await typesOf('mixed')).toBe(
    'id bigint, unit_price numeric, code text, day timestamp without time zone, later integer, tags jsonb',
  );
  expect(await rowsOf('mixed')).toEqual([
    '(1,5,"1,000","2020-01-31 00:00:00",,)',
    '(2,6,1.5,"2020-01-31 00:00:00",,)',
    '(3000000000,1.50,007,,8,)',
    '(4,2,12,"2020-02-01 10:00:00",9,[1])',
  ]);
  expect(printed).toContain('b.csv has no column "day", which is null in its rows');
  expect(printed).toContain(
    'column "code" is text, since it is integer in c.jsonl and numeric in a.csv and text in b.csv',
  );
});

test('a column of quoted empty fields takes its type from the other files', async () => {
  write('blank.csv', '"id","n"\n"1",""\n');
  write('filled.csv', '"id","n"\n"2","5"\n');
  expect(await bash('tusq import -q blank.csv filled.csv --into quoted')).toBe('');
  expect([await typesOf('quoted'), await rowsOf('quoted')]).toEqual(['id integer, n integer', ['(1,)', '(2,5)']]);
});

test('a bad row in the last file loads nothing, and is named by its file', async () => {
  await sql('create table once (id int primary key)');
  write('one.csv', 'id\n1\n');
  write('two.csv', 'id\n2\n1\n');
  expect(await script('\\import one.csv two.csv --into once;', '-q')).toContain('two.csv, line 3: duplicate key');
  expect(await rowsOf('once')).toEqual([]);
});

test('--type and --rename shape a new table, and the same command adds to it', async () => {
  await sql(`create domain code as varchar(5) not null`);
  write('shop.csv', 'Nr.,Price (€),Zip,Kind\n1,"1,5",1234,a\n');
  const flags = `--rename Nr.=id --rename 'Price (€)=price' --type 'price=NUMERIC(10, 2)' --type Zip=text --type kind=code --decimal=comma`;
  expect(await script(`\\import shop.csv ${flags}\n`.repeat(2), '-q')).toBe('');
  expect(await typesOf('shop')).toBe('id integer, price numeric(10,2), zip text, kind code');
  expect(await rowsOf('shop')).toEqual(['(1,1.50,1234,a)', '(1,1.50,1234,a)']);
});

test('options that name no column, no type, or SQL of their own are refused', async () => {
  write('n.csv', 'n\n1\n');
  await sql('create table typed (n int)');
  const refusals = {
    '--type m=int': 'the file has no column "m"',
    '--rename m=k': 'the file has no column "m"',
    '--type n': '--type takes COLUMN=TYPE',
    '--type n=nonsense': '"nonsense" is not a type',
    "--type 'n=int); drop table typed; --'": 'is not a type',
    'typed --type n=text': 'column "n" is integer already',
    'n.csv n.csv': 'name the table with --into',
  };
  const steps = Object.keys(refusals).map((flags) => `\\import n.csv ${flags}\n\\echo ===\n`);
  const printed = (await script(steps.join(''), '-q')).split('===\n').slice(0, -1);
  expect(printed).toEqual(Object.values(refusals).map((text) => expect.stringContaining(text)));
  expect(await sql(`select to_regclass('n') as made, count(*)::int from typed`)).toEqual([{ made: null, count: 0 }]);
});
