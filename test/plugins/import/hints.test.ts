import fc from 'fast-check';
import { expect, test } from 'vitest';
import { optionsIn, useImporting } from './importing.ts';

const { importEach } = useImporting();

const MOST_ANSWERS = 8;
const WORDS = ['', '', 'id', 'name', 'Oak', 'two words', 'Total', '# note', 'n/a', 'é'];
const FIGURES = ['1', '27', '2021', '1.250', '"1,250"', '3,5', '01/02/03', '2020-01-31', '$4.50', '(3)'];
const QUOTES = ['"', '""', '"a', 'b"', '"a" b', '"x\ny"', '\\"', '\\N', '\\n', 'c\\'];

const cell = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...WORDS) },
  { weight: 3, arbitrary: fc.constantFrom(...FIGURES) },
  { weight: 1, arbitrary: fc.constantFrom(...QUOTES) },
);

const messyFiles = fc.integer({ min: 1, max: 4 }).chain((width) => {
  const even = fc.array(cell, { minLength: width, maxLength: width });
  const rows = fc.array(fc.oneof(even, even, even, fc.array(cell, { maxLength: 5 })), { minLength: 1, maxLength: 7 });
  const names = ['a', 'b', 'c', 'd'].slice(0, width);
  return fc
    .tuple(rows, fc.nat(3), fc.constantFrom(',', ';', '\t', ' '), fc.constantFrom('utf8', 'utf8', 'latin1'))
    .map(([rows, headerAt, delimiter, encoding]) => {
      const lines = rows.toSpliced(headerAt, 0, names).map((cells) => `${cells.join(delimiter)}\n`);
      return Buffer.from(lines.join(''), encoding);
    });
});

test('whatever a file is refused for, following the hints gets it in', { timeout: 120_000 }, async () => {
  let refused = fc
    .sample(messyFiles, { seed: 15, numRuns: 250 })
    .map((content, index) => ({ name: `f${index}`, content, flags: '' }));
  for (let round = 0; refused.length > 0; round += 1) {
    const printed = await importEach(refused);
    refused = refused.flatMap((job, index) => {
      // Without a table, the last thing printed is the null that stands for its columns.
      if (!printed[index].startsWith(job.name) || !printed[index].endsWith('\nNULL')) return [];
      const story = `${JSON.stringify(job.content.toString())} ${job.flags}\n${printed[index]}`;
      const options = optionsIn(printed[index]);
      expect.soft(options, story).toBeDefined();
      expect.soft(round, story).toBeLessThan(MOST_ANSWERS);
      if (!options || round === MOST_ANSWERS) return [];
      return [{ ...job, flags: `${job.flags} ${options[(index + round) % options.length]}` }];
    });
    expect.soft(printed.filter((text) => /^\\import:|exclude each other|plugin/m.test(text))).toEqual([]);
    if (round === 0) expect(refused.length).toBeGreaterThan(50);
  }
});
