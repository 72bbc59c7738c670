// Small forms of real files that are easy to misread. The expected results are model-labelled.
import { beforeAll, expect, test } from 'vitest';
import { useImporting } from './importing.ts';

const { bash, importEach, run, sql, write } = useImporting();

const latin1 = (text) => Buffer.from(text, 'latin1');
const feature = (name, x) =>
  `{"type":"Feature","properties":{"name":"${name}"},"geometry":{"type":"Point","coordinates":[${x},2]}}`;
const people = Object.fromEntries(Array.from({ length: 900 }, (_, at) => [`u${at}`, { name: `P${at}`, age: at }]));
const TWO_TABLES =
  'Visits,,,,\nGuide,Town,,,\nAnn,Leeds,,,\nBo,York,,,\nCy,Hull,,,\n,,,,\nTrips,,,,\n' +
  'Guide,From,To,Miles,Cost\nAnn,Leeds,York,25,10.50\nBo,York,Hull,38,12.00\n';
const TWO_ROW_HEADER = 'id,Do you cycle?,Days a week\n,Response,Open-Ended Response\n1,Yes,5\n2,No,0\n3,Yes,2\n';
const REMARK = 'name,jan,feb,\nAnn,sick,sick,see HR\nBo,17,6,\nCy,18,8,\nDi,16,5,\n';
const MONEY = 'create table t (id int, price money, cost numeric)';
const TIME = 'create table t (id int, at time)';

/** `says` is a part of the messages, and `gives` the columns and rows, or `NULL` if no table is made. */
const CASES = {
  'a header with an unnamed first column, above rows with no figures': {
    content: ',height,weight\nAl,,\nEd,,\nAnn,not measured,refused\nBo,170,65\nCy,180,80\nDi,165,55\n',
    gives:
      'column_1 text, height text, weight text\nAl|NULL|NULL\nEd|NULL|NULL\nAnn|not measured|refused\nBo|170|65\nCy|180|80\nDi|165|55',
  },
  'a first row of words with a remark beside it': {
    content: REMARK,
    says: 'line 2 may be a second header',
    gives:
      'name text, jan text, feb text, column_4 text\nAnn|sick|sick|see HR\nBo|17|6|NULL\nCy|18|8|NULL\nDi|16|5|NULL',
  },
  'a first row of words with no remark': {
    content: 'name,jan,feb\nAnn,sick,sick\nBo,17,6\nCy,18,8\n',
    says: 'line 2 may be a second header',
    gives: 'name text, jan text, feb text\nAnn|sick|sick\nBo|17|6\nCy|18|8',
  },
  'one word in the first row': {
    content: 'product,price\nTea,on request\nMilk,1.20\nBread,2.10\nEggs,3.00\n',
    says: '--header=2 takes it for the names',
    gives: 'product text, price text\nTea|on request\nMilk|1.20\nBread|2.10\nEggs|3.00',
  },
  'a placeholder for the number in the first row': {
    content: 'id,a,b\nTBD,ask,ask\n1,2,3\n2,3,4\n',
    says: 'line 2 may be a second header',
    gives: 'id text, a text, b text\nTBD|ask|ask\n1|2|3\n2|3|4',
  },
  'a row of one word after an empty line': {
    content: 'name,jan,feb\nAl,1,2\n\nCy,sick,sick\nDi,5,6\nEd,7,8\n',
    says: 'left out 1 empty row',
    gives: 'name text, jan text, feb text\nAl|1|2\nCy|sick|sick\nDi|5|6\nEd|7|8',
  },
  'a word in a first row that is set off from the header': {
    content: 'name,score\n\nAl,absent\nBo,3\nCy,4\n',
    says: 'line 3 may be a second header',
    gives: 'name text, score text\nAl|absent\nBo|3\nCy|4',
  },
  'rows of one cell above a row of words': {
    content: 'name,,\nAl,,\nEd,,\nAnn,absent,absent\nBo,1,2\nCy,3,4\n',
    says: 'the names can be on line 1 or on line 4',
    gives: 'NULL',
  },
  'rows of two cells above a row of words': {
    content: 'name,,,notes\nAl,,,new\nAnn,tall,heavy,\nBo,170,65,\nCy,180,80,x\n',
    says: '--header=1 if it holds the names',
    gives: 'NULL',
  },
  'a header above a row of words with many remarks': {
    content: 'name,jan,feb,mar,,,,\nAnn,sick,sick,sick,a,b,c,d\nBo,1,2,3,,,,\nCy,4,5,6,,,,\n',
    says: 'line 2 may be a second header',
    gives: 'Ann|sick|sick|sick|a|b|c|d\nBo|1|2|3|NULL|NULL|NULL|NULL\nCy|4|5|6|NULL|NULL|NULL|NULL',
  },
  'padded titles that are unlike the values under them': {
    content: 'Sales by shop,,\nMarch,,\nshop,in,out\nLeeds,1,2\nYork,3,4\n',
    says: 'left out lines 1 to 2 as titles',
    gives: 'shop text, in integer, out integer\nLeeds|1|2\nYork|3|4',
  },
  'settings of words above columns of words': {
    content: 'Report,Monthly sales,,\nAuthor,Ann Lee,,\n,,,\nshop,town,in,out\nA,York,1,2\nB,Hull,3,4\n',
    says: 'left out lines 1 to 2 as titles',
    gives: 'shop text, town text, in integer, out integer\nA|York|1|2\nB|Hull|3|4',
  },
  'a table of one row above a wider table': {
    content: 'Guide,Town,,,\nAnn,Leeds,,,\n,,,,\nGuide,From,To,Miles,Cost\nAnn,Leeds,York,25,10\nBo,York,Hull,38,12\n',
    says: 'the names can be on line 1 or on line 4',
    gives: 'NULL',
  },
  'a table with a gap in its first row above a wider table': {
    content: 'Guide,Town,,\nAnn,,,\nBo,York,,\nCy,Hull,,\n\na,b,c,d\n1,2,3,4\n5,6,7,8\n',
    says: 'the names can be on line 1 or on line 6',
    gives: 'NULL',
  },
  'a header of two rows whose upper names are repeated': {
    content: ',2023,2023,2024,2024\nname,in,out,in,out\nAl,1,2,3,4\nBo,5,6,7,8\n',
    says: 'can be a second header',
    gives: 'NULL',
  },
  'two tables': { content: TWO_TABLES, says: 'the names can be on line 2 or on line 8', gives: 'NULL' },
  'two tables, of which the second is chosen': {
    content: TWO_TABLES,
    flags: '--header=8',
    says: 'left out 7 leading lines',
    gives:
      'guide text, from text, to text, miles integer, cost numeric\nAnn|Leeds|York|25|10.50\nBo|York|Hull|38|12.00',
  },
  'two tables of one width': {
    content: 'shop,a,b\nX,1,2\nY,3,4\n\ntown,c,d\nZ,5,6\n',
    says: 'the names can be on line 1 or on line 5',
    gives: 'NULL',
  },
  'rows with no header above a wider table': {
    content: '1,Leeds,4,,,,\n2,York,5,,,,\n3,Hull,6,,,,\n\na,b,c,d,e,f,g\n1,2,3,4,5,6,7\n1,2,3,4,5,6,7\n',
    says: 'the names can be on line 1 or on line 5',
    gives: 'NULL',
  },
  'a header that starts like a comment, above a stray word': {
    content: '# name,x\nAl,unknown\nBo,5\nCy,6\n',
    says: 'line 2 may be a second header',
    gives: 'name text, x text\nAl|unknown\nBo|5\nCy|6',
  },
  'settings above a table': {
    content: 'Account,Ann Lee,,\nNumber,1234,,\nBranch,York,,\n\nday,what,in,out\n2024-01-31,Tea,1,2\n',
    says: 'left out lines 1 to 3 as titles: "Account, Ann Lee"',
    gives: 'day date, what text, in integer, out integer\n2024-01-31|Tea|1|2',
  },
  'a header of two rows': { content: TWO_ROW_HEADER, says: 'Use --header=1 --skip=2 to leave it out', gives: 'NULL' },
  'a header of two rows, answered': {
    content: TWO_ROW_HEADER,
    flags: '--header=1 --skip=2',
    says: 'left out 1 leading line',
    gives: 'id integer, do_you_cycle boolean, days_a_week integer\n1|t|5\n2|f|0\n3|t|2',
  },
  'a short first row of a ragged file with no header': {
    content: 'Al\nBo,1\nCy,2\n',
    flags: '--no-header --ragged',
    gives: 'column_1 text, column_2 integer\nAl|NULL\nBo|1\nCy|2',
  },
  'a last row that is the sum by chance': {
    content: 'name,points\nAnn,3\nBo,5\nCy,4\nDi,12\n',
    says: 'line 5 may be a total, and is loaded as a row (--footer=1 leaves it out)',
    gives: 'name text, points integer\nAnn|3\nBo|5\nCy|4\nDi|12',
  },
  'a last row that is called Total by chance': {
    content: 'film,year\nHeat,1995\nJaws,1975\nTotal Recall,1990\n',
    says: 'may be a total',
    gives: 'film text, year integer\nHeat|1995\nJaws|1975\nTotal Recall|1990',
  },
  'a header that comes again': {
    content: 'name,town\nAl,York\nname,town\nBo,Hull\n',
    says: 'line 3 may be a second header',
    gives: 'Al|York\nname|town\nBo|Hull',
  },
  'as many settings as rows, with decimal commas': {
    content:
      'Konto;12345\nZeit;Januar\nSaldo;1.234,56\n\nTag;Text;Betrag\n02.01.2024;Miete;-800,00\n15.01.2024;Lohn;2.034,56\n',
    says: 'left out lines 1 to 3 as titles',
    gives: 'tag date, text text, betrag numeric\n2024-01-02|Miete|-800.00\n2024-01-15|Lohn|2034.56',
  },
  'a subtotal among the rows': {
    content: 'k,a\nx,5\nSubtotal,5\ny,7\n',
    says: 'line 3 may be a total, and is loaded as a row',
    gives: 'x|5\nSubtotal|5\ny|7',
  },
  'a last row with two sums by chance': {
    content: 'k,a,b\nx,5,6\ny,7,8\nz,12,14\n',
    says: 'line 4 may be a total',
    gives: 'k text, a integer, b integer\nx|5|6\ny|7|8\nz|12|14',
  },
  'rows that are commented out, under a header that is': {
    content: '# id,name\n# 1,Al\n# 2,Bo\n3,Cy\n4,Di\n',
    says: "line 2: this line looks like a comment, not like data\nUse --comment='#' --header=1",
    gives: 'NULL',
  },
  'a date and a time for a time column': {
    content: 'id,at\n1,2024-01-31 10:00:00\n',
    before: TIME,
    says: '"2024-01-31 10:00:00" has a date, which a time column would lose',
    gives: 'id integer, at time without time zone',
  },
  "a time on a spreadsheet's day zero": {
    content: 'id,at\n1,1899-12-30 10:00:00\n',
    before: TIME,
    gives: 'id integer, at time without time zone\n1|10:00:00',
  },
  'a time in a named zone for a date column': {
    content: 'day\n2024-01-31 00:00:00 CET\n2024-01-31 00:30:00 CET\n',
    before: 'create table t (day date)',
    says: 'line 3: column "day": "2024-01-31 00:30:00 CET" has a time of day',
    gives: 'day date',
  },
  'money with decimal commas': {
    content: 'id;price;cost\n1;1,50;1,50\n2;12,75;12,75\n',
    before: MONEY,
    gives: 'id integer, price money, cost numeric\n1|$1.50|1.50\n2|$12.75|12.75',
  },
  'money with thousands': {
    content: 'id,price\n1,"1,234"\n',
    before: MONEY,
    gives: 'id integer, price money, cost numeric\n1|$1,234.00|NULL',
  },
  'a time with an offset': {
    content: 'id,at\n1,10:00:00+05\n',
    before: TIME,
    says: '"10:00:00+05" has a time zone, which a time column without one would lose',
    gives: 'id integer, at time without time zone',
  },
  'a time without colons, with an offset': {
    content: 'id,at\n1,100000+05\n',
    before: TIME,
    says: 'has a time zone',
    gives: 'id integer, at time without time zone',
  },
  'times with no offset': {
    content: 'id,at\n1,10:00 PM\n2,10:00:00.5Z\n',
    before: TIME,
    gives: 'id integer, at time without time zone\n1|22:00:00\n2|10:00:00.5',
  },
  'short dates with the day first': {
    content: 'day,amount\n23/12/24,5\n21/02/25,6\n30/04/25,7\n',
    says: 'so "23/12/24" is 2024-12-23 (--dates=ymd reads 2023-12-24)',
    gives: 'day date, amount integer\n2024-12-23|5\n2025-02-21|6\n2025-04-30|7',
  },
  'short dates that are in order with the year first': {
    content: 'day,amount\n23/12/24,5\n24/01/03,6\n24/02/17,7\n',
    says: '--dates=ymd for the year first',
    gives: 'NULL',
  },
  'one Norwegian word': {
    content: latin1('id,town\n1,Tromsø\n2,Oslo\n'),
    says: '--encoding=windows-1250 for "Tromsř"',
    gives: 'id integer, town text\n1|Tromsø\n2|Oslo',
  },
  'damaged English': {
    content: latin1(
      'id,note\n1,Say \x81\xca\x89\xdb\xd3\x89\xdb\xcfhello\x81\xca\x89\xdb\xd3 twice\n2,tea \x81\xca\x89\xdb\xd3\x89\xdb\xd2 then cake\n',
    ),
    says: '--encoding=latin1',
    gives: 'NULL',
  },
  'JSON Lines of arrays': {
    content: '["id","name"]\n[1,"Ann"]\n[2,"Bo"]\n',
    gives: 'id integer, name text\n1|Ann\n2|Bo',
  },
  GeoJSON: {
    content: `{"type": "FeatureCollection", "features": [\n${feature('A', 1)},\n${feature('B', 3)}\n]}\n`,
    gives:
      'name text, geometry jsonb\nA|{"type": "Point", "coordinates": [1, 2]}\nB|{"type": "Point", "coordinates": [3, 2]}',
  },
  'GeoJSON on one line, with ids and a name': {
    content:
      '{"name":"x","features":[{"type":"Feature","id":7,"geometry":null,"properties":{"id":1,"geometry":"round"}}],"type":"FeatureCollection"}',
    says: 'left out what stands beside the features: "name"',
    gives: 'feature_id integer, id integer, geometry_2 text, geometry text\n7|1|round|NULL',
  },
  'an object that is keyed by id': {
    content: JSON.stringify(people, null, 1),
    says: 'each key of the object is read as a row',
    gives: [
      'key text, name text, age integer',
      ...Object.values(people).map(({ age }) => `u${age}|P${age}|${age}`),
    ].join('\n'),
  },
  'an object that is keyed by id, with a null among its rows': {
    content: JSON.stringify({ a: { age: 1 }, b: null, c: { age: 3 } }, null, 1),
    says: 'each key of the object is read as a row',
    gives: 'key text, age integer\na|1\nb|NULL\nc|3',
  },
  'one line with two objects in it': {
    content: '{"home":{"x":1},"work":{"x":2}}\n',
    gives: 'home jsonb, work jsonb\n{"x": 1}|{"x": 2}',
  },
  'a JSON key of 33,000 characters': {
    content: `{"${'k'.repeat(33_000)}":1}\n`.repeat(3),
    gives: `${'k'.repeat(63)} integer\n1\n1\n1`,
  },
  'a row with too many fields for --ragged': {
    content: `id,note\n1,a\n2,${'a few words,'.repeat(900)}\n3,b\n`,
    says: 'Use --rejects=rejects.csv to set such rows aside.',
    gives: 'NULL',
  },
  'the same with --ragged': {
    content: `id,note\n1,a\n2,${'a few words,'.repeat(900)}\n3,b\n`,
    flags: '--ragged',
    says: 'A row must fit in a page',
    gives: 'NULL',
  },
};

const jobs = Object.values(CASES).map((job, index) => ({ ...job, name: `file${index}` }));
let printed;
beforeAll(async () => {
  printed = await importEach(jobs);
});

test.each(Object.keys(CASES).map((title, index) => [title, index]))('%s', (_, index) => {
  const { says, gives } = jobs[index];
  expect(printed[index].split('\n').slice(-gives.split('\n').length).join('\n')).toBe(gives);
  if (says) expect(printed[index]).toContain(says);
  else expect(printed[index]).not.toMatch(/left out|Use --/);
});

test('the empty string comes back from JSON with --exact, in any type that has one', async () => {
  await sql(`create table empties (v tsvector, b varbit); create table empties_copy (like empties);
    insert into empties values ('', '')`);
  expect(await bash('tusq export empties -o e.jsonl; tusq import -q e.jsonl empties_copy --exact')).toBe('');
  expect(await sql('table empties_copy')).toEqual([{ v: '', b: '' }]);
});

test('a quoted field of many lines is loaded whole, and a dry run shows only its start', async () => {
  write('lines.csv', `id,note\n1,"${'a ""b\n'.repeat(50_000)}"\n`);
  const shown = await bash('tusq import -q lines.csv --dry-run; tusq import -q lines.csv');
  expect(shown.length).toBeLessThan(2000);
  expect(await sql(`select note = repeat(e'a "b\\n', 50000) as is_whole from lines`)).toEqual([{ is_whole: true }]);
});

test('a quoted field of many lines that is past the limit is called too long', async () => {
  write('long.csv', `id,note\n1,"${`${'x'.repeat(999_999)}\n`.repeat(33)}"\n`);
  const { stderr } = await run(['import', 'long.csv', '--delimiter=,', '--quotes=doubled']);
  expect(stderr).toContain('line 2: a quoted field in this row is longer than the limit of 32000000 characters');
});
