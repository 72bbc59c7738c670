// Bundles the core and each plugin, then has oclif discover the plugins and writes their index.
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const v8 = require('node:v8');
const esbuild = require('esbuild');
const { dependencies } = require('../package.json');
const { root, STAMP_LENGTH, compile, replaceFile, writeCaches } = require('./bundles.js');

/** Needed at every start, so bundled. The other dependencies are loaded from node_modules when they are used. */
const BUNDLED = ['pg', 'get-east-asian-width'];

/** @param {string} entry @param {string} file @param {string[]} bundled */
async function bundle(entry, file, bundled = BUNDLED) {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: file,
    bundle: true,
    write: false,
    platform: 'node',
    target: 'node20',
    // cosmiconfig can load TypeScript, which we do not ask of it.
    external: [...Object.keys(dependencies).filter((name) => !bundled.includes(name)), 'typescript'],
    // Code from a cache cannot import(), and Node can require() ES modules.
    supported: { 'dynamic-import': false },
    plugins: [require('./lazy-builtins.js')],
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    logLevel: 'warning',
  });
  const code = outputFiles[0]?.text ?? '';
  const stamp = `//${createHash('sha256').update(code).digest('hex')}`.slice(0, STAMP_LENGTH);
  const target = path.join(root, file);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  replaceFile(target, `${stamp}\n${code}`);
}

/** V8 caches only the functions that it has compiled, so it is made to compile all. @param {string[]} files */
function cacheWhole(files) {
  v8.setFlagsFromString('--no-lazy');
  for (const file of files) compile(path.join(root, file));
  v8.setFlagsFromString('--lazy');
  writeCaches();
}

/** Without the cache that this makes the shell only starts more slowly, so a failure does not fail the build. */
function rehearse() {
  const env = { HOME: path.join(root, 'dist') };
  const { status } = spawnSync(process.execPath, [path.join(__dirname, 'rehearse.js')], {
    env,
    cwd: env.HOME,
    timeout: 30_000,
  });
  if (status !== 0) console.error('warning: could not make the code cache for start-up');
}

/** The API holds nothing but types, so its sources are their own declaration files. */
function writeTypes() {
  fs.mkdirSync(path.join(root, 'dist/api'), { recursive: true });
  for (const file of fs.readdirSync(path.join(root, 'core/api'))) {
    replaceFile(
      path.join(root, 'dist/api', file.replace(/ts$/, 'd.ts')),
      fs.readFileSync(path.join(root, 'core/api', file)),
    );
  }
  replaceFile(path.join(root, 'dist/api/index.js'), '');
}

async function build() {
  writeTypes();
  const plugins = fs
    .readdirSync(path.join(root, 'plugins'))
    .filter((name) => fs.existsSync(path.join(root, 'plugins', name, 'package.json')));
  await Promise.all([
    bundle('bin/main.ts', 'dist/main.js'),
    bundle('bin/configuration/read.ts', 'dist/configuration.js', ['cosmiconfig', 'valibot']),
    bundle('bin/discovery/discover.ts', 'dist/discover.js'),
    bundle('bin/discovery/inspect.ts', 'dist/inspect.js'),
    bundle('bin/testing.ts', 'dist/testing.js'),
    ...plugins.map((name) => bundle(`plugins/${name}/index.ts`, `plugins/${name}/dist/index.js`)),
  ]);
  const discover = /** @type {typeof import('./discovery/discover.ts')} */ (
    require(path.join(root, 'dist/discover.js'))
  );
  await discover.writeBuiltInIndex(root);
  cacheWhole(['dist/configuration.js', ...plugins.map((name) => `plugins/${name}/dist/index.js`)]);
  rehearse();
}

build().catch((/** @type {Error} */ error) => {
  console.error(`build failed: ${error.message}`);
  process.exit(1);
});
