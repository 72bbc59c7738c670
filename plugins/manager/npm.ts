import type { Shell } from 'tusq';
import { npmScript } from 'tusq/internal';

/** Removes the user and password from each URL, and its query, where a signed URL has its token. */
export function withoutSecrets(text: string): string {
  const withoutLogins = text.replace(/\/\/[^/\s]*@/g, '//');
  return withoutLogins.replace(/(\/\/[^\s?]*)\?\S*/g, '$1');
}

/** The environment variables that every npm of ours runs with. */
export const NPM_SETTINGS = { npm_config_update_notifier: 'false' };

/** A line of a stack trace. After the last one, Node lists the error's members between braces. */
const STACK_FRAME = /^ {4}at .*?( \{\n[^]*?^\})?$/gm;

/** Returns npm's account of a failure, without its prefixes, its error code, stack traces and the place of its log. */
export function npmReason(printed: string): string {
  const withoutPrefixes = printed.replace(/^npm error ?/gm, '');
  const lines = withoutPrefixes.replace(STACK_FRAME, '').split('\n');
  const telling = lines.filter((line) => !/^(\s*$|code \w+$|A complete log of this run)/.test(line));
  return withoutSecrets(telling.join('\n'));
}

/** Runs npm in `cwd`, and returns its standard output. If npm fails, `failure` is the message and its reason the detail. */
export async function runNpm(
  { system, interruption, fail }: Shell,
  args: readonly string[],
  { cwd, failure }: { cwd: string; failure: string },
): Promise<string> {
  const { execa } = await import('execa');
  const { failed, stdout, stderr } = await execa(npmScript(), ['--loglevel=error', ...args], {
    // This also puts our Node on the PATH of a package's own scripts.
    node: true,
    nodeOptions: [],
    ipc: false,
    cwd,
    // The caller's NODE_OPTIONS may name files of a project that npm does not run in.
    env: { ...system.env, ...NPM_SETTINGS, NODE_OPTIONS: undefined },
    stdin: 'ignore',
    reject: false,
  });
  if (interruption.requested) fail();
  if (failed) fail(withoutSecrets(failure), { detail: npmReason(stderr) });
  return stdout;
}
