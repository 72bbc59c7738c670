import fs from 'node:fs';
import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, home } = useWorkspace();

// About 60 MB, which is past what is kept in memory. The widest value comes last.
const rows = (last = "'wider'") =>
  `select case when n < 60000 then 'a' else ${last} end as x, repeat(md5(n::text), 32) as y from generate_series(1, 60000) n`;

test('a spooled result takes its widths from all its rows, and leaves no file', async () => {
  fs.mkdirSync(`${home}/spool`);
  expect(await bash(`TMPDIR=spool tusq -Xt -c "${rows()}" | cut -c 1-9 | uniq -c; ls spool`)).toBe(
    '  59999  a     | \n      1  wider | \n      1 \n',
  );
});

test('every byte of a spooled result is right', async () => {
  const [printed, copied] = (
    await bash(`tusq -Xt --csv -c "${rows()}" | md5sum; tusq -X -c "copy (${rows()}) to stdout csv" | md5sum`)
  ).split('\n');
  expect(printed).toBe(copied);
});

test('an error at the end of a spooled result prints no rows', async () => {
  expect(await bash(`tusq -X -c "${rows('(1 / (n - 60000))::text')}"`)).toBe('ERROR:  division by zero\n');
});

test('a spool that cannot be written is a clear error, and the session goes on', async () => {
  const output = await bash(`trap '' XFSZ; ulimit -f 1000; tusq -XAt -c "${rows()}" -c 'select 1'`);
  expect(output).toMatch(/^could not keep the result in a temporary file in "\/tmp": File too large\n.*TMPDIR.*\n1\n$/);
});

test.each([
  ['a table', '', 3 * 600_000_003 - 1 + '(1 row)\n\n'.length],
  ['a record', '-x', 2 * 600_000_005 + 1],
])('a field of 600 MB prints in %s', async (_, flags, size) => {
  const printed = await bash(`tusq -X ${flags} -c "select repeat(repeat('x', 1000), 600000) as a" | wc -c`);
  expect(Number(printed)).toBe(size);
});

test.each(['--csv', '-A', '-Ax', '-At -0', '-A -P title=T -P null=-'])(
  'formatting %s while the rows arrive changes nothing',
  async (flags) => {
    const digest = (count, setting) =>
      `tusq -X ${flags} ${setting} -c "select n, nullif(n % 3, 0) from generate_series(1, ${count}) n" | md5sum`;
    const digests = (setting) => bash([4096, 9000].map((count) => digest(count, setting)).join(';'));
    expect(await digests('')).toBe(await digests('-v SHOW_ALL_RESULTS=off'));
  },
);

test('text that was formatted early is dropped on an error, and its file is not touched', async () => {
  const script = `select 1 / (9000 - n) from generate_series(1, 9000) n \\\\g (format=csv) never`;
  expect(await bash(`echo "${script}" | tusq -X; ls never 2>/dev/null`)).toBe('ERROR:  division by zero\n');
});
