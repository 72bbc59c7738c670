// Where a table starts, in small forms of everyday files. The expected results are model-labelled.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Question } from '../../../plugins/import/decide.ts';
import { findTop } from '../../../plugins/import/file/header.ts';

/** Returns the header's line, or `asks`. A slash in the text ends a line. */
function headerOf(text) {
  const lines = text.split('/').map((text, at) => ({ line: at + 1, text, cells: text.split(/, ?/) }));
  const rows = lines.filter(({ cells }) => cells.some(Boolean));
  try {
    return rows[findTop(rows, {}, () => false).index].line;
  } catch (error) {
    if (error instanceof Question) return 'asks';
    throw error;
  }
}

const SHOPS = 'shop,town,in,out/A,York,1,2/B,Hull,3,4/C,Ely,5,6';

test.each([
  ['Acme Ltd,,,/Staff list,,,', 3],
  ['Acme,,,/March,,,', 3],
  ['Acme Inc/Profit and Loss/January 2024/Accrual Basis/', 6],
  ['Report,Monthly sales,,/Author,Ann Lee,,', 3],
  ['Report,Sales/From,2024-01-01/To,2024-01-31/', 5],
  ['Account,1234,,/Year,2024,,', 3],
  ['Sales by shop,,,Printed today', 2],
  ['Customer,Ann Lee/Account,1234/From,2024-01-01/To,2024-02-01/Currency,EUR', 6],
  ['# Exported today, by Ann, for Bo, in York', 2],
])('titles and settings are left out: %s', (top, line) => expect(headerOf(`${top}/${SHOPS}`)).toBe(line));

test.each([
  'Fruit/apple/pear/',
  'Name,,,/Ann Lee,,,/Bo Kim,,,/Cy Young,,,/',
  'id/1/2/',
  'Region,Total/North,5/',
  'name,age/#Ann,3/#Bob,4/',
  'id,born/Ann,2020-01-01/Bob,2020-02-01/Cy,2021-01-01/',
  'Guide,Town,,/A,Leeds,,/',
  'Guide,Town,Age/Ann,Leeds,4/',
])('a narrow table above a wider one is asked about: %s', (top) => expect(headerOf(`${top}/${SHOPS}`)).toBe('asks'));

test.each([
  'name,height,weight/unit,cm,kg/Al,170,65/Bo,180,80',
  'name,age,height/string,int,float/Al,1,2.5/Bo,3,4.5',
  'How are you,Age/Response,Open-Ended Response/fine,31/ok,42',
  'id,Do you?,Why/,Response,Response/1,Yes,fun/2,No,cold',
  'Product,Price,Stock/Produkt,Preis,Bestand/Tea,1,2/Milk,3,4',
  'Guide,Town/Ann,Leeds/Bo,York//Car,Colour/Ford,red/Fiat,blue',
  'Guide,Town/Ann,Leeds/Bo,York//Guide,Car/Ann,Ford/Bo,Fiat',
  'Who are you?,,Why?,How?/Name,Firm,Response,Open-Ended Response/Al,Acme,fun,well/Bo,Best,pay,ill',
  '# 2,Bo/3,Cy/4,Di',
  'guest,,/Ann Lee,,/Bob Ray,vegan,late/Cy Dunn,,/Di Fox,halal,early/Ed Orr,,',
  '#ff0000,1,2/#00ff00,3,4/color,x,y/red,5,6/blue,7,8',
  'name,,/Ann,,/Bob,absent,sick/Cy,1,2/Di,3,4/Ed,5,6',
  'name,town,/Al,Hull,sick/Bo,Hull,43/Cy,York,7',
  'name,jan,feb,//Al,,,/Bo,70,38,//Cy,sick,not measured,see HR/Di,30,44,/Ed,25,36,/Flo,60,57,see HR',
])('a second header, or a doubtful one, is asked about: %s', (text) => expect(headerOf(text)).toBe('asks'));

test.each([
  'id,name,score/,Al,absent/2,Bo,3/3,Cy,4',
  'name,height,weight/Ann,not measured,refused/Al,170,65/Bo,180,80',
  'id,a,b/,yes,yes/2,yes,no/3,no,yes',
  'Guide,Town/Ann,Leeds/Bo,York//Cy,Hull/Di,Bath',
  'id,/1,a/2,b',
  'Name:,Age:,Town,Score/Ann,unknown,Rome,absent/Bob,30,Oslo,4/Cy,31,Bonn,5',
  'product,2019,2020/pen,n.a.,discontinued/ink,3,4/cap,5,6',
  'name,town,,/Al,York,x,y/Bo,Hull,z,w',
])('odd rows under the header are data: %s', (text) => expect(headerOf(text)).toBe(1));

test('a title is left out above two columns of which one is seldom filled', () =>
  expect(headerOf('Sales,//qty,note/37,/33,/6,/29,paid in full')).toBe(3));

test('no row is left out of a table that starts with its header, whatever its rows hold', () => {
  const label = fc.constantFrom('Al', 'Bo Kim', 'Cy', 'Di', '', '7');
  const value = fc.constantFrom('1', '25', '3.5', '2024-01-31', '7', '', '', 'sick', 'not measured', 'York');
  const tables = fc.integer({ min: 1, max: 4 }).chain((width) => {
    const row = fc.tuple(label, fc.array(value, { minLength: width, maxLength: width }));
    const names = ['jan', 'feb', 'mar', 'apr'].slice(0, width);
    const header = fc.tuple(fc.constantFrom('name', ''), fc.constant(names));
    return fc.tuple(header, fc.array(row, { minLength: 1, maxLength: 8 }), fc.constantFrom('', ',', ',,'));
  });
  fc.assert(
    fc.property(tables, ([header, rows, padding]) => {
      const text = [header, ...rows].map((row) => row.flat().join() + padding).join('/');
      expect([1, 'asks'], text).toContain(headerOf(text));
    }),
    { seed: 27, numRuns: 1500 },
  );
});
