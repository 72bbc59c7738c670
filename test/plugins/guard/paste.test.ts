import { describe, expect, test } from 'vitest';
import { keys } from '../../support/terminal.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { atPrompt } from '../prompt/at-prompt.ts';

const workspace = useWorkspace();
const PASTE = "drop table doomed; insert into log values ('same line');\ny\n;insert into log values ('later');\n";

describe.each(['bracketed', 'plain'])('a %s paste', (kind) => {
  async function pasteUntilAsked() {
    await workspace.sql('drop table if exists doomed, log; create table doomed (); create table log (entry text)');
    const terminal = await atPrompt(workspace, { args: ['-v', 'GUARD=on'], rows: 50 });
    if (kind === 'plain') {
      terminal.type(PASTE.replaceAll('\n', '\r'), '\\echo unended');
    } else {
      terminal.paste(PASTE);
      terminal.type(keys.enter);
    }
    await terminal.waitForPrompt(/\[y\/N\] $/);
    return terminal;
  }

  test('does not answer, and is dropped by no', async () => {
    const terminal = await pasteUntilAsked();
    await terminal.enter('n');
    expect(await terminal.enter('\\echo done')).toMatch(/nothing was sent\.\n=# \\echo done\ndone\n=#$/);
    expect(await workspace.sql('select from log union all select from doomed')).toEqual([]);
  });

  test('goes on after yes', async () => {
    const terminal = await pasteUntilAsked();
    terminal.type('y', keys.enter);
    await terminal.waitFor(/DROP TABLE\nINSERT 0 1[^]*INSERT 0 1/);
    expect(await workspace.sql('table log')).toEqual([{ entry: 'same line' }, { entry: 'later' }]);
  });
});

test.each(['y\n', '\ny\ny'])(
  '%j, pasted after the question, is dropped and the question is asked again',
  async (text) => {
    await workspace.sql('drop table if exists doomed; create table doomed ()');
    const terminal = await atPrompt(workspace, { args: ['-v', 'GUARD=on'], rows: 50 });
    await terminal.enter('drop table doomed;', /\[y\/N\] $/);
    terminal.paste(text);
    await terminal.waitFor(/Type the answer\.\nGo ahead/);
    expect(await workspace.sql('table doomed')).toEqual([]);
    expect(await terminal.enter('y')).toMatch(/\[y\/N\] y\nDROP TABLE\n=#$/);
  },
);
