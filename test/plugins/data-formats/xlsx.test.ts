import fs from 'node:fs';
import { expect, test } from 'vitest';
import { hasWorkbookLibraries, python } from '../../support/python.ts';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, home, run, sql } = useWorkspace();

test.skipIf(!hasWorkbookLibraries)('another program finds typed cells under a bold, frozen header', async () => {
  const cells = {
    '42': 'n 42',
    '-1.25': 'n -1.25',
    '123456789012345': 'n 123456789012345',
    '1234567890123456': 's 1234567890123456',
    '0.1::float8 + 0.2': 's 0.30000000000000004',
    '1e300::float8': 'n 1e+300',
    "'NaN'::numeric": 's NaN',
    true: 'b True',
    'null::int': 'n None',
    "date '2024-02-29'": 'd 2024-02-29 00:00:00',
    "date '1900-02-28'": 's 1900-02-28',
    "date '2000-01-01 BC'": 's 2000-01-01 BC',
    "timestamp '2024-02-29 13:14:15.5'": 'd 2024-02-29 13:14:15.500000',
    "timestamptz '2024-01-01 00:00Z'": 'd 2024-01-01 09:00:00',
    "time '01:02:03'": 'd 01:02:03',
    "'=1+1'": 's =1+1',
    "'007'": 's 007',
    "E' <é😀>&\\r\\n '": 's  <é😀>&\r\n ',
  };
  const query = `select ${Object.keys(cells).map((value, at) => `${value} as "=c${at}"`)}`;
  const env = { PGDATESTYLE: 'German', PGTZ: 'Asia/Tokyo' };
  expect((await run(['export', query, '-o', 'cells.xlsx'], { env })).stderr).toBe('');
  const printed = python(
    `
    import json, openpyxl
    sheet = openpyxl.load_workbook('cells.xlsx').active
    top = [sheet.freeze_panes, sheet['A1'].font.b, sheet['A1'].data_type, sheet['A2'].font.b]
    print(json.dumps([top, [f'{cell.data_type} {cell.value}' for cell in sheet[2]]]))`,
    home,
  );
  expect(JSON.parse(printed)).toEqual([['A2', true, 's', false], Object.values(cells)]);
});

test('a table comes back from its workbook the same', async () => {
  await sql(`select setseed(0.15);
    create table sent as select n, (random() * 9e18)::int8 as big, random() as ratio, round(random()::numeric, 4) as price,
      n % 2 = 0 as even, date '1890-01-01' + n * 30 as day, timestamp '1890-01-01' + random() * interval '250 years' as moment,
      time '00:00' + random() * interval '1 day' as clock,
      (array['', null, ' a ', E'\\x01\\r\\n\\x1b', '_x0041_', '_x005F_x0041_', '=A1', '12', '😀' || chr(65535), repeat('x', 32767)])[n % 10 + 1] as note
    from generate_series(1, 3000) n;
    create table received (like sent)`);
  expect(await bash('tusq export sent -o sent.xlsx && tusq import -q sent.xlsx received')).toBe('');
  expect(
    await sql('(table sent except all table received) union all (table received except all table sent) limit 2'),
  ).toEqual([]);
});

test('rows of nothing but nulls come back under --exact', async () => {
  await bash(`tusq export 'select unnest(array[null, 1, null]) as n' -o gaps.xlsx && tusq import gaps.xlsx --exact`);
  expect(await sql('table gaps')).toEqual([{ n: null }, { n: 1 }, { n: null }]);
});

test.each([
  ['select from generate_series(1, 1048576)', 'a sheet has room for 1048575 rows, and there are 1048576'],
  ["select repeat('x', 32768) as long", 'row 1, column "long": a cell holds 32767 characters, and this has 32768'],
])('what a sheet cannot hold is an error, and leaves no file: %s', async (query, message) => {
  const { stderr, exitCode } = await run(['export', query, '-o', 'large.xlsx']);
  expect([stderr, exitCode]).toEqual([expect.stringContaining(message), 1]);
  expect(fs.readdirSync(home).filter((name) => /large|partial/.test(name))).toEqual([]);
});
