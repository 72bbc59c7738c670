import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, read, run, script, sql, write } = useWorkspace();

const tableExists = async (name) => (await sql(`select to_regclass('${name}') is not null as found`))[0].found;

test('--rejects overwrites a file of rejected rows, and no other file', async () => {
  write('jan.csv', 'id\n1\n');
  write('feb.csv', 'id\n2\nx\n');
  const refused = await run(['import', '--into=months', '--rejects', 'jan.csv', 'feb.csv']);
  expect(refused.stderr).toContain('jan.csv is not a file of rejected rows, so --rejects does not overwrite it');
  expect([refused.exitCode, read('jan.csv'), await tableExists('months')]).toEqual([1, 'id\n1\n', false]);

  write('bad.csv', '');
  const load = 'tusq import -q feb.csv months --type id=int --rejects bad.csv 2>/dev/null; echo $?';
  expect(await bash(`${load}; ${load}`)).toBe('4\n4\n');
});

test('--rejects gzips a file whose name ends in .gz, and overwrites only its own', async () => {
  write('commas.csv', 'id,n\n1,1\nx,2\n');
  write('bars.csv', 'id|n\ny|3\n');
  write('clean.csv', 'id,n\n4,4\n');
  await sql('create table packed (id int, n int)');
  const printed = await bash(`load() { tusq import -q --into packed --rejects "$@" 2>&1; }
    load bad.csv.gz commas.csv bars.csv; gunzip -c bad.csv.gz bad.2.csv.gz | grep -v '^#'
    load bad.csv.gz clean.csv; load bad.csv.gz clean.csv; gunzip -c bad.csv.gz
    gzip commas.csv; load commas.csv.gz clean.csv`);
  expect(printed).toMatch(
    /written to bad.csv.gz and bad.2.csv.gz\nid,n\nx,2\nid\|n\ny\|3\n.*commas.csv.gz is not a file of rej/,
  );
});

test('--replace warns when it leaves the table empty', async () => {
  write('none.csv', 'id\n');
  await sql('create table emptied as select 1 as id');
  const load = 'tusq import -q none.csv emptied --replace';
  expect(await bash(`${load}; ${load}`)).toBe(
    'tusq: warning: there were no rows to load, so --replace deleted 1 row and left emptied empty\n',
  );
});

test('a dry run of --replace says what it would do, and a sequence moves whatever its name', async () => {
  write('five.csv', 'id\n5\n');
  await sql(`create table "it's (1)" (id serial)`);
  const load = String.raw`\import five.csv '"it''s (1)"' --replace`;
  const printed = await script(`${load} --dry-run\n${load}`, '');
  expect(printed).toContain(`The rows that "it's (1)" has now would be deleted.`);
  expect(printed).toContain(`Moved sequence "it's (1)_id_seq" past 5.`);
});

test('--rename may not give two columns one name', async () => {
  write('pair.csv', 'Old,new,more\n1,2,3\n');
  await sql('create table one (new int, more int)');
  const printed = await script(
    String.raw`\import pair.csv --rename old=new
    \import pair.csv --rename new=old
    \import pair.csv --rename old=new --ignore new
    \import pair.csv --rename old=x --rename new=X
    \import pair.csv --rename old=new --rename new=old
    \import pair.csv one --rename old=new --rename new=spare --ignore spare
    select new, old from pair;
    select new from one`,
    '-qAt',
  );
  expect(printed.match(/--rename would give both/g)).toHaveLength(4);
  expect(printed).toContain('both "Old" and "new" the name "new"');
  expect(printed).toMatch(/\n1\|2\n1\n$/);
});

test('a second file without --into is pointed out', async () => {
  write('one.csv', 'id\n1\n');
  write('two.csv', 'id\n2\n');
  const { stderr } = await run(['import', 'one.csv', 'two.csv']);
  expect(stderr).toMatch(/"two.csv" is a file, but is taken for the table's name.*--into/);
});

test('an SQL script is not taken for a table, unless the options ask for its lines', async () => {
  const printed = await bash(`tusq export 'select generate_series(1, 2) as id' -o rows.sql
    tusq import rows.sql; tusq import -q rows.sql lines --no-header --delimiter=none`);
  expect(printed).toMatch(/^tusq: error: rows.sql: the file is an SQL script, not a table\n.*tusq run FILE.*\n$/);
  expect(await tableExists('rows')).toBe(false);
  expect(await sql('select count(*)::int from lines')).toEqual([{ count: 2 }]);
});

test("COPY's end marker between two dumps is left out, and told", async () => {
  write('joined.tsv', 'id\tnote\n1\ta\n\\.\n2\t\\N\n');
  const { stderr } = await run(['import', '-q', 'joined.tsv', 'joined']);
  expect(stderr).toContain('joined.tsv: left out 1 end-of-data marker');
  expect(await sql('select count(*)::int from joined')).toEqual([{ count: 2 }]);
});
