import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { linkOnly, saying, writePlugin } from '../../support/plugins.ts';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();
const { run, script, write, read, sql, home } = workspace;
const plugin = (name, source, manifest?) => writePlugin(workspace, name, source, manifest);
const command = (body) => `export default { title: 'T', commands: [{ name: 'bad', summary: 'S', ${body} }] };`;

test('a start loads no plugin, and none of the heavy libraries', async () => {
  const announce = "import fs from 'node:fs'; fs.appendFileSync(process.env.HOME + '/loads', 'x');";
  linkOnly(workspace, ...Array.from({ length: 10 }, (_, n) => plugin(`p${n}`, announce + saying(`p${n}`, n))));
  await run(['-c', 'select 1']);
  write('loads', '');
  const spy = write('spy.cjs', "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));");
  const env = { NODE_OPTIONS: `--require ${spy}` };

  const plain = await run(['-Atc', 'select 1'], { env });
  expect(plain.stdout).toBe('1\n');
  expect(plain.stderr).not.toContain('node_modules');
  expect(read('loads')).toBe('');

  expect((await run(['-c', '\\p7'])).stdout).toBe('7\n');
  expect(read('loads')).toBe('x');
  write('p3/index.js', announce + saying('p3', 'changed'));
  await run(['-c', 'select 1']);
  expect(read('loads')).toBe('xx');

  // The spy does see what is loaded.
  expect((await run(['-c', '\\p7'], { env })).stderr).toContain('p7/index.js');
});

test('the index follows changes to any module of a linked plugin, and survives damage', async () => {
  write('moving/lib/inner.js', saying('before', 'one'));
  linkOnly(workspace, plugin('moving', "export { default } from './lib/inner.js';"));
  expect(await script('\\before')).toBe('one\n');
  write('moving/lib/inner.js', saying('after', 'two'));
  expect(await script('\\after\n\\before')).toBe('two\ninvalid command \\before\n');
  write('.local/share/tusq/index.json', '{"node"');
  expect(await script('\\after')).toBe('two\n');
  fs.rmSync(`${home}/moving`, { recursive: true });
  expect(await script('\\echo fine')).toMatch(/plugin "moving" is left out: .*package.json is missing\nfine\n$/);
});

test.each([
  ['bad syntax', 'export default {', {}, 'loading it failed: Unexpected end of input'],
  ['a missing import', "import 'nowhere';", {}, "loading it failed: Cannot find package 'nowhere'"],
  ['an exit', 'console.log("bye"); process.exit(0);', {}, 'it ended the process while it was loading'],
  ['top-level await', 'await 1;', {}, 'loading it failed: a plugin cannot use top-level await'],
  ['no export', '', {}, 'its default export is not a plugin with a title'],
  ['no run', command(''), {}, 'commands.0.run is missing'],
  [
    'another API',
    '',
    { tusq: { apiVersion: 2 } },
    'it is written for version 2 of the plugin API, and this tusq has version 1',
  ],
  ['no API version', '', { tusq: undefined }, 'its package.json lacks "tusq": { "apiVersion": 1 }'],
])('a plugin with %s gives one message, and the others work', async (_, source, manifest, problem) => {
  linkOnly(workspace, plugin('broken', source, manifest), plugin('good', saying('good', 'works')));
  const { stdout, stderr, exitCode } = await run(['-c', '\\good']);
  expect(stderr).toContain(`tusq: warning: plugin "broken" is left out: ${problem}`);
  expect([stdout, stderr.split('\n').length, exitCode]).toEqual(['works\n', 2, 0]);
});

test('CommonJS, a scope and an export map all work', async () => {
  const source = saying('old', 'works').replace('export default', 'module.exports =');
  const manifest = { name: '@acme/tusq-plugin-old', type: 'commonjs', main: undefined, exports: './index.js' };
  linkOnly(workspace, plugin('old', source, manifest));
  expect(await script('\\old\n\\plugins', '--csv')).toMatch(/^works\n.*\nold,1.0.0,installed,\\old\n$/s);
});

test.each([
  ['at once', "run() { throw new Error('oops'); }", '\\bad: oops (at ~/thrower/index.js:1)'],
  [
    'from a timer',
    "run: () => new Promise((done) => setTimeout(() => { done(); throw new Error('oops'); }))",
    'the background: oops (at ~/thrower/index.js:1)',
  ],
  [
    'in a forgotten promise',
    "async run({ database }) { Promise.reject('oops'); await database.query('select'); }",
    'the background: oops',
  ],
])('a plugin that throws %s is named, and the transaction goes on', async (_, body, message) => {
  linkOnly(workspace, plugin('thrower', command(body)));
  await sql('drop table if exists kept');
  const printed = await script('begin; create table kept as select 1 as n;\n\\bad\ncommit;', '-q');
  expect(printed.replace(home, '~')).toBe(`plugin "thrower" failed in ${message}\n`);
  expect(await sql('table kept')).toEqual([{ n: 1 }]);
});

test('a clash is reported and the first plugin keeps the name, unless the second replaces it', async () => {
  linkOnly(workspace, plugin('rival', saying('echo', 'mine')));
  expect(await script('\\echo theirs')).toBe(
    'tusq: warning: plugin "rival": \\echo is left to plugin "script", which has it already\ntheirs\n',
  );
  plugin('rival', saying('echo', 'mine', 'replaces: true,'));
  expect(await script('\\echo')).toBe('mine\n');
});

test('\\restrict blocks the commands of plugins', async () => {
  linkOnly(workspace, plugin('good', saying('good', 'works')));
  expect(await script('\\restrict k\n\\good\n\\unrestrict k\n\\good')).toBe(
    'backslash commands are restricted; only \\unrestrict is allowed\nworks\n',
  );
});

describe('switching a plugin off', () => {
  const { run, bash, write } = useWorkspace();
  const commands = async () => (await run(['-c', '\\?'])).stdout.match(/^ {2}\\[^\s,[]+/gm).map((name) => name.trim());

  test('removes its commands and subcommands, and nothing else', async () => {
    const before = await commands();
    write('.tusqrc', 'plugins: { disabled: [large-objects] }');
    expect(await commands()).toEqual(before.filter((name) => !/^\\(lo_|dl$)/.test(name)));
    expect(before.filter((name) => name.startsWith('\\lo_'))).toHaveLength(4);
    expect(await bash("tusq -At -c '\\lo_list' -c 'select 1'")).toBe('invalid command \\lo_list\n1\n');
    expect(await bash('tusq lo')).toContain('database "lo" does not exist');
    expect(await bash('tusq plugins --format csv')).toContain('large-objects,,built-in,switched off\n');
    expect((await run(['-X', '-c', '\\lo_list'])).exitCode).toBe(0);
  });

  test('of a name that no plugin has gives a warning', async () => {
    write('.tusqrc', 'plugins: { disabled: [shel] }');
    expect(await bash('tusq -Atc "select 1"')).toMatch(/\.tusqrc: plugins.disabled: no plugin is named "shel"\n1\n$/);
  });
});
