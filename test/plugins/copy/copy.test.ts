import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { Failure } from 'tusq/kit';
import { parseCopyLine, statementFor } from '../../../plugins/copy/parse.ts';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, read, script, sql, write } = useWorkspace();
beforeEach(() => sql('drop table if exists t; create table t (a int, b text)'));

describe('the line', () => {
  test.each([
    ["s.\"a b\"(x,y) FROM 'it''s' csv", 'COPY  s."a b" ( x,y ) FROM STDIN csv', { kind: 'file', path: "it's" }],
    [
      "(select ')', e'\\')' from f(1)) to pstdout",
      "COPY  ( select ')' , e'\\')' from f ( 1 ) ) TO STDOUT ",
      { kind: 'standard' },
    ],
    ["binary t to program 'a b';", 'COPY binary t TO STDOUT ;', { kind: 'program', command: 'a b' }],
  ])('%s', (text, statement, endpoint) => {
    const line = parseCopyLine(text, true);
    expect([statementFor(line), line.endpoint]).toEqual([statement, endpoint]);
  });

  test('is parsed or refused, whatever it holds', () => {
    const word = fc.constantFrom(...`'"().,;\\ é`, 'e', 't', ' from ', ' to ', 'program ', 'stdin', 'binary ');
    const property = fc.property(fc.array(word, { maxLength: 20 }), fc.boolean(), (words, standardStrings) => {
      try {
        return /^COPY .* (FROM STDIN|TO STDOUT) /.test(statementFor(parseCopyLine(words.join(''), standardStrings)));
      } catch (error) {
        return error instanceof Failure;
      }
    });
    fc.assert(property, { seed: 6, numRuns: 10_000 });
  });
});

test('files, programs and the standard streams, both ways', async () => {
  write(
    'copy.sql',
    String.raw`\copy t from stdin
1	inline
\.
\copy t from pstdin csv
\copy t from program 'echo 3,program' csv
\copy t to 'all of.bin' (format binary)
\copy t from 'all of.bin' (format binary)
\copy (select distinct b from t order by 1) to program 'tr a-z A-Z'
\copy (select count(*) from t) to stdout`,
  );
  expect(await bash('echo 2,piped | tusq -Xq -f copy.sql')).toBe('INLINE\nPIPED\nPROGRAM\n6\n');
});

test('a program that fails loads nothing', async () => {
  const output = await script("\\copy t from program 'echo 1,a; exit 3' csv\n\\echo :SHELL_EXIT_CODE");
  expect(output).toMatch(/^echo 1,a; exit 3: child process exited with exit code 3\n[^]*\n3\n$/);
  expect(await sql('table t')).toEqual([]);
});

test('an endless program is stopped when the server refuses its rows', async () => {
  expect(await script("\\copy t from program 'yes 2>/dev/null'")).toContain(
    'invalid input syntax for type integer: "y"',
  );
});

test.each([
  ['UTF-8', Buffer.from('\ufeff1,Zoë\n')],
  ['UTF-16LE', Buffer.from('\ufeff1,Zoë\n', 'utf16le')],
  ['UTF-16BE', Buffer.from('\ufeff1,Zoë\n', 'utf16le').swap16()],
])('a byte-order mark for %s is not data, in any client encoding', async (_, content) => {
  write('marked.csv', content);
  await script(
    '\\copy t from marked.csv csv\nset client_encoding = latin1;\n\\copy t from marked.csv with (format csv)\n\\copy t from marked.csv csv',
  );
  expect(await sql('table t')).toEqual(Array(3).fill({ a: 1, b: 'Zoë' }));
});

test('good data is passed through untouched', async () => {
  const content = '1,"\ufeff;\r\n\\.\n"\n2,a;b;c\n';
  write('in.csv', content);
  expect(await script('\\copy t from in.csv csv\n\\copy t to out.csv csv')).toBe('COPY 2\nCOPY 2\n');
  expect(read('out.csv')).toBe(content);
});

test.each([
  ['1;a,b\n2;c\n', 'csv', "separated by semicolons. Use the option (DELIMITER ';')."],
  ['1\ta\n', '(format csv)', "separated by tabs. Use the option (DELIMITER E'\\t')."],
  ['1,a\n', '', 'separated by commas. Use the option (FORMAT csv).'],
  [
    Buffer.from('1,Zoë!\n', 'latin1'),
    'csv',
    "not in UTF-8. Name its encoding with the ENCODING option: ENCODING 'WIN1252'",
  ],
  [Buffer.from('1,a\n', 'utf16le'), 'csv', 'in UTF-16LE without a byte-order mark'],
  ['1,a\nx,b;c\n', 'csv', undefined],
])('the hint for %j as %s', async (content, options, hint) => {
  write('data', content);
  const output = await script(`\\copy t from data ${options}`);
  expect(output).toMatch(/^ERROR: /);
  if (hint) expect(output).toContain(hint);
  else expect(output).not.toContain('HINT');
});

test('a file is opened and reported by its tidied name', async () => {
  const output = await script("\\copy (select 1) to 'absent/../tidy/'\n\\copy t from './absent//x'", '-q');
  expect([output, read('tidy')]).toEqual(['absent/x: No such file or directory\n', '1\n']);
});
