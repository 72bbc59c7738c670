import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonTable } from '../../../plugins/import/file/json-table.ts';
import { useWorkspace } from '../../support/workspace.ts';

const { script, write } = useWorkspace();

/** Imports each text into a table of its own, and gives the table's rows or the error. */
async function imported(texts: string[], flags = '', before = '') {
  const steps = texts.map((text, at) => {
    write(`${at}.json`, text);
    return `begin; ${before};\n\\import ${at}.json t ${flags}\nselect to_regclass('t') is not null as made \\gset
      \\if :made \\\\ table t; \\endif\nrollback;\n\\echo ===\n`;
  });
  const printed = await script(steps.join(''), '-qAt');
  return printed.split('===\n', texts.length).map((text) => text.trim());
}

test('the same rows, however they are laid out, with their numbers exact', async () => {
  const first = '{"id":9007199254740993,"price":1.10,"tags":[{"k":"}]"}]}';
  const second = '{"price":0.1234567890123456789,"id":2}';
  const spread = (text) => text.replace(/(?<=[{,:])(?=["\d[])/g, '\r\n\t');
  const layouts = [
    `[${first},${second}]`,
    `[${first},\n${second}]\n`,
    `\ufeff[\n  ${spread(first)},\n  ${spread(second)}\n]\n`,
    `${first}${second}`,
    `${spread(first)}\n${spread(second)}`,
    `[${first}]\n[]\n[${second}]`,
    `\x1e${first}\n\x1e${second}\n`,
    `{"data":[${first},\n${second}]}`,
    `{\n  "data" : [\n${spread(first)},${second}\n  ]\n}`,
  ];
  const rows = '9007199254740993|1.10|[{"k": "}]"}]\n2|0.1234567890123456789|';
  expect(await imported(layouts)).toEqual(layouts.map(() => rows));
});

test('an object with rows beside other keys is asked about, and each answer loads it', async () => {
  const page = '{"count":2,\n"results":[{"id":1},{"id":2}],"more":{"hits":[{"id":3}]}}';
  expect((await imported([page]))[0]).toContain('Use --key=results for those rows, or --format=jsonl for one row.');
  const told = '.json: left out what stands beside the rows, such as "count", ';
  expect(await imported([page], '--key=results')).toEqual([`0${told}"more"\n1\n2`]);
  expect(await imported([page, `${page}\n${page}`], '--key=more.hits')).toEqual([
    `0${told}"results"\n3`,
    `1${told}"results"\n3\n3`,
  ]);
  expect((await imported([page], '--key=count'))[0]).toContain('there is no array under the key "count"');
  const oneRow = '2|[{"id": 1}, {"id": 2}]|{"hits": [{"id": 3}]}';
  expect(await imported([page], '--format=jsonl')).toEqual([oneRow]);
  expect(await imported([page], '', 'create table t (count int, results jsonb, more jsonb)')).toEqual([oneRow]);
});

test('an object on one line is a row of JSON Lines, unless the table is one for the rows inside it', async () => {
  const warning = "the file's one line is read as one row (--key=items takes the rows inside it)";
  const [order, bare] = ['{"id":1,"items":[{"n":2}]}\r\n\n', '\n{"items":[{"n":2}]}'];
  expect(await imported([order, bare])).toEqual([`0.json: ${warning}\n1|[{"n": 2}]`, `1.json: ${warning}\n[{"n": 2}]`]);
  expect(await imported([bare], '', 'create table t (n int)')).toEqual(['2']);
});

test('a list of plain values is one column', async () => {
  const many = Array.from({ length: 2500 }, (_, at) => at);
  const lists = ['[1.10, null,\n-3]', '["007","a]"]', JSON.stringify(many)];
  expect(await imported(lists)).toEqual(['1.10\n\n-3', '007\na]', many.join('\n')]);
  expect(await imported(['{"tags":["a","b"]}'], '--key=tags', 'create table t (tags text)')).toEqual(['a\nb']);
});

test('an array of arrays has its names in the first, or is asked about', async () => {
  const named = '[["name","size"],\n["a",1.10],\n["b",null]]';
  const [loaded, bare, uneven, cut] = await imported([named, '[[1,2],[3,4]]', '[["a"],\n[1,2]]', '[["a"],[1]']);
  expect(loaded).toBe('a|1.10\nb|');
  expect(bare).toContain('--no-header');
  expect(uneven).toContain("line 2: the row's length is 2");
  expect(cut).toContain('expected the array of a row, or the end of the table');
  expect(await imported(['[[1,2],[3,4]]'], '--no-header')).toEqual(['1|2\n3|4']);
});

test('what is cut short or is no object is refused by its line', async () => {
  const errors = {
    '[\n{"a":1},\n{"a":2},\n': 'line 1: not valid JSON (the array that starts here is never closed)',
    '[\n{"a":1},\n{"a":\n"x': 'line 3: not valid JSON (what starts here is never closed)',
    '{"rows":[{"a":1}]': 'line 1: not valid JSON',
    '[\r{"a":1},\r{"a":01}]': 'line 3: not valid JSON',
    '[{"a":1},\nnull]': 'line 2: expected a JSON object, but found "null"',
    '[1,\n{"a":1}]': 'line 2: expected a plain value or the end of the list, but found "{"',
    '[1,\ntwo]': 'line 2: not valid JSON',
    '[{"a":1}]]': 'line 1: expected a JSON object, but found "]"',
  };
  expect(await imported(Object.keys(errors))).toEqual(
    Object.values(errors).map((text) => expect.stringContaining(text)),
  );
});

test('an array on one line may be longer than a row may', async () => {
  const row = JSON.stringify({ text: 'x'.repeat(10_000) });
  write('long.json', `{"rows":[${Array(3300).fill(row).join(',')}]}`);
  expect(await script('\\import long.json --dry-run')).toContain('3300 rows would be loaded');
});

test('any objects come out as written, with their lines, wherever the text is cut', async () => {
  const key = fc.oneof(fc.constantFrom('a', 'b'), fc.string({ unit: 'binary', maxLength: 3 }));
  const objects = fc.array(fc.dictionary(key, fc.jsonValue({ maxDepth: 2 }), { maxKeys: 3 }), { maxLength: 8 });
  const layout = fc.constantFrom(
    ['[', ',', ']'],
    ['', '\n', ''],
    ['', '', ''],
    ['{"z":"[{",\n"k": [\n', ' ,\n', '],"y":1}'],
  );
  const property = fc.asyncProperty(
    objects,
    layout,
    fc.nat(2),
    fc.integer({ min: 1, max: 60 }),
    async (all, [open, between, close], indent, size) => {
      const texts = all.map((object) => JSON.stringify(object, null, indent));
      const text = open + texts.join(between) + close;
      async function* pieces() {
        for (let at = 0; at < text.length; at += size) yield text.slice(at, at + size);
      }
      const table = new JsonTable(pieces, { key: open.startsWith('{') ? 'k' : undefined });
      const found = [];
      for await (const rows of table.rows()) found.push(...rows);
      const members = found.map(({ cells }) =>
        cells.flatMap((cell, at) => (cell ? [[table.headings[at], JSON.parse(cell)]] : [])),
      );
      const written = texts.map((one) => Object.entries(JSON.parse(one)).filter(([, value]) => value !== null));
      expect(members.map((entries) => new Map(entries))).toEqual(written.map((entries) => new Map(entries)));
      const lineOf = (at) =>
        (
          open +
          texts
            .slice(0, at)
            .map((one) => one + between)
            .join('')
        ).split('\n').length;
      expect(found.map(({ line }) => line)).toEqual(texts.map((_, at) => lineOf(at)));
    },
  );
  await fc.assert(property, { seed: 15, numRuns: 400 });
});
