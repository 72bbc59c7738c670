import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { linkOnly, writePlugin } from '../../support/plugins.ts';
import { executable, useWorkspace } from '../../support/workspace.ts';

const { run, bash, write, sql, home } = useWorkspace();

beforeAll(async () => {
  fs.symlinkSync(executable, `${home}/psql`);
  await sql('create table pets (id int)');
});

test('query - reads standard input as it stands', async () => {
  const input = "\ufeff-- a comment\nselect $1 || ':x\r\né' as a;\n";
  const { stdout } = await run(['query', '-', '--param', '1', '--format', 'jsonl'], { input });
  expect(stdout).toBe('{"a":"1:x\\r\\né"}\n');
  expect(await run(['query', '-'], { input: 'select 1/0' })).toMatchObject({ exitCode: 1 });
  expect(await bash('yes | tusq query -')).toContain('standard input holds more than 256 MB');
});

test('a value that is joined to its flag may look like a flag', async () => {
  const params = ['--param=-t', '--param=--format', '--param=--help', '--param=--', '--param=-x=1'];
  const { stdout } = await run(['query', ...params, '-t', '--format=csv', 'select $1, $2, $3, $4, $5']);
  expect(stdout).toBe('-t,--format,--help,--,-x=1\n');
});

describe('a format for programs', () => {
  test.each([
    ['json', '[\n  {"id":1}\n]\n'],
    ['jsonl', '{"id":1}\n'],
    ['csv', 'id\n1\n'],
  ])('%s comes without command tags', async (format, printed) => {
    const insert = 'insert into pets values (1) returning id';
    write('add.sql', `begin; ${insert}; commit;`);
    expect(await bash(`tusq query --format ${format} '${insert}'`)).toBe(printed);
    expect(await bash(`tusq run --format ${format} add.sql`)).toBe(printed);
  });

  test('leaves the tags of other formats alone', async () => {
    expect(await bash("tusq query --format aligned 'delete from pets where false'")).toBe('DELETE 0\n');
  });

  test('shows an empty listing as a table, and still explains an object that is missing', async () => {
    expect(await bash('tusq list views --format json; tusq lo list --format json')).toBe('[]\n[]\n');
    for (const line of ['describe nope', 'list extensions nope --verbose'])
      expect(await bash(`tusq ${line} --format json; echo $?`)).toMatch(/^Did not find .*"nope"\.\n1\n$/);
  });
});

describe('hints', () => {
  test.each([
    ["qeury 'select 1'", 'Did you mean "tusq query"?'],
    ['plugin list', 'Did you mean "tusq plugins"?'],
    ['help', 'run "tusq --help"'],
    ["-h $PGHOST query 'select 1'", 'comes before its flags: "tusq query ..."'],
    ["-h $PGHOST query --format csv 'select 1'", 'comes before its flags'],
    ['-h $HOME', 'add --embedded'],
  ])('%s gets one, but not under the name psql', async (line, hint) => {
    expect(await bash(`tusq ${line}`)).toContain(hint);
    expect(await bash(`./psql ${line}`)).not.toMatch(/hint: (?!Try "psql --help")/);
  });

  test('a subcommand without a server gets one', async () => {
    expect(await bash("tusq query -h $HOME 'select 1'")).toContain('add --embedded');
  });

  test.each(['orders', '-d query', '-- query'])('%s names a database, and gets none', async (line) => {
    expect(await bash(`tusq ${line}`)).toMatch(/does not exist\n$/);
  });
});

describe('a broken configuration', () => {
  const env = { TUSQ_CONFIG_DIR: `${home}/broken` };
  beforeAll(() => void write('broken/config.yaml', 'connections: ['));

  test.each([
    ['--version', '(PostgreSQL)'],
    ['--help', 'Usage:'],
    ['query --help', 'USAGE'],
    ['completion bash', 'complete -o'],
  ])('does not stop %s', async (line, printed) => {
    const { stdout, stderr, exitCode } = await run(line.split(' '), { env });
    expect(stdout).toContain(printed);
    expect(stderr).toMatch(/^tusq: warning: .*config\.yaml/);
    expect(exitCode).toBe(0);
  });

  test.each(['-c --help', 'query -- --help'])('stops %s', async (line) => {
    const { stdout, stderr, exitCode } = await run(line.split(' '), { env });
    expect(stderr).toMatch(/^tusq: error: .*config\.yaml/);
    expect([stdout, exitCode]).toEqual(['', 1]);
  });
});

describe("a plugin's subcommand that writes to process.stdout", () => {
  const workspace = useWorkspace();

  test('is not blamed when the reader of the pipe leaves', async () => {
    const source = `const write = () => new Promise((resolve) => process.stdout.write('y\\n', resolve));
      async function run() {
        while (!(await write()));
        await new Promise(setImmediate);
      }
      export default { title: 'T', subcommands: [{ name: 'yes', summary: 'Agree.', connects: false, run }] };`;
    linkOnly(workspace, writePlugin(workspace, 'yes', source));
    expect(await workspace.bash('tusq yes | head -1')).toBe('y\n');
  });
});
