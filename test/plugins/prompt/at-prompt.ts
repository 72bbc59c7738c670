import { onTestFinished } from 'vitest';
import { keys, openTerminal } from '../../support/terminal.ts';

/** Makes the screen the same whatever the database is called. */
export const SHORT_PROMPTS = ['-v', 'PROMPT1=%R%x# ', '-v', 'PROMPT2=%R%x# '];

/** A terminal that ends with the test, and a way to enter a line and wait for the prompt that follows it. */
export function open(workspace, args: string[], options = {}) {
  const terminal = openTerminal(workspace, args, options);
  onTestFinished(() => terminal.kill());
  async function enter(line, prompt?) {
    const before = terminal.received().length;
    terminal.type(line, keys.enter);
    await terminal.waitFor(() => terminal.received().includes('\n', before));
    return terminal.waitForPrompt(prompt);
  }
  return { ...terminal, enter };
}

/** tusq at its first prompt. It keeps no history file, unless `env` names one. */
export async function atPrompt(workspace, { args = [] as string[], env = {}, ...options } = {}) {
  const all = { INPUTRC: '/dev/null', PSQL_HISTORY: '/dev/null', ...env };
  const terminal = open(workspace, ['-X', ...SHORT_PROMPTS, ...args], { ...options, env: all });
  await terminal.waitForPrompt();
  return terminal;
}
