import { expect, test } from 'vitest';
import { keys } from '../../support/terminal.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { atPrompt } from '../prompt/at-prompt.ts';

const workspace = useWorkspace();
const { ctrl, enter } = keys;

/** The editor is a shell script, which gets the file as $1. */
function withEditor(script, env = {}) {
  const EDITOR = workspace.write('editor', `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return atPrompt(workspace, { args: ['-At'], env: { EDITOR, ...env } });
}

test('what \\e leaves unfinished can be seen, changed and recalled', async () => {
  const terminal = await withEditor(`printf 'select 4\\n' > "$1"`);
  terminal.type('\\e', enter);
  await terminal.waitFor(/\n\n=# \\e\n=# select 4\n-#$/);
  terminal.type(keys.backspace, '2;', enter);
  await terminal.waitFor('select 42;\n42\n=#');
  terminal.type(keys.up);
  await terminal.waitFor(/42\n=# select 42;$/);
});

test('of several statements, the finished ones run once and the last is left to edit', async () => {
  const terminal = await withEditor(`printf 'select 1;\\nselect 2 -- two' > "$1"`);
  terminal.type('\\e', enter);
  await terminal.waitFor(/\n\n=# \\e\n1\n=# select 2.*\n-#$/);
  expect(await terminal.enter(';')).toMatch(/-# ;\n2\n=#$/);
});

test('after \\ef a semicolon creates the function, as in psql', async () => {
  await workspace.sql('create function answer() returns int language sql as $$select 41$$');
  const terminal = await withEditor(`sed s/41/42/ "$1" > edited; cat edited > "$1"`);
  terminal.type('\\ef answer', enter);
  await terminal.waitFor(/select 42\$function\$\n-#$/);
  terminal.type(';', enter);
  await terminal.waitFor(/^CREATE FUNCTION$/m);
  expect(await workspace.sql('select answer()')).toEqual([{ answer: 42 }]);
});

test.each([
  ['Ctrl-X Ctrl-E', '', ctrl('x') + ctrl('e')],
  ["vi's v", 'set editing-mode vi', `${keys.escape}v`],
])('%s opens the text in the editor, and brings it back unrun', async (_, inputrc, key) => {
  const INPUTRC = workspace.write('inputrc', inputrc);
  const terminal = await withEditor(`sed 's/é/éé/' "$1" > edited; cat edited > "$1"`, { INPUTRC });
  terminal.type("select 'é';", key);
  await terminal.waitFor(/\n\n=# select 'éé';$/);
  expect(await terminal.enter('')).toMatch(/\n\n=# select 'éé';\néé\n=#$/);
});

test('an editor that fails leaves the text, and EDIT_KEY switches the key off', async () => {
  const terminal = await withEditor('echo opened; echo changed > "$1"; exit 1');
  terminal.type('\\set EDIT_KEY off', ctrl('x'), ctrl('e'));
  await terminal.waitFor('opened\n=# \\set EDIT_KEY off');
  terminal.type(enter, 'select 7;', ctrl('x'), ctrl('e'), enter);
  expect(await terminal.waitFor('\n7\n')).toContain('\n\nopened\n=# \\set EDIT_KEY off\n=# select 7;\n7');
});
