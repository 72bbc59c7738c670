// `npm run package -- TARGET...` writes archives that hold tusq with its own Node into release/. See docs/install.md.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { name, version } from '../package.json';
import { type Level, writeArchives } from './archives.ts';
import { addLicences } from './licences.ts';
import { addCodeCaches, addProgram, publishedFiles } from './program.ts';
import { addRuntime } from './runtime.ts';
import { addShellSupport } from './shell-support.ts';
import { type Target, TARGETS } from './targets.ts';
import { CHECKOUT, type Tree } from './tree.ts';

const TARGET_NAMES = TARGETS.map((target) => target.name).join(', ');

function targetNamed(word: string): Target {
  const target = TARGETS.find((each) => each.name === word);
  if (!target) throw new Error(`"${word}" is not a target; the targets are ${TARGET_NAMES}`);
  return target;
}

async function pack(target: Target, published: readonly string[], level: Level): Promise<void> {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'tusq-package-')));
  try {
    const tree: Tree = { target, scratch, folder: path.join(scratch, `${name}-${version}-${target.name}`) };
    await addProgram(tree, published);
    await addRuntime(tree);
    await addCodeCaches(tree, published);
    await addShellSupport(tree);
    await addLicences(tree);
    // Only finished archives reach release/.
    for (const archive of await writeArchives(tree, scratch, level)) {
      fs.cpSync(path.join(scratch, archive), path.join(CHECKOUT, 'release', archive));
      console.log(`release/${archive}`);
    }
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: { fast: { type: 'boolean' } }, allowPositionals: true });
  if (positionals.length === 0) throw new Error(`name one or more targets: ${TARGET_NAMES}`);
  const targets = positionals.map(targetNamed);
  // dpkg-deb refuses folders that others cannot read.
  process.umask(0o022);
  const published = await publishedFiles();
  for (const target of targets) await pack(target, published, values.fast ? 1 : 9);
}

main().catch((error: Error) => {
  console.error(`packaging failed: ${error.message}`);
  process.exit(1);
});
