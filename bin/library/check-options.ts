import fs from 'node:fs';
import type { OutputStreams, ShellOptions } from './types.ts';

const STREAMS = ['stdout', 'stderr'] as const;

export function checkShellOptions(options: ShellOptions): void {
  checkOptions(options, ['args', 'plugins', 'installedPlugins', 'env', 'cwd']);
  const { args = [], plugins = [], installedPlugins = true, cwd = '.' } = options;
  if (!Array.isArray(args)) throw new TypeError('args must be an array of strings');
  const index = args.findIndex((word) => typeof word !== 'string');
  if (index >= 0) throw new TypeError(`args[${index}] must be a string`);
  if (!Array.isArray(plugins)) throw new TypeError('plugins must be an array');
  if (typeof installedPlugins !== 'boolean') throw new TypeError('installedPlugins must be true or false');
  if (!fs.statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`cwd "${cwd}" is not a directory`);
}

/**
 * Checks the streams, and refuses any other option that is not among `ownKeys`. With `args` misspelt, a shell would run
 * its scripts in the default database.
 */
export function checkOptions(options: OutputStreams, ownKeys: readonly string[]): void {
  const keys = [...ownKeys, ...STREAMS];
  const known = keys.join(', ');
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`the options must be an object with any of ${known}`);
  }
  const unknown = Object.keys(options).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw new TypeError(`there is no option "${unknown}"; the options are ${known}`);
  for (const name of STREAMS) {
    const stream = options[name];
    const isStream = typeof stream?.write === 'function' && typeof stream.on === 'function';
    if (stream && !isStream) throw new TypeError(`${name} must be a writable stream`);
  }
}
