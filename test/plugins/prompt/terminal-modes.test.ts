import os from 'node:os';
import { expect, test } from 'vitest';
import { keys } from '../../support/terminal.ts';
import { executable, useWorkspace } from '../../support/workspace.ts';
import { atPrompt, open } from './at-prompt.ts';

const workspace = useWorkspace();
const { ctrl, enter } = keys;
const tusq = `'${process.execPath}' '${executable}' -X`;
const SOUND = /(?<!-)icanon[^]*(?<!-)echo /;

/** tusq under a plain shell, which mends nothing and then shows the modes. Gives tusq's process id too. */
async function underShell() {
  const script = `trap : QUIT; ulimit -c 0; ${tusq}; echo status $?; stty -a`;
  const terminal = open(workspace, ['-c', script], { program: '/bin/sh', rows: 40 });
  await terminal.waitForPrompt();
  const pid = Number(/pid (\d+)/.exec(await terminal.enter('\\! echo pid $PPID'))![1]);
  return { terminal, pid };
}

test.each([
  ['SIGTERM', 143],
  ['SIGHUP', 129],
  ['SIGQUIT', 131],
  ['SIGUSR1', 128 + os.constants.signals.SIGUSR1],
])('the terminal is sound after %s', async (signal, status) => {
  const { terminal, pid } = await underShell();
  expect(terminal.emulator.modes.bracketedPasteMode).toBe(true);
  process.kill(pid, signal);
  await terminal.waitForExit();
  expect(terminal.screen()).toContain(`status ${status}`);
  expect(terminal.screen()).toMatch(SOUND);
  expect(terminal.emulator.modes.bracketedPasteMode).toBe(false);
});

test('the terminal is sound after a crash', async () => {
  const fault = workspace.write('fault.cjs', "process.on('SIGUSR2', () => { throw new Error('planted'); });");
  const terminal = await atPrompt(workspace, { env: { NODE_OPTIONS: `--require ${fault}` } });
  terminal.kill('SIGUSR2');
  expect((await terminal.waitForExit()).exitCode).toBe(1);
  expect(terminal.screen()).toContain('internal error: planted');
  expect(terminal.emulator.modes.bracketedPasteMode).toBe(false);
});

test('a command gets a sound terminal, even after one that died in full-screen mode', async () => {
  const terminal = await atPrompt(workspace, { rows: 40 });
  await terminal.enter("\\! stty raw -echo; printf '\\033[?1049h'; kill -9 $$");
  expect(terminal.emulator.buffer.active.type).toBe('normal');
  expect(await terminal.enter('\\! stty -a')).toMatch(SOUND);
});

test('an editor gets the keys, and what it wrote runs and joins the history', async () => {
  const editor = workspace.write('editor', '#!/bin/sh\necho editing; read line; echo "$line" > "$1"', { mode: 0o755 });
  const terminal = await atPrompt(workspace, { env: { EDITOR: editor } });
  terminal.type('\\e', enter);
  await terminal.waitFor('editing');
  expect(await terminal.enter('select 6 * 7;')).toContain(' 42');
  terminal.type(keys.up);
  await terminal.waitFor(/=# select 6 \* 7;$/);
});

test('Ctrl-Z stops the job, and fg brings the text back', async () => {
  const terminal = open(workspace, ['--norc', '-i'], { program: 'bash', env: { PS1: 'shell$ ' } });
  await terminal.waitForPrompt(/\$ $/);
  await terminal.enter(tusq, /=# $/);
  terminal.type('select 6 *', ctrl('z'));
  await terminal.waitFor(/Stopped[^]*shell\$$/);
  await terminal.enter('fg', /=# select 6 \*$/);
  expect(await terminal.enter(' 7;')).toContain(' 42');
});

test("the carriage returns of an edited file are sent, but shown only on the cursor's line", async () => {
  const script = `#!/bin/sh\nprintf 'select length($$a\\r\\nb$$)\\r\\n' > "$1"`;
  const EDITOR = workspace.write('editor', script, { mode: 0o755 });
  const terminal = await atPrompt(workspace, { args: ['-At'], env: { EDITOR } });
  terminal.type('\\e', enter);
  await terminal.waitFor(/=# select length\(\$\$a\n\$# b\$\$\)\n-#$/);
  terminal.type(keys.up);
  await terminal.waitFor('b$$)^M');
  const screen = await terminal.enter(`${keys.down};`, /=# $/);
  expect(screen).toMatch(/\n4\n=#$/);
  expect(screen).not.toContain('^M');
});
