import fs from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, home, read, run, script, sql, write } = useWorkspace();

const idsIn = async (table) => (await sql(`select id from ${table} order by id`)).map(({ id }) => id);
const rowsIn = (file) => read(file).replace(/^# tusq: .*\n/gm, '');

test('bad rows are written as they stood, with their lines and reasons, and can be mended and imported', async () => {
  await sql(`create table kinds (id int primary key); insert into kinds values (1);
    create table items (id int primary key, kind int references kinds, day date, size numeric check (size > 0), note text,
      late int references kinds initially deferred);
    create function vet() returns trigger language plpgsql as
      $$ begin if new.note = 'no' then raise 'not this one' using errcode = 'U0001'; end if; return new; end $$;
    create trigger vet after insert on items for each row execute function vet()`);
  const bad = {
    4: ['x; 1;01/02/2020;1.234;Zoë;', 'column "id": "x" is not a number'],
    5: ['3;1', 'the row has 2 fields'],
    6: ['1;1;;;"two\nlines";', 'duplicate key value'],
    8: ['5;9;;;;', 'violates foreign key constraint "items_kind_fkey"'],
    9: ['6;1;;-1;;', 'violates check constraint'],
    10: ['7;1;;;no;', 'not this one'],
    11: ['8;1;;;;9', 'violates foreign key constraint "items_late_fkey"'],
  };
  const header = 'id;kind;day;size;note;late\n';
  const badRows = Object.values(bad)
    .map(([row]) => `${row}\n`)
    .join('');
  write('items.csv', iconv.encode(`Items\n${header}1;1;31/01/2020;0,5;;\n${badRows}9;1;;;;\n`, 'cp1252'));
  const { stdout, stderr, exitCode } = await run(['import', 'items.csv', '--rejects=bad.csv', '--encoding=cp1252']);
  expect(stdout).toContain('Imported 2 rows into table items.');
  expect(stderr).toContain('tusq: error: 7 rows were rejected, and written to bad.csv\n');
  expect(exitCode).toBe(4);
  expect(await idsIn('items')).toEqual([1, 9]);
  expect(rowsIn('bad.csv')).toBe(header + badRows);
  for (const [line, [, reason]] of Object.entries(bad))
    expect(read('bad.csv')).toMatch(new RegExp(`^# tusq: items.csv, line ${line}: .*${reason}`, 'm'));

  // The day order and the decimal mark were proved by rows that are not in this file.
  write('bad.csv', read('bad.csv').replace('x; 1', '2; 1'));
  expect((await run(['import', 'bad.csv', 'items', '--rejects=worse.csv', '--encoding=cp1252'])).exitCode).toBe(4);
  expect(await sql('select day::text, size, note from items where id = 2')).toEqual([
    { day: '2020-02-01', size: '1234', note: 'Zoë' },
  ]);
  expect(rowsIn('worse.csv')).toBe(header + badRows.replace(/^x.*\n/, ''));
});

test('bad rows are found across batches, whether or not the server names their line', async () => {
  await sql(`create table known (id int primary key); insert into known values (1);
    create table wide (id int primary key check (id % 997 <> 0), known int references known, pad text)`);
  const ids = Array.from({ length: 5000 }, (_, at) => at + 1);
  write('wide.csv', `id,known,pad\n${ids.map((id) => `${id},${id % 1999 ? 1 : 2},${'x'.repeat(2000)}\n`).join('')}`);
  await run(['import', 'wide.csv', '--rejects=wide-bad.csv']);
  const isBad = (id) => id % 997 === 0 || id % 1999 === 0;
  expect(await idsIn('wide')).toEqual(ids.filter((id) => !isBad(id)));
  expect(read('wide-bad.csv').match(/(?<=, line )\d+/g)).toEqual(ids.filter(isBad).map((id) => String(id + 1)));
});

test('a row may refer to a later one, and only a true orphan is rejected', async () => {
  await sql('create table staff (id int primary key check (id <> 4), boss int references staff)');
  write('staff.csv', 'id,boss\n1,2\n2,5\n3,99\n4,\n5,6\n6,\n7,4\n');
  await run(['import', 'staff.csv', '--rejects=staff-bad.csv']);
  expect(await idsIn('staff')).toEqual([1, 2, 5, 6]);
  expect(rowsIn('staff-bad.csv')).toBe('id,boss\n3,99\n4,\n7,4\n');
});

test('JSON keeps its lines, broken ones too, and a file of another layout gets a file of its own', async () => {
  await sql('create table docs (id int primary key, v text)');
  write('a.jsonl', '{"id": 1, "v": "a"}\n{"id": 2, "v": \n{"id": "x",  "v": "c"}\n{"id": 4}\n');
  write('b.json', '[\n {\n  "id": 1,\n  "v": null\n }\n]');
  write('c.csv', 'v,id\nd,4\n');
  const printed = await script('\\import a.jsonl b.json c.csv --into docs --rejects=left.txt', '-q');
  expect(printed).toBe('4 rows were rejected, and written to left.txt and left.2.txt\n');
  expect(rowsIn('left.txt')).toBe('{"id": 2, "v": \n{"id": "x",  "v": "c"}\n{"id":1,"v":null}\n');
  expect(rowsIn('left.2.txt')).toBe('v,id\nd,4\n');

  write(
    'left.txt',
    read('left.txt').replace('"v": \n', '"v": "b"}\n').replace('"x",', '3,').replace('"id":1', '"id":5'),
  );
  expect(await script('\\import left.txt docs', '-q')).toBe('');
  expect(await idsIn('docs')).toEqual([1, 2, 3, 4, 5]);
});

test('with --on-conflict=update, a second row with the same key is rejected', async () => {
  await sql('create table merged (id int primary key, v int not null); insert into merged values (1, 0), (2, 0)');
  write('merged.csv', 'id,v\n1,1\n2,\n3,3\n1,4\n');
  const { stdout } = await run(['import', 'merged.csv', '--on-conflict=update', '--rejects=merged-bad.csv']);
  expect(stdout).toContain('1 added, 1 changed, 0 skipped');
  expect(await sql('select array_agg(v order by id) as v from merged')).toEqual([{ v: [1, 0, 3] }]);
  expect(rowsIn('merged-bad.csv')).toBe('id,v\n2,\n1,4\n');
});

test('a hopeless load, or a fault that is no row’s, loads nothing and writes nothing', async () => {
  await sql(`create table kept (id int check (id > 0)); insert into kept values (7);
    create table broken (id int);
    create function oops() returns trigger language plpgsql as $$ begin perform nowhere(); return new; end $$;
    create trigger oops before insert on broken for each row execute function oops()`);
  write('some.csv', 'id\n1\n0\nx\n-1\n');
  write('all.csv', 'id\n0\n');
  const refusals = {
    'some.csv kept --rejects=no.csv --max-rejects=2': 'more rows are bad than the limit of 2, so nothing was loaded',
    'all.csv kept --rejects=no.csv --replace': 'every row is bad, so nothing was loaded',
    'all.csv broken --rejects=no.csv': 'function nowhere() does not exist',
    'some.csv kept --rejects=./some.csv': './some.csv is being imported',
    'some.csv kept --rejects=no/such.csv': 'no/such.csv: No such file or directory',
  };
  const steps = Object.keys(refusals).map((words) => `\\import ${words}\n\\echo ===\n`);
  const printed = (await script(steps.join(''), '-q')).split('===\n').slice(0, -1);
  expect(printed).toEqual(Object.values(refusals).map((text) => expect.stringContaining(text)));
  expect(await idsIn('kept')).toEqual([7]);
  expect(fs.existsSync(`${home}/no.csv`)).toBe(false);
});

test('\\import counts as failed but keeps the good rows, and a clean load empties the file', async () => {
  await sql('create table twice (id int check (id > 0))');
  write('mixed.csv', 'id\n1\n0\n');
  write('clean.csv', 'id\n2\n');
  const printed = await bash(`tusq -Xq -c '\\import mixed.csv twice --rejects=r.csv'; echo $?
    tusq import -q clean.csv twice --rejects=r.csv; echo $?`);
  expect(printed).toBe('1 row was rejected, and written to r.csv\n1\n0\n');
  expect(await idsIn('twice')).toEqual([1, 2]);
  expect(read('r.csv')).toBe('');
});

test('a load that fails at its commit leaves the earlier rejected rows, and no draft', async () => {
  // The trigger of another table is not checked with each batch, so it fails only at the commit.
  await sql(`create table late (id int); create table late_log (id int unique initially deferred);
    create function log_late() returns trigger language plpgsql as 'begin insert into late_log values (1); return new; end';
    create trigger log after insert on late for each row execute function log_late()`);
  write('first.csv', 'id\n1\nx\n');
  write('second.csv', 'id\n2\ny\n');
  write('faultless.csv', 'id\n3\n');
  const steps = ['first', 'second', 'faultless'].map((name) => `\\import ${name}.csv late --rejects=late-bad.csv\n`);
  const printed = await script(steps.join(''), '-q');
  expect(printed.match(/late_log_id_key/g)).toHaveLength(2);
  expect(await idsIn('late')).toEqual([1]);
  expect(rowsIn('late-bad.csv')).toBe('id\nx\n');
  expect(fs.readdirSync(home).filter((name) => name.endsWith('.partial'))).toEqual([]);
});

test('a rejected row that starts like a note is loaded once it is mended', async () => {
  await sql('create table noted (tag text, id int)');
  write('noted.csv', 'tag,id\na,1\n# tusq: b,x\n## tusq: c,x\n');
  await script('\\import noted.csv --rejects=noted-bad.csv', '-q');
  write('noted-bad.csv', read('noted-bad.csv').replace(/,x$/gm, ',2'));
  await script('\\import noted-bad.csv noted', '-q');
  const tags = await sql('select tag from noted order by length(tag)');
  expect(tags).toEqual([{ tag: 'a' }, { tag: '# tusq: b' }, { tag: '## tusq: c' }]);
});

test('a rejected Parquet row keeps its numbers, though its strings have a decimal comma', async () => {
  await sql('create table marks (id int constraint later check (id > 1), typed numeric, spelled numeric)');
  await script(
    `select 1 as id, 1.250 as typed, '1,250' as spelled union select 2, 2.5, '2,5' \\g (format=parquet) marks.parquet
    \\import marks.parquet --rejects=marks.txt
    alter table marks drop constraint later;
    \\import marks.txt`.replace(/^ +/gm, ''),
    '-q',
  );
  expect(await sql('select typed, spelled from marks where id = 1')).toEqual([{ typed: '1.250', spelled: '1.250' }]);
});

test('each of three layouts gets its own file', async () => {
  await sql('create table layouts (id int, v text)');
  write('1.csv', 'id,v\nx,a\n');
  write('2.csv', 'v,id\nb,y\n');
  write('3.csv', 'id;v\nz;c\n');
  await script('\\import 1.csv 2.csv 3.csv --into layouts --rejects=apart.csv', '-q');
  expect(['apart.csv', 'apart.2.csv', 'apart.3.csv'].map(rowsIn)).toEqual(
    ['1.csv', '2.csv', '3.csv'].map((name) => read(name)),
  );
});

test('a file that is redirected to standard input is not overwritten by its own rejected rows', async () => {
  await sql('create table redirected (id int)');
  write('redirected.csv', 'id\n1\nx\n');
  const printed = await bash(
    'tusq import -q - redirected --rejects=redirected.csv < redirected.csv; cat redirected.csv',
  );
  expect(printed).toContain('redirected.csv is being imported');
  expect(printed).toContain('id\n1\nx\n');
});

test('mended rows do not replace the good rows that were loaded before them', async () => {
  await sql('create table refilled (id int)');
  write('refilled.csv', 'id\n1\nx\n');
  await bash('tusq import -q refilled.csv --replace --rejects=unfit.csv; sed "s/^x$/2/" unfit.csv > mended.csv');
  expect(await bash('tusq import -q mended.csv refilled --replace')).toContain('Leave out --replace');
  await bash('tusq import -q mended.csv refilled');
  expect(await sql('select id from refilled order by id')).toEqual([{ id: 1 }, { id: 2 }]);
});
