// The steps of the build, in order.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('../bundles.js');
const { writeBundle } = require('./bundle.js');
const { writeCaches } = require('./code-cache.js');

/** @typedef {import('./bundle.js').Bundle} Bundle */

/** The program's bundles that are loaded through a code cache, as the plugins' are. @type {Bundle[]} */
const CACHED = [
  { entry: 'bin/main.ts', file: 'dist/main.js', bundled: ['get-east-asian-width', 'valibot'] },
  { entry: 'bin/configuration/parse.ts', file: 'dist/configuration.js', bundled: ['cosmiconfig', 'valibot'] },
  { entry: 'bin/subcommands/oclif.ts', file: 'dist/oclif.js', bundled: ['@oclif/core'] },
  { entry: 'bin/subcommands/oclif-parser.ts', file: 'dist/oclif-parser.js', bundled: ['@oclif/core'] },
  { entry: 'bin/discovery/require-typescript.ts', file: 'dist/require-typescript.js', bundled: ['sucrase'] },
];

/** The bundles that Node loads as ordinary modules. @type {Bundle[]} */
const UNCACHED = [
  { entry: 'bin/build/built-in-index.ts', file: 'dist/built-in-index.js' },
  { entry: 'bin/discovery/inspect.ts', file: 'dist/inspect.js' },
  { entry: 'bin/library/index.ts', file: 'dist/library.js' },
  { entry: 'bin/library/open-shell.ts', file: 'dist/open-shell.js' },
  { entry: 'bin/testing.ts', file: 'dist/testing.js', keepsNames: true },
  { entry: 'plugins/kit/index.ts', file: 'dist/kit.js', keepsNames: true },
  { entry: 'plugins/kit/grammar/index.ts', file: 'dist/grammar.js' },
];

/** @returns {Bundle[]} */
function pluginBundles() {
  const folders = fs.readdirSync(path.join(root, 'plugins'));
  const names = folders.filter((name) => fs.existsSync(path.join(root, 'plugins', name, 'package.json')));
  return names.map((name) => ({
    entry: `plugins/${name}/index.ts`,
    file: `plugins/${name}/dist/index.js`,
  }));
}

/** @param {{ types: boolean }} options The declaration files need TypeScript, and take longer than all the rest. */
async function build({ types }) {
  const cached = [...CACHED, ...pluginBundles()];
  await Promise.all([...cached, ...UNCACHED].map((bundle) => writeBundle(root, bundle)));
  /** @type {typeof import('./built-in-index.ts')} */
  const { writeBuiltInIndex } = require(path.join(root, 'dist/built-in-index.js'));
  await writeBuiltInIndex(root);
  await writeCaches(cached.map(({ file }) => file));
  if (!types) return;
  const tsc = [require.resolve('typescript/bin/tsc'), '--project', 'tsconfig.types.json'];
  execFileSync(process.execPath, tsc, { cwd: root, stdio: ['ignore', 2, 2] });
}

module.exports = { build };
