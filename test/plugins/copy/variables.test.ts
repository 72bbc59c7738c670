import { beforeAll, expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { script, sql, read, write } = useWorkspace();

beforeAll(() => sql('create table "Odd ""one" (a text, "B" text)'));

test('the table, columns, file and options may be variables', async () => {
  write('in put.txt', 'x;y\n');
  const output = await script(
    `\\set table 'Odd "one' \\set file 'in put.txt' \\set column B \\set separator ;
    \\Copy public.:"table" (a, :"column") from :'file' (delimiter :'separator')
    table :"table";`,
    '-At',
  );
  expect(output).toBe('COPY 1\nx|y\n');
});

test.each([`it's`, 'back\\slash\\', `\\'; x`, 'stdout', ':"v"'])('the value %s stays text', async (value) => {
  write('value', value);
  await script(`\\set v \`cat value\`\n\\copy (select :'v') to :'v' (format csv, quote '^')`);
  expect(read(value)).toBe(`${value}\n`);
});

test('a program may be a variable', async () => {
  expect(await script(`\\set p 'tr a b'\n\\copy (select 'a') to program :'p'`, '-q')).toBe('b\n');
});

test('strings, casts, bare names and variables that are not set stay as typed', async () => {
  await script(`\\set v 1 \\set char 2\n\\copy (select ':"v"', ':''v''', 'c'::"char") to a:v`);
  expect(read('a:v')).toBe(`:"v"\t:'v'\tc\n`);
  expect(await script(`\\copy (select :'unset') to stdout`)).toContain('syntax error at or near ":"');
});
