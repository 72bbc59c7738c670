import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { script } = useWorkspace();

test('the shorthands report what they change', async () => {
  expect(await script('\\a\\a\\H\\html\\C Hi;\n\\C\\f ;\n\\t\\t off\n\\T wide\n\\x auto\n\\x'))
    .toBe(`Output format is unaligned.
Output format is aligned.
Output format is html.
Output format is aligned.
Title is "Hi".
Title is unset.
Field separator is ";".
Tuples only is on.
Table attributes are "wide".
Expanded display is used automatically.
Expanded display is off.
`);
});

test('\\pset refuses bad values', async () => {
  expect(
    await script(
      '\\pset format a\n\\pset csv_fieldsep ab\n\\pset linestyle x\n\\pset xheader_width x\n\\pset constructor',
    ),
  ).toBe(String.raw`\pset: ambiguous abbreviation "a" matches both "aligned" and "asciidoc"
\pset: csv_fieldsep must be a single one-byte character
\pset: allowed line styles are ascii, old-ascii, unicode
\pset: allowed xheader_width values are "full" (default), "column", "page", or a number specifying the exact width
\pset: unknown option: constructor
`);
});

test('display_true and display_false apply to Booleans, and are listed only once set', async () => {
  expect(await script('\\pset')).not.toContain('display_');
  const output = await script(
    "\\pset display_true yes\nselect true, false, 't', null::bool;\n\\pset",
    '-qAt -P null=-',
  );
  expect(output).toMatch(/^yes\|f\|t\|-\n[^]*\ndisplay_true +'yes'\nexpanded/);
});

test.each([
  ['full', '-[ RECORD 1 ]+-------------------------------'],
  ['column', '-[ RECORD 1 ]+'],
  ['page', '-[ RECORD 1 ]+-----------'],
  ['20', '-[ RECORD 1 ]+------'],
])('xheader_width %s', async (width, heading) => {
  const output = await script("select repeat('x', 30) as twelve_chars;", `-x -P columns=25 -P xheader_width=${width}`);
  expect(output.split('\n')[0]).toBe(heading);
});

test.each([
  ['aligned', ' n |  t  \n---+-----\n 1 | a,<+\n   | _\n(1 row)\n\n'],
  ['unaligned', 'n|t\n1|a,<\n_\n(1 row)\n'],
  ['csv', 'n,t\n1,"a,<\n_"\n'],
  ['html', '<td align="left">a,&lt;<br />\n_</td>'],
  ['asciidoc', '^l|n ^l|t\n|1 |a,<\n_\n|====\n'],
  ['latex', '1 & a,\\textless{}\\\\\\_ \\\\\n'],
  ['latex-longtable', '\\raggedright{1}\n&\n'],
  ['troff-ms', 'r | l.\n\\fIn\\fP\t\\fIt\\fP\n'],
])('format %s', async (format, expected) => {
  expect(await script("select 1 as n, E'a,<\\n_' as t;", `-P format=${format}`)).toContain(expected);
});

test('wrapped output fits its width', async () => {
  expect(await script("select repeat('日', 6) as t;", '-P format=wrapped -P columns=9')).toBe(
    '    t    \n---------\n 日日日 .\n.日日日\n(1 row)\n\n',
  );
});
