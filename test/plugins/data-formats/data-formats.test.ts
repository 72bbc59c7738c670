import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { run, script } = useWorkspace();
const printed = (format, sql) => script(sql, `-q -P format=${format}`);

test('JSON values are typed and keep their digits, whatever \\pset says', async () => {
  const query = `select 9007199254740993 as a, 1.10 as a, true as a_2, null as n, 'NaN'::float8 as f,
    E'{"x":\\n1.0}'::json as j, '7' as "t""";`;
  expect(await printed('jsonl', `\\pset null X\n\\pset numericlocale\n${query}`)).toBe(
    '{"a":9007199254740993,"a_3":1.10,"a_2":true,"n":null,"f":"NaN","j":{"x": 1.0},"t\\"":"7"}\n',
  );
});

test('any text survives JSON', async () => {
  const json = await printed('json', `select string_agg(chr(code), '') as text from generate_series(1, 9000) as code;`);
  expect(JSON.parse(json)).toEqual([{ text: String.fromCharCode(...Array.from({ length: 9000 }, (_, at) => at + 1)) }]);
});

test('a character whose second byte is a backslash is left whole', async () => {
  const options = { env: { PGCLIENTENCODING: 'SJIS' }, encoding: 'buffer' };
  const { stdout } = await run(['-X', '-P', 'format=jsonl', '-c', 'select chr(34920) as a'], options);
  expect(JSON.parse(new TextDecoder('shift_jis').decode(stdout))).toEqual({ a: '表' });
});

test.each(['json', 'jsonl', 'markdown', 'spreadsheet'])('%s is the same in parts as whole', async (format) => {
  const queries = [0, 1, 4, 5].map((count) => `select generate_series(1, ${count}) as n;`).join('\n');
  const [whole, inParts] = (await printed(format, `${queries}\n\\echo ===\n\\set FETCH_COUNT 2\n${queries}`)).split(
    '===\n',
  );
  expect(whole).toContain('5');
  expect(inParts).toBe(whole);
});

test('no rows are an empty array, and no columns an empty object', async () => {
  expect(await printed('json', 'select 1 where false; select;')).toBe('[]\n[\n  {}\n]\n');
});

test('text cannot break out of a Markdown cell', async () => {
  expect(await printed('markdown', `select 1 as row_id, E'a|b\\\\|\\n<i>*_x_* [l](u) &' as "h|";`)).toBe(
    '| row_id | h\\| |\n| --: | --- |\n| 1 | a\\|b\\\\\\|<br>&lt;i&gt;\\*\\_x\\_\\* \\[l\\](u) &amp; |\n\n',
  );
});

test('a spreadsheet gets a mark, CRLF, and formulas as text', async () => {
  const query = `select '=1+1' as "@a", -5 as b, '-5' as c, ' +x' as d, 'a;"b' as e, null as f;`;
  const { stdout } = await run(['-X', '-P', 'format=spreadsheet', '-c', query], { encoding: 'buffer' });
  expect(Buffer.from(stdout).toString()).toBe(`\ufeff"'@a",b,c,d,e,f\r\n"'=1+1",-5,"'-5","' +x","a;""b",\r\n`);
});
