import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, write } = useWorkspace();
const script = (input) => bash('tusq -At', { input });
write(
  '.tusqrc',
  `queries:
  pair: { sql: "select $1::text, $2::int, '$3';", args: [word, number], summary: Two values. }
  sly: select 1 \\! touch ran`,
);

test('values are bound, never read as SQL', async () => {
  expect(await script("\\set v '''; drop table t; --'\n\\run pair :v 2;")).toBe("'; drop table t; --|2|$3\n");
});

test('a query cannot hold a backslash command', async () => {
  expect(await script('\\run sly\n\\! ls')).toMatch(/^ERROR: {2}syntax error at or near "\\".*\^\n$/s);
});

test('a wrong name or number of values is explained', async () => {
  expect(await script('\\run pair a\n\\run nope')).toBe(
    '\\run: "pair" takes 2 arguments (WORD NUMBER), but got 1\n\\run: no query is named "nope"\n\\queries lists them.\n',
  );
});

test('\\queries lists them, and + adds the SQL', async () => {
  expect(await script('\\queries')).toBe('pair|WORD NUMBER|Two values.\nsly||\n');
  expect(await script('\\queries+')).toContain('sly|||select 1');
});
