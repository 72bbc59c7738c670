// Builds a checkout. `--types` writes the published declaration files as well. In its place, a purpose (`run`, `develop`
// or `publish`) first installs what it needs, so that each npm script works alone on a fresh clone.
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('./bundles.js');
const { ensureInstalled, replaceLinkToClone } = require('./build/dependencies.js');

/** @param {string | undefined} mode */
async function main(mode) {
  // An installed tusq, which a plugin's devDependencies may point at, has no sources and is built already.
  if (!fs.existsSync(path.join(root, 'core'))) return;
  if (mode === 'run' || mode === 'develop' || mode === 'publish') ensureInstalled(root, mode);
  // The build needs what was just installed, so it cannot be loaded sooner.
  const { build } = require('./build/index.js');
  await build({ types: mode !== undefined && mode !== 'run' });
  if (mode === 'publish') replaceLinkToClone(root);
}

main(process.argv[2]).catch((/** @type {Error} */ error) => {
  console.error(`build failed: ${error.message}`);
  process.exit(1);
});
