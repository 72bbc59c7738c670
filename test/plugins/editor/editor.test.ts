import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { read, script, sql, write } = useWorkspace();

const withEditor = (body, text) => {
  write('editor', `#!/bin/sh\nfor file; do :; done\n${body}\n`, { mode: 0o755 });
  return script(`\\setenv PSQL_EDITOR ./editor\n${text}`, '-Atq');
};

test('\\p, \\w and \\r work on the buffer, or else on the last query', async () => {
  const output = await script('\\p\nselect 1;\nselect 2 \\print \\w typed \\reset \\p \\write |tr 1 x', '-At');
  expect([output, read('typed')]).toEqual([
    'Query buffer is empty.\n1\nselect 2 \nQuery buffer reset (cleared).\nselect 1;\nselect x;\n',
    'select 2 \n',
  ]);
});

test('\\e runs what was saved, and leaves no file', async () => {
  const output = await withEditor(
    'echo "$file" > name; echo "select 2; select" > "$file"',
    'select 1 \\e\n3;\n\\! ls $(cat name) 2>/dev/null',
  );
  expect(output).toBe('2\n3\n');
});

test('\\e does not run the last query again if it was not saved, or if the editor failed', async () => {
  expect(await withEditor('cat "$file"', 'select 1;\n\\e\n\\echo end')).toBe('1\nselect 1;\nend\n');
  expect(await withEditor('echo "select 2;" > "$file"; exit 1', 'select 1 \\e\n;')).toBe('');
});

test('\\e takes a file with any name, and a line', async () => {
  write("it's; here", '');
  expect(await withEditor('echo "$1"; echo "select 4;" > "$file"', "\\e 'it''s; here' 7\n\\e 0")).toBe(
    '+7\n4\ninvalid line number: 0\n',
  );
});

test('\\ef and \\ev edit definitions', async () => {
  await sql(
    "create function f(int) returns int language sql as 'select 10'; create view v with (security_barrier) as select 10 as a",
  );
  const output = await withEditor(
    '[ $# = 2 ] && echo $1; sed s/10/20/ "$file" > new; cat new > "$file"',
    '\\ef f(int) 1\n;\n\\ev v\n;\nselect f(a), a from v;\n\\ef nope\n\\ev pg_class',
  );
  expect(output).toBe('+4\n20|20\nERROR:  function "nope" does not exist\n"pg_catalog.pg_class" is not a view\n');
  expect(await sql("select reloptions from pg_class where relname = 'v'")).toEqual([
    { reloptions: ['security_barrier=true'] },
  ]);
  expect(await withEditor('head -1 "$file"', '\\ef\n\\p')).toBe('CREATE FUNCTION ( )\nNo changes\n');
});

test('\\w and \\e tidy the name of a file, which stays a file', async () => {
  const output = await withEditor('', 'select 1 \\w absent/../|cat \\r\n\\e ./absent//x');
  expect([output, read('|cat')]).toEqual(['absent/x: No such file or directory\n', 'select 1 \n']);
});
