import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, read, script, write } = useWorkspace();

test('\\set, \\unset and the echoes', async () => {
  const output = await script(String.raw`\set a 1 '2 3'
\echo -n :a '-n' ''
\qecho '-n' x
\unset a
\warn :a
\set 'a b'
\unset`);
  expect(output).toBe('12 3 -n -n x\n:a\ninvalid variable name: "a b"\n\\unset: missing required argument\n');
  expect(await script('\\set zz 1\n\\set')).toMatch(/^AUTOCOMMIT = 'on'\n[^]*\nzz = '1'\n$/);
});

test('\\prompt reads standard input', async () => {
  write('ask.sql', "\\prompt 'Name: ' who\n\\echo hello :who\n\\prompt more");
  expect(await bash('echo Ada | tusq -X -f ask.sql')).toBe(
    'Name: hello Ada\ntusq:ask.sql:3: error: \\prompt: could not read value for variable\n',
  );
});

test('conditionals take one branch, and evaluate nothing in the others', async () => {
  const output = await script(
    String.raw`select
\if false
  ( nonsense; \echo ${'`touch ran`'}
  \if true \echo no \else \echo no \endif
\elif :{?VERSION}
  1
\elif ${'`touch ran`'}
  2
\else
  3
\endif
;
\! ls ran 2>/dev/null
\if perhaps \echo no \else \echo otherwise \else
\endif \endif
\if true`,
    '-At',
  );
  expect(output).toBe(String.raw`1
unrecognized value "perhaps" for "\if expression": Boolean expected
otherwise
\else: cannot occur after \else
\endif: no matching \if
reached EOF without finding closing \endif(s)
`);
});

test('\\i starts from the working directory and \\ir from the script; \\q leaves only its own', async () => {
  write('lib/main.sql', '\\ir parts/one.sql\n\\include top.sql\n\\echo back');
  write('lib/parts/one.sql', 'nope\n\\quit\n\\echo never');
  write('top.sql', '\\echo top');
  expect(await bash('tusq -X -v VERBOSITY=sqlstate -f lib/main.sql')).toBe(
    'tusq:lib/parts/one.sql:2: ERROR:  42601\ntop\nback\n',
  );
});

test('\\o takes results and \\qecho, and keeps the old target if the new cannot be opened', async () => {
  const output = await script(
    '\\o out\nselect 1;\n\\o no/such\n\\qecho 2\n\\echo 3\n\\out |tr 4 x\nselect 4;\n\\o\n\\qecho 5',
    '-At',
  );
  expect([output, read('out')]).toEqual(['no/such: No such file or directory\n3\nx\n5\n', '1\n2\n']);
});

test('\\restrict refuses every other command, and does not evaluate the key that ends it', async () => {
  const output = await script(
    '\\set k key\n\\restrict key\n\\echo a\n\\unrestrict :k\n\\unrestrict `echo key`\n\\unrestrict key\n\\echo b',
  );
  expect(output).toBe(
    'backslash commands are restricted; only \\unrestrict is allowed\n\\unrestrict: wrong key\n\\unrestrict: wrong key\nb\n',
  );
});

test('the key of \\unrestrict is the rest of the line, as it stands', async () => {
  expect(await script("\\restrict k\n\\unrestrict k x\n\\unrestrict 'k'\n\\unrestrict k; \r\n\\echo free")).toBe(
    '\\unrestrict: wrong key\n\\unrestrict: wrong key\nfree\n',
  );
});
