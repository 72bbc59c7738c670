import { expect, test } from 'vitest';
import { linkOnly, writePlugin } from '../../support/plugins.ts';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();
const { run, write, home } = workspace;

/** The source of a plugin whose `\try` has `body` as its second line. */
const trying = (body) => `export default { title: 'T', commands: [{ name: 'try', summary: 'S', async run(shell) {
  ${body}
} }] };`;
const link = (source, manifest?) => linkOnly(workspace, writePlugin(workspace, 'p', source, manifest));
const errors = async (env?) => (await run(['-c', '\\try'], { env })).stderr.replaceAll(home, '~');

test("an error names the innermost line of the plugin's own, not of its dependencies", async () => {
  write('p/node_modules/dep/index.js', "module.exports = () => { throw new Error('oops'); };");
  write('p/my lib (new)/inner.js', "import dep from 'dep';\n\nexport const inner = () => dep();");
  link(`import { inner } from './my lib (new)/inner.js'; ${trying('inner();')}`);
  expect(await errors()).toBe('plugin "p" failed in \\try: oops (at ~/p/my lib (new)/inner.js:3)\n');
});

test.each([
  ['runs', trying('null.x;')],
  ['loads', '\nnull.x;'],
])('TUSQ_DEBUG adds the stack of what is thrown while it %s', async (_, source) => {
  link(source);
  const message = /\(reading 'x'\) \(at ~\/p\/index.js:2\)\n(?!TypeError)/;
  expect(await errors()).toMatch(message);
  expect(await errors({ TUSQ_DEBUG: '1' })).toMatch(/\nTypeError: .*\n {4}at .*index.js:2:\d+/);
  expect(await errors({ TUSQ_DEBUG: '0' })).toMatch(message);
});

test.each([
  ['index.js', 'module', '\nconst = 1;'],
  ['index.js', 'commonjs', '\nconst = 1;'],
  ['index.ts', 'module', '\nconst = 1;'],
  ['index.ts', 'module', 'interface A { a: 1 }\nthrow new Error();'],
])('a fault in %s, a %s, has its line', async (main, type, source) => {
  link('', { main, type });
  write(`p/${main}`, source);
  expect(await errors()).toContain(`(at ~/p/${main}:2)\n`);
});

test('undefined is no parameter, and the session goes on', async () => {
  link(trying("await shell.database.query('select $1::text, $2::text', [null, undefined]);"));
  const { stdout, stderr } = await run(['-At', '-c', '\\try', '-c', 'select 1']);
  const problem = 'parameter $2 is undefined; pass null for NULL';
  expect(stderr).toBe(`plugin "p" failed in \\try: ${problem} (at ${home}/p/index.js:2)\n`);
  expect(stdout).toBe('1\n');
});

test('numbers and booleans in cells print', async () => {
  link(trying("await shell.printing.print({ columns: [...'abcde'], rows: [[0, 1.5, 2n ** 64n, false, null]] });"));
  expect((await run(['--csv', '-c', '\\try'])).stdout).toBe('a,b,c,d,e\n0,1.5,18446744073709551616,false,\n');
});

test('a misspelt key is reported at any depth, and the plugin works', async () => {
  link(`export default { title: 'T', hook: [], cache: new Map(),
    commands: [{ name: 'try', summary: 'S', alias: ['t2'], args: { run: { requierd: true } }, calls: 0,
      run: ({ output }) => output.stdout.write('works') }],
    subcommands: [{ name: 'try', summary: 'S', flags: { tag: { summary: 'S', multiple: true } }, run() {} }] };`);
  const { stdout, stderr } = await run(['-c', '\\try']);
  expect(stdout).toBe('works');
  expect(stderr.replaceAll('tusq: warning: plugin "p": unknown key ', '').split('\n')).toEqual([
    'hook; did you mean "hooks"?',
    'commands.0.alias; did you mean "aliases"?',
    'commands.0.args.run.requierd; did you mean "required"?',
    'subcommands.0.flags.tag.multiple; did you mean "many"?',
    '',
  ]);
});

test('a key that is missing because it is misspelt is explained', async () => {
  link("export default { title: 'T', commands: [{ name: 'try', summary: 'S', rnu() {} }] };");
  expect(await errors()).toContain('commands.0.run is missing; unknown key commands.0.rnu; did you mean "run"?\n');
});
