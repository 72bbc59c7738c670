import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { useImporting } from './importing.ts';

const { bash, imported, run, script, sql, write } = useImporting();

const one = async (content, options?) => (await imported({ f: content }, options)).f;

describe('the same people, however they were saved', () => {
  const plain = 'id,full_name,amount,born,zip\n1,Zoë,1234.50,1990-01-31,01234\n2,Bo,-5.25,2001-02-03,90210\n';
  const german = 'ID;Full Name;Amount;Born;Zip\n1;Zoë;1.234,50;31.01.1990;01234\n2;Bo;-5,25;03.02.2001;90210\n';
  const files = {
    plain,
    mark: `\ufeff${plain}`,
    utf16: iconv.encode(plain.replaceAll(',', '\t'), 'utf-16le', { addBOM: true }),
    unmarkedUtf16: iconv.encode(plain, 'utf-16be'),
    excel: iconv.encode(`People, 2024;;;;\n;;;;\n${german};;;;\n`.replaceAll('\n', '\r\n'), 'windows-1252'),
    title: `Staff, by number\n${german}`,
    sep: `sep=;\n${german}`,
    oldMac: plain.replaceAll('\n', '\r'),
    comments: `# exported today\n# by hand\n${plain.replace('\n2', '\n\n  \n2')}`,
    padded: plain.replaceAll(',', ' , ').replaceAll('\n', ',\n'),
    american:
      '"id","full name","amount","born","zip"\n1,Zoë,"$1,234.50",1/31/1990,"01234"\n2,Bo,($5.25),2/3/2001,90210',
    named: plain.replace('1990-01-31', '31-Jan-1990').replace('2001-02-03', '"February 3, 2001"'),
    jsonl:
      '{"id":1,"Full Name":"Zo\\u00eb","amount":1234.50,"born":"1990-01-31","zip":"01234"}\n' +
      '{"zip":"90210","id":2,"Full Name":"Bo","amount":-5.25,"born":"2001-02-03"}',
  };
  const types = 'id integer, full_name text, amount numeric, born date, zip text';
  const expected = `${types}\n1|Zoë|1234.50|1990-01-31|01234\n2|Bo|-5.25|2001-02-03|90210`;
  const allAlike = Object.fromEntries(Object.keys(files).map((name) => [name, expected]));

  test('make the same new table', async () => expect(await imported(files)).toEqual(allAlike));

  test('fill an existing table alike, whatever the DateStyle', async () => {
    const before = `set datestyle = 'iso, ymd'; create table t (${types})`;
    expect(await imported(files, { before })).toEqual(allAlike);
  });
});

test('types are inferred from the whole file', async () => {
  const printed = await imported({
    kinds:
      'a,b,c,d,e,f,g\n2147483648,TRUE,2020-01-31T10:00:00Z,1/31/2020 1:05 PM,+4915112345678,NO,1.5e3\n' +
      '1,false,2020-01-31 10:00+02:00,1/2/2020,+4915112345679,NO,\n',
    late: `n\n${'1\n'.repeat(50_000)}1.5\n`,
    names: 'Name,name,,xmin,"a""; drop"\nv,w,x,y,z\n',
    json: '{"n":9007199254740993,"s":"12","j":{"x":1.10},"b":true}\n{"n":null,"s":"","j":"y"}\n',
    stray: 'n\n1\n2\nn/a\n',
  });
  expect(printed.kinds).toBe(
    'a bigint, b boolean, c timestamp with time zone, d timestamp without time zone, e text, f text, g integer\n' +
      '2147483648|t|2020-01-31 10:00:00+00|2020-01-31 13:05:00|+4915112345678|NO|1500\n' +
      '1|f|2020-01-31 08:00:00+00|2020-01-02 00:00:00|+4915112345679|NO|NULL',
  );
  expect(printed.late).toMatch(/^n numeric\n[^]*\n1\.5$/);
  expect(printed.names).toBe('name text, name_2 text, column_3 text, xmin_2 text, a_drop text\nv|w|x|y|z');
  expect(printed.json).toBe('n bigint, s text, j jsonb, b boolean\n9007199254740993|12|{"x": 1.10}|t\nNULL||"y"|NULL');
  expect(printed.stray).toContain('column "n" is text, since "n/a" on line 4 is not a number');
});

test('a file of one column is not split at its commas', async () => {
  expect(await imported({ numbers: 'n\n1,5\n2,25\n', names: 'who\nDoe, Jane\nRoe, Al\n' })).toEqual({
    numbers: 'n numeric\n1.5\n2.25',
    names: 'who text\nDoe, Jane\nRoe, Al',
  });
});

test('text stays text', async () => {
  expect(await one('a,b\n\\.,"x\r\ny"\n\\N," \t""q"" "\n')).toBe('a text, b text\n\\.|x\r\ny\n\\N| \t"q"');
});

test('Windows-1252 is taken for Western text and for no other', async () => {
  const saved = (text, page) => iconv.encode(`a,b\n1,${text}\n`, page);
  const western = '“Müller’s” – 5 € äöüß £5 ¿Qué? 3 m³ CAFÉ… Größe « été »';
  const { good, ...others } = await imported({
    good: saved(western, 'windows-1252'),
    russian: saved('Да', 'windows-1251'),
    polish: saved('Łódź', 'windows-1250'),
    japanese: saved('東京タワー', 'shift_jis'),
  });
  expect(good).toBe(`a integer, b text\n1|${western}`);
  for (const printed of Object.values(others)) expect(printed).toMatch(/line 2: .*\n.*--encoding/);
  expect(await one(saved('Да', 'windows-1251'), { flags: '--encoding windows-1251' })).toContain('1|Да');
});

describe('what is ambiguous', () => {
  const dates = 'id,due\n1,01/02/2020\n';
  const numbers = 'id;size\n1;1.234\n';

  test('is refused, with the column and the option', async () => {
    const printed = await imported({ dates, numbers, bare: '1,2\n3,4\n', total: 'a,b\nx,1\nTotal,1\n' });
    expect(printed.dates).toMatch(
      /line 2: column "due": "01\/02\/2020" can be .*\n.*--dates=dmy.*--dates=mdy.*\nNULL$/,
    );
    expect(printed.numbers).toMatch(/column "size": "1.234" can be 1.234 or 1234.*\n.*--decimal=comma/);
    expect(printed.bare).toContain('--no-header');
    expect(printed.total).toMatch(/line 3: .*\n.*--footer=1/);
  });

  test('is settled by an option', async () => {
    const flags = '--dates=mdy --decimal comma --footer 1 --null n/a --text id --ignore junk';
    expect(await one('id;due;size;junk\n1;01/02/2020;1.234;x\n2;n/a;n/a;y\nprinted today\n', { flags })).toBe(
      'id text, due date, size integer\n1|2020-01-02|1234\n2|NULL|NULL',
    );
    expect(await one('Title\n1;a\n2;b\n', { flags: '--no-header' })).toBe('column_1 integer, column_2 text\n1|a\n2|b');
  });

  test('is settled by a later row or another column', async () => {
    const printed = await imported({ row: `${dates}2,13/02/2020\n`, column: 'size;price\n1.234;0,5\n' });
    expect(printed).toEqual({
      row: 'id integer, due date\n1|2020-02-01\n2|2020-02-13',
      column: 'size integer, price numeric\n1234|0.5',
    });
  });
});

test('a bad row is named by its line, and nothing is loaded', async () => {
  const start = 'Title\n\nid,note,day\n1,"two\nlines",2020-01-01\n\n';
  const columns = 'id integer, note text, day date';
  const problems = {
    [`${start}x,a,\n`]: 'line 7: column "id": "x" is not a number',
    [`${start}1,a,\n`]: 'line 7: duplicate key value',
    [`${start}2,a,2020-02-30\n`]: 'line 7: column "day": date/time field value out of range',
    [`${start}2,a,2020-02-03 10:00:00\n`]: 'has a time of day',
    [`${start}2,a\n`]: 'line 7: the row has 2 fields',
    [`${start}2,"a,\n3,b,\n`]: 'line 7: a quote opens',
    [`${start}2,"a,\n3,"b",\n`]: 'line 7: the quotes in this row do not pair up',
    ['id,nite\n1,a\n']: 'has no column "nite"',
    ['{"id":1}\n{"id":\n']: 'line 2: not valid JSON',
    ['']: 'the file is empty',
    ['PK\x03\x04']: 'workbook',
  };
  const before = `create table t (${columns}, primary key (id))`;
  const printed = await imported(Object.fromEntries(Object.keys(problems).map((text, at) => [`bad${at}`, text])), {
    before,
  });
  Object.values(problems).forEach((problem, at) => {
    expect(printed[`bad${at}`]).toContain(problem);
    expect(printed[`bad${at}`].split('\n').at(-1)).toBe(columns);
  });
});

test('a failure leaves an open transaction as it was', async () => {
  write('twice.csv', 'id\n2\n1\n');
  await script(
    'create table kept (id int unique); begin; insert into kept values (1);\n\\import twice.csv kept\ncommit;',
  );
  expect(await sql('table kept')).toEqual([{ id: 1 }]);
});

test('names and values arrive whole in another client encoding', async () => {
  write('sizes.csv', 'Größe\nZoë 東京\n');
  await run(['-X', '-c', '\\import sizes.csv', '-c', '\\import sizes.csv'], { env: { PGCLIENTENCODING: 'LATIN1' } });
  expect(await sql('table sizes')).toEqual([{ größe: 'Zoë 東京' }, { größe: 'Zoë 東京' }]);
});

test('a dry run says what it found and makes nothing', async () => {
  write('Dry Run.csv', 'Day;Sum\n31.01.2020;1,5\n');
  const { stdout, exitCode } = await run(['import', 'Dry Run.csv', '--dry-run']);
  expect(exitCode).toBe(0);
  expect(stdout).toContain('UTF-8, separated by semicolons, header on line 1\n  day  date     day first\n');
  expect(stdout).toContain('CREATE TABLE dry_run (\n  "day" date,\n  "sum" numeric\n);');
  expect(await sql(`select to_regclass('dry_run') as made`)).toEqual([{ made: null }]);
});

test('tusq import reads a pipe, and fails with status 1', async () => {
  const printed = await bash(`printf 'a\\n7\\n' | tusq import - '"Piped"' -q; tusq import none.csv; echo $?`);
  expect(printed).toMatch(/none.csv: No such file or directory\n1\n$/);
  expect(await sql('table "Piped"')).toEqual([{ a: 7 }]);
});
