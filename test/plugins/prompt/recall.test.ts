import fs from 'node:fs';
import { expect, test } from 'vitest';
import { keys } from '../../support/terminal.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { atPrompt } from './at-prompt.ts';

const workspace = useWorkspace();
const { alt, ctrl, down, end, enter, escape, up } = keys;

/** A prompt whose history file holds these entries. */
function withHistory(entries, args: string[] = []) {
  const lines = entries.map((entry) => `${entry.replaceAll('\n', '\x01')}\n`);
  return atPrompt(workspace, {
    args: ['-At', ...args],
    env: { PSQL_HISTORY: workspace.write('history', lines.join('')) },
  });
}

test('Up, Up, Enter passes over an entry of two lines', async () => {
  const terminal = await withHistory(['select 6 * 7;', 'select\n1 + 1;']);
  terminal.type(up, up, enter);
  await terminal.waitFor(/\n\n=# select 6 \* 7;\n42\n=#$/);
});

test('End takes the line of a suggestion that is shown, and nothing of one that was never drawn', async () => {
  const terminal = await withHistory(['select 6 * 7;\nselect 1 + 1;']);
  terminal.type('select 6', end, ';', enter);
  await terminal.waitFor(/=# select 6;\n6\n=#$/);
  terminal.type('select 6 *');
  await terminal.waitFor('select 6 * 7; …');
  terminal.type(end, end, enter);
  await terminal.waitFor(/=# select 6 \* 7;\n42\n=#$/);
});

test('Up after an error puts the cursor at the error', async () => {
  const terminal = await withHistory([], ['-v', 'n=1']);
  async function expectCursorAfter(text, before) {
    terminal.paste(text);
    terminal.type(enter, up);
    await terminal.waitFor(() => terminal.beforeCursor() === before && terminal.screen().includes('ERROR:'));
    terminal.type(ctrl('c'));
    await terminal.waitFor(/\^C\n=#$/);
    terminal.type(ctrl('l'));
    await terminal.waitFor(/^=#$/);
  }
  await expectCursorAfter("select 1; select '😀' as a\n, 2, nothing\n, 3; select more;", '-# , 2, ');
  await expectCursorAfter('select :n, nothing;', '=# select :n, ');
  await terminal.enter('\\set ERROR_CURSOR off');
  await expectCursorAfter('select nothing;', '=# select nothing;');
});

test("the list of the history finds another shell's entry, and Enter only fetches it", async () => {
  const terminal = await withHistory(['select 1 as older_one;', 'select 2;', 'select 2;']);
  const other = await atPrompt(workspace, { env: { PSQL_HISTORY: 'history' } });
  await other.enter('select 6 * 7 as other_shell;');
  terminal.type(alt('h'));
  await terminal.waitFor(/\(history\)\n> select 6 \* 7 as other_shell;\n {2}select 2;\n {2}select 1 as older_one;$/);
  terminal.type('or', down, up, 'shl');
  await terminal.waitFor(/\(history\) orshl\n> select 6 \* 7 as other_shell;$/);
  terminal.type(enter);
  await terminal.waitFor(/\n\n=# select 6 \* 7 as other_shell;$/);

  terminal.type('x', ctrl('x'), ctrl('r'), enter);
  await terminal.waitFor('(history, no match)');
  terminal.type(escape);
  await terminal.waitFor(/\n\n=# select 6 \* 7 as other_shell;x$/);
  terminal.type(ctrl('u'), '\\set HISTORY_LIST off', enter, alt('h'), 'select 3;', enter);
  await terminal.waitFor(/=# select 3;\n3\n/);
  expect(fs.readFileSync(`${workspace.home}/history`, 'utf8').match(/other_shell/g)).toHaveLength(1);
});

test('Ctrl-O runs an entry and fetches the next', async () => {
  const terminal = await withHistory(['select 1;', 'select 2;', 'select 3;']);
  terminal.type(up, up, up, ctrl('o'), ctrl('o'));
  await terminal.waitFor(/\n\n=# select 1;\n1\n=# select 2;\n2\n=# select 3;$/);
  terminal.type(enter);
  await terminal.waitFor(/\n3\n=#$/);
});
