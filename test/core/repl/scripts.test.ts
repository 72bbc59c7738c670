import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';
import { until } from '../../support/until.ts';

const { bash, run, script, write } = useWorkspace();

test('scripts with a byte-order mark are read as the text they hold', async () => {
  const text = '\ufeffcreate temp table t (a text);\r\ncopy t from stdin;\r\nZoë😀\r\n\\.\r\ntable t;\r\n';
  write('8.sql', text);
  write('le.sql', Buffer.from(text, 'utf16le'));
  write('be.sql', Buffer.from(text, 'utf16le').swap16());
  expect(await bash('for f in 8 le be; do tusq -XAtq -f $f.sql; done')).toBe('Zoë😀\n'.repeat(3));
  expect(await bash('PGCLIENTENCODING=LATIN1 tusq -X -f le.sql')).toContain(
    'the script is in UTF-16, which cannot be sent as LATIN1',
  );
});

test('the encoding may change from one line to the next', async () => {
  const input = Buffer.from("set client_encoding = sjis;\nselect length(E'\x95\x5c'), '\x95\x5c';\n", 'latin1');
  const { stdout } = await run(['-XAtq'], { input, encoding: 'latin1' });
  expect(stdout).toBe('1|\x95\x5c\n');
});

test('bytes that are not UTF-8 pass through variables, file names and shell commands', async () => {
  const input = Buffer.from("\\set x caf\xe9\n\\o :x\n\\qecho :x\n\\o\n\\echo `cat :'x'`\n", 'latin1');
  expect((await run(['-X'], { input, encoding: 'latin1' })).stdout).toBe('caf\xe9\n');
});

test('endless includes end in a script error', async () => {
  write('self.sql', '\\i self.sql\n\\i self.sql\n');
  const { stderr, exitCode } = await run(['-X', '-f', 'self.sql']);
  expect([stderr, exitCode]).toEqual(['tusq:self.sql:1: error: scripts are nested more than 500 deep\n', 3]);
});

test('a statement with a zero byte is refused whole', async () => {
  expect(await script('select 1 \0 where false;\nselect 2;\n', '-At')).toBe(
    'the statement holds a zero byte, which cannot be sent\n2\n',
  );
});

test('a custom-format dump is recognised', async () => {
  expect(await bash('echo PGDMP | tusq -X; echo $?')).toMatch(
    /^The input is a PostgreSQL custom-format dump[^]*\n1\n$/,
  );
});

test('the data of a COPY that fails at once is never run as SQL', async () => {
  const output = await script(
    "copy nope from stdin \\; copy nope from stdin;\nselect 'a';\n\\.\nselect 'b';\n\\.\nselect 'c';\n",
    '-At',
  );
  expect(output).toBe('ERROR:  relation "nope" does not exist\nc\n');
});

test('a program can converse with the shell through pipes', async () => {
  const shell = run(['-XAtq'], { stdin: 'pipe' });
  let seen = '';
  shell.stdout.on('data', (chunk) => (seen += chunk));
  shell.stdin.write('create temp table t (a int); begin;\ninsert into t values (7) returning a;\n');
  await until(() => seen === '7\n');
  shell.stdin.end('select 8;\n');
  expect((await shell).stdout).toBe('7\n8\n');
});

test('a statement of 100 MB is sent', async () => {
  const input = `select length('${`${'x'.repeat(99)}\n`.repeat(500_000)}' || '${'y'.repeat(50_000_000)}');`;
  expect(await script(input, '-At')).toBe('100000000\n');
});

test('standard_conforming_strings takes effect from the next line', async () => {
  const output = await script(
    "set escape_string_warning = off; set standard_conforming_strings = off; select 'a\\' as b; -- ';\nselect 'c\\';';",
    '-Atq -v VERBOSITY=sqlstate',
  );
  expect(output).toBe("ERROR:  42601\nc';\n");
});

test('a value that is not whole characters is not quoted', async () => {
  expect(await script("\\set a 'x\\353'\n\\set b '\\377x'\n\\echo :'a' :\"b\"")).toBe(
    'incomplete multibyte character\n:\'a\'invalid multibyte character\n :"b"\n',
  );
});
