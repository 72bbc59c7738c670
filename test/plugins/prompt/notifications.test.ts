import { expect, test } from 'vitest';
import { keys } from '../../support/terminal.ts';
import { executable, useWorkspace } from '../../support/workspace.ts';
import { atPrompt } from './at-prompt.ts';

const workspace = useWorkspace();
const LINE = 'Asynchronous notification "news" with payload "(.*)" received from server process with PID \\d+\\.';

test('one appears above the text, which stays as it was, and is not printed again', async () => {
  const terminal = await atPrompt(workspace, { columns: 120, args: ['-At'] });
  await terminal.enter('listen news;');
  terminal.type('select', keys.enter, '42;', keys.left);
  await terminal.waitFor('-# 42;');
  await workspace.sql("notify news, E'a\\033[2Jb'");
  const screen = await terminal.waitFor(new RegExp(`LISTEN\n${LINE}\n=# select\n-# 42;$`));
  expect(screen).toContain('payload "a [2Jb"');
  expect(await terminal.enter('0')).toMatch(/-# 420;\n420\n=#$/);
});

test.each(['\\set LIVE_NOTIFICATIONS off', '\\o |cat'])('after %s it waits for a statement', async (line) => {
  const terminal = await atPrompt(workspace, { columns: 120, args: ['-At'] });
  await terminal.enter('listen news;');
  await terminal.enter(line);
  await workspace.sql("notify news, 'late'; commit; select pg_sleep(0.2)");
  terminal.type('select 42;', keys.enter);
  // cat is another process, so the next prompt may be drawn between its two lines.
  expect(await terminal.waitFor('Asynchronous')).toMatch(/42\n(=# )?Asynchronous/);
});

test('one that comes while an external editor has the terminal waits for it', async () => {
  const script = `#!/bin/sh\n'${process.execPath}' '${executable}' -Xqc "notify news, 'x'"; echo closing`;
  const EDITOR = workspace.write('editor', script, { mode: 0o755 });
  const terminal = await atPrompt(workspace, { columns: 120, env: { EDITOR } });
  await terminal.enter('listen news;');
  terminal.type('select', keys.ctrl('x'), keys.ctrl('e'));
  expect(await terminal.waitFor(/Asynchronous.*\n=# select$/)).toContain('closing\nAsynchronous');
});
