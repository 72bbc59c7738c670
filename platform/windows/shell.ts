import { fail } from '../../core/errors.ts';
import type { Env, ShellSyntax } from '../platform.ts';
import { systemProgram } from './environment.ts';

/** A word that means the same without quotes. */
const PLAIN_WORD = /^[\w./:\\-]+$/;
/**
 * Between double quotes, cmd.exe acts on these alone. They can be escaped for one reading, but a pipe or a batch file
 * reads the command again.
 */
const ACTIVE_IN_QUOTES = /["%!\0-\x08\x0a-\x1f]/;

/** Put before a command, this line has it started without input. Parentheses around it would end at its first `)`. */
export const WITHOUT_INPUT = '<NUL\n';

export function commandProcessor(env: Env): string {
  return env.COMSPEC || systemProgram('cmd.exe');
}

function quote(text: string): string {
  if (PLAIN_WORD.test(text)) return text;
  // The text is not repeated, since it may be a password.
  if (ACTIVE_IN_QUOTES.test(text)) fail('cmd.exe cannot be given a value that holds ", %, ! or a control character');
  // A program would take a backslash before the closing quote as an escape.
  let end = text.length;
  while (text[end - 1] === '\\') end -= 1;
  return `"${text}${text.slice(end)}"`;
}

export const shell: ShellSyntax = {
  quote,
  exec: (program) => program,
  withoutInput: (command) => WITHOUT_INPUT + command,
  interactive: (env) => `"${commandProcessor(env)}"`,
  get defaultEditor() {
    return quote(systemProgram('notepad.exe'));
  },
  lineNumberArgument: undefined,
  get defaultPager() {
    return quote(systemProgram('more.com'));
  },
};
