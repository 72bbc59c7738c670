import iconv from 'iconv-lite';
import { beforeAll, describe, expect, test } from 'vitest';
import { optionsIn, useImporting } from './importing.ts';

const { importEach, run, write } = useImporting();

const saved = (text, encoding) => iconv.encode(text, encoding);
const withoutWarnings = (printed) => printed.replace(/^(f|file\d+): .*\n/gm, '');

/**
 * Each case is a file, and either the table that it makes with no option, or the table for each option that its
 * refusal must name. A third item is the table to load it into. The expected results are model-labelled.
 */
function cases(all) {
  const jobs = Object.values(all).map(([content, expected, columns], index) => {
    const before = columns ? `create table t (${columns})` : '';
    return { name: `file${index}`, content, expected, before };
  });
  const answers = jobs.flatMap((job) =>
    typeof job.expected === 'string' ? [] : Object.keys(job.expected).map((flags) => ({ ...job, flags })),
  );
  let printed;
  beforeAll(async () => {
    printed = await importEach([...jobs, ...answers]);
  });

  Object.keys(all).forEach((title, index) =>
    test(title, () => {
      const { name, expected } = jobs[index];
      if (typeof expected === 'string') return expect(withoutWarnings(printed[index])).toBe(expected);
      expect(optionsIn(printed[index]), printed[index]).toEqual(expect.arrayContaining(Object.keys(expected)));
      for (const [flags, table] of Object.entries(expected)) {
        const at = answers.findIndex((answer) => answer.name === name && answer.flags === flags);
        expect(withoutWarnings(printed[jobs.length + at]), flags).toBe(table);
      }
    }),
  );
}

describe('a first row', () =>
  cases({
    'of exponents is no header': [
      '2.5e+01,1.0e-01\n3.5e+01,2.0e-01\n',
      { '--no-header': 'column_1 integer, column_2 numeric\n25|0.10\n35|0.20' },
    ],
    'with a named month and money is no header': [
      '3 June 2022,Rent,€9.50\n4 June 2022,Fuel,€7.00\n',
      { '--no-header': 'column_1 date, column_2 text, column_3 numeric\n2022-06-03|Rent|9.50\n2022-06-04|Fuel|7.00' },
    ],
    'with NaN is no header': ['a,NaN\nb,4\n', { '--no-header': 'column_1 text, column_2 numeric\na|NaN\nb|4' }],
    'with a missing value is no header': [
      'a,\nb,4\n',
      { '--no-header': 'column_1 text, column_2 integer\na|NULL\nb|4', '--header=1': 'a text, column_2 integer\nb|4' },
    ],
    'of addresses is no header': [
      'Al,al@example.org\nBo,bo@example.org\n',
      { '--no-header': 'column_1 text, column_2 text\nAl|al@example.org\nBo|bo@example.org' },
    ],
    'whose word comes again is no header': [
      'Al,red\nBo,red\nCy,red\n',
      { '--no-header': 'column_1 text, column_2 text\nAl|red\nBo|red\nCy|red' },
    ],
    'of data under a padded title is no header': [
      'Stock,,\n1,a,2\n3,b,4\n',
      { '--skip=1 --no-header': 'column_1 integer, column_2 text, column_3 integer\n1|a|2\n3|b|4' },
    ],
    'with few names may be the header': [
      'who,,\nAl,1,2\nBo,3,4\n',
      { '--header=1': 'who text, column_2 integer, column_3 integer\nAl|1|2\nBo|3|4' },
    ],
    'with a year over other numbers is the header': ['town,1999\nA,3\nB,8\n', 'town text, 1999 integer\nA|3\nB|8'],
    'with years over years is not': [
      'Al,1980,2001\nBo,1975,1999\n',
      { '--no-header': 'column_1 text, column_2 integer, column_3 integer\nAl|1980|2001\nBo|1975|1999' },
    ],
    'with no name for the row numbers is the header': [',who\n0,Al\n1,Bo\n', 'column_1 integer, who text\n0|Al\n1|Bo'],
    'with ranges over numbers is the header': ['town,0-14\nA,3\n', 'town text, 0_14 integer\nA|3'],
    'with dates over numbers is the header': ['town,2020-01-31\nA,3\n', 'town text, 2020_01_31 integer\nA|3'],
    'with an unnamed column, and an empty line below, is the header': [
      'who,where,\n\nAl,Rome,twice\nBo,Oslo,\n',
      'who text, where text, column_3 text\nAl|Rome|twice\nBo|Oslo|NULL',
    ],
    'with a line break in a name is the header': [
      ',"First\nname",Home\nx,Al,Rome\ny,Bo,Oslo\n',
      'column_1 text, first_name text, home text\nx|Al|Rome\ny|Bo|Oslo',
    ],
    'with more commas than the table is a title': [
      'Trial 2, Friday, 9 June 2023\nt,v\n1,0.5\n2,0.7\n',
      't integer, v numeric\n1|0.5\n2|0.7',
    ],
    'with as many commas is a title, if it is set off': [
      'Sales, by shop\n\nshop,sold\nA,5\nB,7\n',
      'shop text, sold integer\nA|5\nB|7',
    ],
    'with as many commas may be a title': [
      'Trial, the second\nt,v\n1,0.5\n2,0.7\n',
      { '--header=2': 't integer, v numeric\n1|0.5\n2|0.7' },
    ],
    'of words with more commas may be a title': [
      'Staff, by name, today\nwho,where\nAl,Rome\n',
      { '--header=2': 'who text, where text\nAl|Rome' },
    ],
    'of settings is a title': [
      'Probe:,left,,\nGain:,2,,\na,b,c,d\n1,2,3,4\n',
      'a integer, b integer, c integer, d integer\n1|2|3|4',
    ],
    'of other names can be passed over': [
      'Stock\nx,y\n1,Al\n',
      { '--skip=2 --no-header': 'n integer, a text\n1|Al' },
      'n int, a text',
    ],
    'of one name is no title because of a remark below': [
      'who,,\nAl,,\nBo,late,\n',
      'who text, column_2 text\nAl|NULL\nBo|late',
    ],
    'is a title however far the rows are padded': [
      'Date:,2020-01-31,,,,,,\na,b,c,,,,,\n1,2,3,,,,,\n',
      'a integer, b integer, c integer\n1|2|3',
    ],
    'may head the upper of two tables': [
      'shop,a\nX,1\nY,2\n\nTowns\ntown,b,c\nZ,5,6\nW,7,8\n',
      { '--header=1 --footer=4': 'shop text, a integer\nX|1\nY|2' },
    ],
    'may be far below its comments': [`${'# a, "b\n'.repeat(400)}#id,v\n1,x\n`, 'id integer, v text\n1|x'],
  }));

describe('a last row', () =>
  cases({
    'may be a total with a longer label': [
      'shop,sold\nA,5\nB,7\nTotal sold,12\n',
      {
        '--footer=1': 'shop text, sold integer\nA|5\nB|7',
        '--footer=0': 'shop text, sold integer\nA|5\nB|7\nTotal sold|12',
      },
    ],
    'may be a sum with no label': ['shop,sold\nA,5\nB,7\n,12\n', { '--footer=1': 'shop text, sold integer\nA|5\nB|7' }],
    'may be a note under a total': [
      'shop,sold\nA,5\nB,7\nTotal,12\n\nSource: the till\n',
      { '--footer=2': 'shop text, sold integer\nA|5\nB|7' },
    ],
    'may be a note with a comma': [
      'k,v\na,1\nb,2\n\nSource: census, 2020\n',
      { '--footer=1': 'k text, v integer\na|1\nb|2' },
    ],
    'may be a padded note': ['id,v\n1,a\n2,b\nnot yet checked,\n', { '--footer=1': 'id integer, v text\n1|a\n2|b' }],
    'is data among its like': [
      'item,v\nTotal assets,9\nTotal debt,4\n',
      'item text, v integer\nTotal assets|9\nTotal debt|4',
    ],
    'is data if it merely lacks values': ['who,age\nAl,5\nBo,\n', 'who text, age integer\nAl|5\nBo|NULL'],
  }));

describe('fields', () =>
  cases({
    'may be left off at the end': [
      'n,a,b\n1,x\n2,y,z\n3,w\n',
      { '--ragged': 'n integer, a text, b text\n1|x|NULL\n2|y|z\n3|w|NULL' },
    ],
    'may go on past the header': [
      'n,a\n1,x,more\n2,y\n',
      { '--ragged': 'n integer, a text, column_3 text\n1|x|more\n2|y|NULL' },
    ],
    'may start with row names': [
      'a,b\nr1,1,2\nr2,3,4\n',
      { '--row-names': 'column_1 text, a integer, b integer\nr1|1|2\nr2|3|4' },
    ],
    'may have comments between them': ['n,a\n1,x\n# later\n2,y\n', { "--comment='#'": 'n integer, a text\n1|x\n2|y' }],
    'are split at blanks': [
      'n  tree   h\n1  "red oak" 9\n22 elm\t4\n',
      'n integer, tree text, h integer\n1|red oak|9\n22|elm|4',
    ],
    'may be split at blanks': [
      'street address\n12 Oak\n7 Elm\n',
      {
        '--delimiter=blanks': 'street integer, address text\n12|Oak\n7|Elm',
        '--delimiter=none': 'street_address text\n12 Oak\n7 Elm',
      },
    ],
    'are not split inside a name': ['full name\nAl Lee\nBo Kim\n', 'full_name text\nAl Lee\nBo Kim'],
    'may be split in two ways': [
      'a,b;c\nd,e;f\n',
      { "--delimiter=';'": 'a_b text, c text\nd,e|f', '--delimiter=,': 'a text, b_c text\nd|e;f' },
    ],
    'are split where every line splits alike': [
      'name,scores\nAnn,x;y\nBob,1;2\nCy,3;4\n',
      'name text, scores text\nAnn|x;y\nBob|1;2\nCy|3;4',
    ],
    'may be an empty string': ['n,a,b\n1,"",""\n2,,5\n', 'n integer, a text, b integer\n1||NULL\n2|NULL|5'],
  }));

describe('quotes and backslashes', () =>
  cases({
    'two stray quotes may enclose rows': [
      'n\tname\tsize\n1\t"Big one\t5\n2\tPlain\t6\n3\tDisc 7"\t7\n',
      {
        '--quotes=none': 'n integer, name text, size integer\n1|"Big one|5\n2|Plain|6\n3|Disc 7"|7',
        '--quotes=doubled': 'n integer, name text, size integer\n1|Big one\t5\n2\tPlain\t6\n3\tDisc 7|7',
      },
    ],
    'a quoted word between tabs is text': ['n\tname\n1\t"Red" sky\n', 'n integer, name text\n1|"Red" sky'],
    'an open quote between tabs is text': ['n\tname\n1\t"Red\n2\tsky\n', 'n integer, name text\n1|"Red\n2|sky'],
    'an open quote between commas may be': [
      'n,name\n1,"Red\n2,sky\n',
      { '--quotes=none': 'n integer, name text\n1|"Red\n2|sky' },
    ],
    'a quoted word beside a quoted field leaves both ways open': [
      'n\tname\n1\t"Red" sky\n2\t"Sun"\n',
      {
        '--quotes=none': 'n integer, name text\n1|"Red" sky\n2|"Sun"',
        '--quotes=doubled': 'n integer, name text\n1|"Red" sky\n2|Sun',
      },
    ],
    'a backslash escapes a quote': ['n,a\n1,"a \\"b\\", c"\n2,"\\"d\\""\n', 'n integer, a text\n1|a "b", c\n2|"d"'],
    'a backslash escapes a delimiter': ['n,a\n1,b\\, c\n2,d\n', 'n integer, a text\n1|b, c\n2|d'],
    'a backslash before a closing quote is text': ['n,a\n1,"C:\\dir\\"\n', 'n integer, a text\n1|C:\\dir\\'],
    "COPY's text is known by its null, however late": [
      `n\ta\n${'\n'.repeat(300)}1\tx\\ty\\\\\n2\t\n\\N\t\\N\n\\.\n`,
      'n integer, a text\n1|x\ty\\\n2|\nNULL|NULL',
    ],
    'an escape alone may be a path': [
      'n\ta\n1\tC:\\new\n',
      { '--format=copy': 'n integer, a text\n1|C:\new', '--quotes=doubled': 'n integer, a text\n1|C:\\new' },
    ],
    'a path beside a null may be one too': [
      'a\tb\nC:\\new\t\\N\n',
      { '--format=copy': 'a text, b text\nC:\new|NULL', '--quotes=doubled': 'a text, b text\nC:\\new|\\N' },
    ],
    'a backslash that COPY never writes is text': ['n\ta\n1\tC:\\new\\dir\n', 'n integer, a text\n1|C:\\new\\dir'],
  }));

describe('numbers', () =>
  cases({
    'between semicolons are not settled by a point elsewhere': [
      'kg;version\n3,125;1.5\n0;2.1\n',
      { '--decimal=point': 'kg integer, version numeric\n3125|1.5\n0|2.1' },
    ],
    'with three decimals beside whole ones may be thousands': [
      'town\tpeople\nA\t41.200\nB\t650\n',
      {
        '--decimal=comma': 'town text, people integer\nA|41200\nB|650',
        '--decimal=point': 'town text, people numeric\nA|41.200\nB|650',
      },
    ],
    'with three zeros may be thousands in an integer column': [
      'a\tn\nA\t41.000\nB\t650\n',
      { '--decimal=comma': 'a text, n integer\nA|41000\nB|650' },
      'a text, n int',
    ],
    'that would be fractions are thousands there': ['a\tn\nA\t41.200\n', 'a text, n integer\nA|41200', 'a text, n int'],
    'with points are not made thousands by one stray comma': [
      'a,n\nA,2.500\nB,"1,5"\nC,3.125\n',
      { '--decimal=comma': 'a text, n numeric\nA|2500\nB|1.5\nC|3125' },
      'a text, n numeric',
    ],
    'that all have three decimals are fractions': ['a,n\nA,1.250\nB,2.125\n', 'a text, n numeric\nA|1.250\nB|2.125'],
    'of pounds have thousands after a comma': ['a,n\nA,"£2,310"\nB,£75\n', 'a text, n integer\nA|2310\nB|75'],
    'with cents after a comma are numbers': ['a,n\nA,"4,50"\nB,"8,05"\n', 'a text, n numeric\nA|4.50\nB|8.05'],
    'in brackets beside others are negative': ['a,n\nA,(3)\nB,4\n', 'a text, n integer\nA|-3\nB|4'],
    'are not made of lists': ['a,n\nA,"1,2"\nB,5\nC,"30,40"\n', 'a text, n text\nA|1,2\nB|5\nC|30,40'],
    'are not made of points': ['a;n\nA;(1,2)\nB;(30,45)\n', 'a text, n text\nA|(1,2)\nB|(30,45)'],
    'are not made of addresses': ['a,n\nA,10.200.100.250\n', 'a text, n text\nA|10.200.100.250'],
    'are not made of codes': ['a,n\nA,90417\nB,33E12\n', 'a text, n text\nA|90417\nB|33E12'],
    'that are words can be null or left out': [
      'a,n\nA,n/a\n',
      { '--null=n/a': 'a text, n integer\nA|NULL', '--ignore=n': 'a text, n integer\nA|NULL' },
      'a text, n int',
    ],
  }));

describe('dates', () =>
  cases({
    'of two-digit parts may have the year first': [
      'a,d\nA,23-05-17\nB,23-10-01\n',
      {
        '--dates=ymd': 'a text, d date\nA|2023-05-17\nB|2023-10-01',
        '--dates=dmy': 'a text, d date\nA|2017-05-23\nB|2001-10-23',
      },
    ],
    'with dots have the day first': ['a;d\nA;04.06.2022\n', 'a text, d date\nA|2022-06-04'],
    'with dots have the month first if one must': [
      'a;d\nA;04.06.2022\nB;04.26.2022\n',
      'a text, d date\nA|2022-04-06\nB|2022-04-26',
    ],
  }));

describe('legacy encodings', () =>
  cases({
    Czech: [
      saved('věc;počet\nčočka;1\nřízek;2\nměsíc;3\n', 'cp1250'),
      'věc text, počet integer\nčočka|1\nřízek|2\nměsíc|3',
    ],
    Turkish: [
      saved('ad;şehir\nbıçak;Ağrı\nışın;Iğdır\n', 'cp1254'),
      { '--encoding=windows-1254': 'ad text, şehir text\nbıçak|Ağrı\nışın|Iğdır' },
    ],
    'one Norwegian word': [saved('a,n\nBjørn,1\n', 'cp1252'), 'a text, n integer\nBjørn|1'],
    'one Icelandic word': [saved('a,n\nGuðrún,1\n', 'cp1252'), 'a text, n integer\nGuðrún|1'],
    'Mac Roman': [saved('a,n\nsoufflé,1\njalapeño,2\n', 'macintosh'), 'a text, n integer\nsoufflé|1\njalapeño|2'],
    DOS: [saved('a;n\nÄpfel;1\nMöhre;2\nSäge;3\n', 'cp850'), 'a text, n integer\nÄpfel|1\nMöhre|2\nSäge|3'],
    'UTF-8 in places': [
      Buffer.concat([Buffer.from('a,n\nZoë,1\n'), saved('José,2\n', 'cp1252')]),
      { '--encoding=mixed': 'a text, n integer\nZoë|1\nJosé|2' },
    ],
  }));

test('a word that Western languages would not spell so is asked about, with the right reading on offer', async () => {
  const words = { řeka: 1250, Dvořák: 1250, Plzeň: 1250, Dānija: 1257, Diğer: 1254, Yılmaz: 1254 };
  const files = Object.entries(words).map(([word, page]) => ({
    name: page + word,
    content: saved(`a,n\n${word},1\n`, `cp${page}`),
  }));
  expect(await importEach(files)).toEqual(
    Object.entries(words).map(([word, page]) =>
      expect.stringMatching(`more than one encoding fits it\n.*--encoding=windows-${page} for "${word}"`),
    ),
  );
});

test('comments among ragged rows are asked about, and a header that starts like one is kept', async () => {
  const content = '# Zones\n#\n#code\tzone\tnote\nAD\tAndorra\tsmall\n# later\nAE\tDubai\n';
  const flags = ['--ragged', "--ragged --comment='#' --header=3", '--header=3 --ragged'];
  const [asked, without, kept] = await importEach(flags.map((flags) => ({ name: 'f', content, flags })));
  expect(asked).toContain("Use --comment='#' --header=3 to leave out lines like it, or --header=3 --ragged to load");
  expect(withoutWarnings(without)).toBe('code text, zone text, note text\nAD|Andorra|small\nAE|Dubai|NULL');
  expect(kept).toContain('# later|NULL|NULL');
});

test('--text keeps the spaces of its column', async () => {
  const [printed] = await importEach([{ name: 'f', content: 'a,b,c\n  x ,  y ,z\n', flags: '--text b' }]);
  expect(printed).toBe('a text, b text, c text\nx|  y |z');
});

test('every row that is left out is told on standard error, under -q too', async () => {
  write('counted.csv', 'Stock\nn,a\n1,x\n,\n\n# aside\n2,y\nTotal,3\n');
  const { stdout, stderr } = await run(['import', '-q', 'counted.csv', '--footer=1', '--comment=#']);
  expect(stderr).toBe(
    'tusq: warning: counted.csv: left out line 1 as a title: "Stock" (--header=1 starts the table there)\n' +
      'tusq: warning: counted.csv: left out 1 comment, 2 empty rows, 1 footer row\n',
  );
  expect(stdout).toBe('');
});
