import { describe, expect, test } from 'vitest';
import { keys } from '../../support/terminal.ts';
import { executable, useWorkspace } from '../../support/workspace.ts';
import { open, SHORT_PROMPTS } from './at-prompt.ts';

const workspace = useWorkspace();

const NUMBERS = Array.from({ length: 2000 }, (_, index) => 10000 + index).join();

async function atDumbPrompt(echo) {
  const args = ['-c', `stty ${echo}; exec "$@"`, 'sh', executable, '-XAtq', '-Ppager=off', ...SHORT_PROMPTS];
  const terminal = open(workspace, args, { program: '/bin/sh', env: { TERM: 'dumb', PSQL_HISTORY: '/dev/null' } });
  await terminal.waitForPrompt();
  return terminal;
}

describe.each(['echo', '-echo'])('TERM=dumb with stty %s', (echo) => {
  test.each([
    ['alone', `select 'kept=' || cardinality(array[${NUMBERS}]);\n`],
    ['inside a statement', `select 'kept=' || cardinality(array[\n${NUMBERS}\n]);\n`],
    ['behind another statement', `select 1;\nselect 'kept=' || cardinality(array[${NUMBERS}\n]);\n`],
  ])('a long line arrives whole, %s', async (_, text) => {
    const terminal = await atDumbPrompt(echo);
    terminal.type(text);
    expect(await terminal.waitFor(/(kept=\d+\n|ERROR)/)).toContain('kept=2000\n');
  });

  test('a line runs although the next is half typed', async () => {
    const terminal = await atDumbPrompt(echo);
    terminal.type('select 6 * 7;\nselect 6 *');
    await terminal.waitFor('42');
    terminal.type(' 9;\n');
    expect(await terminal.waitFor(/54|ERROR/)).toContain('54');
  });

  test('keys erase, and are shown only if the terminal echoes', async () => {
    const terminal = await atDumbPrompt(echo);
    terminal.type('junk', keys.ctrl('u'), 'select word', keys.ctrl('w'), '6 * 7é', keys.backspace, ';\n');
    const screen = await terminal.waitFor(/42\n=#/);
    expect(screen).toBe(echo === 'echo' ? '=# select 6 * 7;\n42\n=#' : '=# 42\n=#');
  });

  test('Ctrl-C drops the statement, and Ctrl-D quits', async () => {
    const terminal = await atDumbPrompt(echo);
    terminal.type('select (\n');
    await terminal.waitForPrompt(/\(# $/);
    terminal.type('1', keys.ctrl('c'));
    await terminal.waitForPrompt(/=# $/);
    terminal.type('select 6 * 7;\n');
    await terminal.waitFor(/42\n=#/);
    terminal.type(keys.ctrl('d'));
    expect(await terminal.waitForExit()).toMatchObject({ exitCode: 0 });
  });
});
