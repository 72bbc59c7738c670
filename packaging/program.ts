// Puts the npm package into a tree, with the dependencies of the target.
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { runNpm } from '../bin/build/dependencies.js';
import { CACHE_SUFFIX } from '../bin/bundles.js';
import { CHECKOUT, PROGRAM, type Tree } from './tree.ts';

/** Returns the files of the npm package, relative to the checkout and without its bundled dependencies. */
export async function publishedFiles(): Promise<string[]> {
  const flags = ['--dry-run', '--json', '--ignore-scripts', '--foreground-scripts=false'];
  const { stdout } = await execa('npm', ['pack', ...flags], { cwd: CHECKOUT });
  const [{ files }] = JSON.parse(stdout) as [{ files: { path: string }[] }];
  return files.map((file) => file.path).filter((file) => !file.includes('node_modules/'));
}

export async function addProgram({ target, folder }: Tree, published: readonly string[]): Promise<void> {
  const program = path.join(folder, PROGRAM);
  const files = published.filter((file) => !file.endsWith(CACHE_SUFFIX));
  for (const file of [...files, 'package-lock.json']) fs.cpSync(path.join(CHECKOUT, file), path.join(program, file));

  const forTarget = [`--os=${target.os}`, `--cpu=${target.cpu}`, '--libc=glibc'];
  runNpm(program, ['ci', '--omit=dev', '--ignore-scripts', '--bin-links=false', ...forTarget]);
  // npm keeps this development tool, because cosmiconfig could use it.
  fs.rmSync(path.join(program, 'node_modules/typescript'), { recursive: true });

  // npm passes over an optional package that it cannot download.
  const koffi = target.os === 'win32' ? [] : [`@koromix/koffi-${target.name}`];
  for (const name of [target.server, ...koffi]) {
    if (!fs.existsSync(path.join(program, 'node_modules', name))) throw new Error(`npm did not install ${name}`);
  }

  // The server's libraries need their links now, since the installed tree may be read-only.
  const server = path.join(program, 'node_modules', target.server);
  await execa(process.execPath, ['scripts/hydrate-symlinks.js'], { cwd: server });
}

/** Has the tree's own Node write the code caches, if it can run here. Otherwise each user's first start makes them. */
export async function addCodeCaches({ target, folder }: Tree, published: readonly string[]): Promise<void> {
  if (target.os !== process.platform || target.cpu !== process.arch) return;
  const caches = published.filter((file) => file.endsWith(CACHE_SUFFIX));
  const bundles = caches.map((cache) => cache.slice(0, -CACHE_SUFFIX.length));
  const program = path.join(folder, PROGRAM);
  const script = "require('./bin/build/code-cache.js').writeCaches(process.argv.slice(1))";
  await execa(path.join(program, 'runtime/node'), ['--eval', script, ...bundles], { cwd: program, extendEnv: false });
}
