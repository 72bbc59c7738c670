import fs from 'node:fs';
import os from 'node:os';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { CHUNK_SIZE, DumpFile } from '../../../../plugins/script/restore/dump/file.ts';
import { DumpReader } from '../../../../plugins/script/restore/dump/reader.ts';
import { Schedule } from '../../../../plugins/script/restore/schedule.ts';

const folder = fs.mkdtempSync(`${os.tmpdir()}/tusq-dump-`);
afterAll(() => fs.rmSync(folder, { recursive: true }));

/** Each statement's text, and after a COPY its data. */
async function split(text) {
  fs.writeFileSync(`${folder}/dump`, text);
  const file = new DumpFile(fs.openSync(`${folder}/dump`, 'r'), 'dump', { requested: false });
  const reader = new DumpReader(file, { start: 0, end: file.size });
  const parts = [];
  for (let item = await reader.next(); item; item = await reader.next()) {
    if (item.sql) parts.push(item.sql);
    if (item.data) parts.push(text.slice(item.data.start, item.data.end));
  }
  file.close();
  return parts;
}

const TOKENS = [
  ...[`';''\n--'`, `'\\'`, `E'\\';'`, `e'a''\\';'`, `";"""`, `$$;'$$`, `$a$ $$; $a$`],
  ...['a$b$', '$1', `/* ; /* ' */ ; */`, `-- ; '\n`, '(a; b)', `type'\\'`, '1 - 2'],
];
const plain = fc.array(fc.constantFrom(...TOKENS)).map((tokens) => [`select ${tokens.join(' ')};`]);
const copy = fc
  .array(fc.constantFrom('\n', '\\\\.\n', '\\.x\n', "a';\n", '\\N\n'))
  .map((rows) => ['COPY public.t (a) FROM stdin;', rows.join('')]);

test('statements and data are found wherever the chunks end', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(plain, copy)), fc.nat(80), async (statements, shift) => {
      const texts = statements.map(([sql, data]) => (data === undefined ? sql : `${sql}\n${data}\\.`));
      const text = `${' '.repeat(CHUNK_SIZE - shift)}${texts.join('\n-- a comment;\n')}\n`;
      expect(await split(text)).toEqual(statements.flat());
    }),
    { seed: 18, numRuns: 150 },
  ));

test('the end of COPY data is found across the end of a chunk', async () => {
  for (let length = CHUNK_SIZE - 10; length < CHUNK_SIZE + 3; length += 1) {
    const data = `${'x'.repeat(length)}\r\n`;
    const parts = await split(`COPY t FROM stdin;\r\n${data}\\.\r\nselect 1;`);
    expect([parts[1].length, parts[2]]).toEqual([data.length, 'select 1;']);
  }
});

const things = fc.subarray(['a', 'b', 'c', 'd', 'e'], { maxLength: 2 });
const claims = fc.record({ exclusive: things, shared: things, size: fc.nat(9) });
const excludes = (one, other) => one.exclusive.some((thing) => [...other.exclusive, ...other.shared].includes(thing));

test('all work runs, and none starts before earlier work that it clashes with has ended', () => {
  fc.assert(
    fc.property(fc.array(claims), fc.infiniteStream(fc.nat()), (works, choices) => {
      const schedule = new Schedule([...works.keys()], (index) => works[index]);
      const unfinished = new Set(works.keys());
      const running = [];
      while (unfinished.size > 0) {
        for (let job = schedule.take(); job; job = schedule.take()) {
          const earlier = [...unfinished].filter((index) => index < job.work).map((index) => works[index]);
          const own = works[job.work];
          expect(earlier.filter((other) => excludes(own, other) || excludes(other, own))).toEqual([]);
          running.push(job);
        }
        expect(running).not.toEqual([]);
        const [ended] = running.splice(choices.next().value % running.length, 1);
        unfinished.delete(ended.work);
        schedule.finish(ended);
      }
    }),
    { seed: 18 },
  );
});

test('the biggest work goes first', () => {
  const schedule = new Schedule([2, 9, 4], (size) => ({ exclusive: [], shared: [], size }));
  expect([schedule.take(), schedule.take(), schedule.take()].map((job) => job.work)).toEqual([9, 4, 2]);
});
