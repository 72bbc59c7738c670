import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { linkOnly, writePlugin } from '../../support/plugins.ts';
import { keys, openTerminal } from '../../support/terminal.ts';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();
const { ctrl } = keys;

const SOURCE = `
  const key = (name, keys, run, more) => ({ name, summary: 'A key.', keys: [keys], run, ...more });
  export default {
    title: 'T',
    promptEscapes: [
      { name: 'path', summary: 'Path.', expand: async ({ database }) => (await database.query('show search_path')).rows[0][0] },
      { name: 'broken', summary: 'Broken.', expand() { throw new Error('oops'); } },
    ],
    keyBindings: [
      key('shout', 'C-x C-t', ({ text, cursor }) => ({ text: text.toUpperCase(), cursor }), { viCommandKeys: ['v'] }),
      key('finish', 'f5', ({ text }) => ({ text: text + ';', accept: true })),
      key('ask', 'C-o', async ({ aside, system }) => void (await aside(() => system.run('printf name?; read a; echo "hello $a"')))),
      key('trip', 'C-t', () => ({ text: 1 })),
    ],
  };`;

beforeAll(() => linkOnly(workspace, writePlugin(workspace, 'keys', SOURCE)));

async function open(args: string[] = [], inputrc = '') {
  const env = { INPUTRC: workspace.write('inputrc', inputrc), PSQL_HISTORY: '/dev/null' };
  const terminal = openTerminal(workspace, ['-Xq', '-vPROMPT1=> ', ...args], { env, columns: 120 });
  onTestFinished(() => terminal.kill());
  await terminal.waitForPrompt();
  return terminal;
}

describe('prompt escapes', () => {
  test.each([[[]], [['-n']]])('one is expanded anew for each prompt, and its text stays text %j', async (args) => {
    const terminal = await open(['-vPROMPT1=%{path} %{unknown} %%{path}> ', ...args]);
    terminal.type('set search_path = "%n";', keys.enter);
    await terminal.waitFor(/^"%n" \{unknown\} %\{path\}>$/m);
  });

  test('one that fails is reported once', async () => {
    const terminal = await open(['-vPROMPT1=%{broken}> ']);
    terminal.type('\\echo done', keys.enter);
    const screen = await terminal.waitFor(/^done\n>$/m);
    expect(screen.match(/plugin "keys" failed in prompt escape %\{broken\}: oops/g)).toHaveLength(1);
  });
});

describe('key bindings', () => {
  test('a key changes the text and keeps the cursor, and undo takes it back', async () => {
    const terminal = await open();
    terminal.type('select 1', keys.left, ctrl('x'), ctrl('t'));
    await terminal.waitFor(() => terminal.beforeCursor() === '> SELECT ');
    terminal.type(ctrl('_'));
    await terminal.waitFor('> select 1');
  });

  test('a key accepts the text', async () => {
    const terminal = await open(['-At']);
    terminal.type('select 6 * 7', '\x1b[15~');
    await terminal.waitFor('> select 6 * 7;\n42');
  });

  test('a program has the terminal, and the text comes back below it', async () => {
    const terminal = await open();
    terminal.type('select', ctrl('o'));
    await terminal.waitFor('name?');
    terminal.type('you', keys.enter);
    await terminal.waitFor('hello you\n> select');
    terminal.type(' 1');
    expect(await terminal.waitFor('select 1')).toBe('name?you\nhello you\n> select 1');
  });

  test('a fault is shown above the text, which stays', async () => {
    const terminal = await open();
    terminal.type('select', ctrl('t'));
    await terminal.waitFor(/key binding "trip": the text that it gives must be a string.*\n> select$/);
  });

  test("inputrc takes a plugin's key, and gives its action another", async () => {
    const terminal = await open([], '"\\C-o": beginning-of-line\n"\\C-t\\C-t": shout');
    terminal.type('b', ctrl('o'), 'a', ctrl('t'), ctrl('t'));
    await terminal.waitFor('> AB');
  });

  test("a key in vi's command mode", async () => {
    const terminal = await open([], 'set editing-mode vi');
    terminal.type('vacuum', keys.escape, 'v');
    await terminal.waitFor('> VACUUM');
  });
});
