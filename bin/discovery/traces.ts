// Finds the place in a plugin's own code that an error came from.
import { messageOf } from '../../core/errors.ts';
import type { Host } from '../system/host.ts';

type Environment = Host['env'];

/** Returns the first line of an error's message. Node's errors about modules go on to list the whole import chain. */
export function firstLineOf(error: unknown): string {
  return messageOf(error).split('\n', 1)[0]!;
}

export function wantsStacks(env: Environment): boolean {
  return Boolean(env.TUSQ_DEBUG) && env.TUSQ_DEBUG !== '0';
}

/** Returns the text to add to an error's message: its innermost frame in `folder`, and the stack under TUSQ_DEBUG. */
export function traceOf(error: unknown, folder: string | undefined, env: Environment): string {
  const stack = (error instanceof Error && error.stack) || '';
  const place = folder && placeIn(stack, folder);
  const where = place ? ` (at ${place})` : '';
  return stack && wantsStacks(env) ? `${where}\n${stack}` : where;
}

/** `FILE:LINE` at the end of a frame, or at the head of a syntax error. ES modules are named by a URL. */
const PLACE = /(?:^|^ +at (?:async )?|\()((?:file:\/\/\/|\/|[A-Za-z]:\\).*?):(\d+)(?::\d+)?\)?$/gm;

function placeIn(stack: string, folder: string): string | undefined {
  const { sep } = process.getBuiltinModule('node:path');
  const { fileURLToPath } = process.getBuiltinModule('node:url');
  for (const [, name = '', line] of stack.matchAll(PLACE)) {
    const file = name.startsWith('file:') ? fileURLToPath(name) : name;
    const isOwn = file.startsWith(folder + sep) && !file.includes(`${sep}node_modules${sep}`, folder.length);
    if (isOwn) return `${file}:${line}`;
  }
  return undefined;
}
