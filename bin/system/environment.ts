import fs from 'node:fs';
import { sep } from 'node:path';
import { decodeBytes, encodeText } from '../../core/text/bytes.ts';
import { platform } from '../../platform/index.ts';
import type { Host } from './host.ts';

/** A shell's environment variables and working directory. Two shells in one process each have their own. */
export class Environment {
  readonly env: Record<string, string | undefined>;
  /** A library shell's working directory. The program and its children use the process's, even if no name leads there. */
  namedDirectory: string | undefined;

  constructor({ env, cwd }: Pick<Host, 'env' | 'cwd'>) {
    this.env = platform.copyEnvironment(env);
    this.namedDirectory = cwd;
  }

  /** A path that leads to the working directory: its absolute name where that works, and otherwise `.`. */
  get cwd(): string {
    return this.namedDirectory ?? processDirectory();
  }

  get home(): string | undefined {
    return platform.folders.home(this.env);
  }

  get temporaryDirectory(): string {
    return this.locate(platform.folders.temporary(this.env)).toString();
  }

  changeDirectory(path: string): void {
    if (this.namedDirectory === undefined) return changeProcessDirectory(path);
    const directory = fs.realpathSync.native(this.locate(path), 'buffer');
    fs.accessSync(Buffer.concat([directory, Buffer.from('/.')]), fs.constants.X_OK);
    this.namedDirectory = decodeBytes(directory);
  }

  expandHome(path: string): string {
    if (!path.startsWith('~')) return path;
    const end = path.replaceAll(sep, '/').concat('/').indexOf('/');
    const home = end === 1 ? this.home : platform.folders.homeOf(path.slice(1, end));
    return home === undefined ? path : home + path.slice(end);
  }

  locate(path: string): Buffer {
    return encodeText(path === '' ? path : platform.files.locate(path, this));
  }
}

/** The name is looked up each time. The directory may have been renamed or removed, or lie in a private folder. */
function processDirectory(): string {
  try {
    // Unlike `process.cwd`, this is not cached and keeps bytes that are not UTF-8.
    const name = fs.realpathSync.native('.', 'buffer');
    return fs.existsSync(name) ? decodeBytes(name) : '.';
  } catch {
    return '.';
  }
}

function changeProcessDirectory(path: string): void {
  if (path.isWellFormed()) return process.chdir(path);
  // `process.chdir` takes only UTF-8, so any other name is reached through a descriptor.
  const descriptor = fs.openSync(encodeText(path), 'r');
  try {
    process.chdir(`/dev/fd/${descriptor}`);
  } finally {
    fs.closeSync(descriptor);
  }
}
