const { createHash } = require('node:crypto');
const path = require('node:path');
const esbuild = require('esbuild');
const { dependencies } = require('../../package.json');
const { STAMP_LENGTH } = require('../bundles.js');
const { hideStreamsFromExeca } = require('./execa-streams.js');
const { replaceFile } = require('./replace-file.js');
const { startUpTricks } = require('./tricks.js');

/**
 * @typedef {object} Bundle
 * @property {string} entry
 * @property {string} file
 * @property {string[]} [bundled] The dependencies to include. The others are loaded from node_modules when used.
 */

/** The dependencies that every start needs. */
const BUNDLED = ['pg', 'get-east-asian-width'];

/** @param {string} root @param {Bundle} bundle @param {import('esbuild').Plugin[]} plugins */
async function writeBundle(root, { entry, file, bundled = BUNDLED }, plugins) {
  const external = Object.keys(dependencies).filter((name) => !bundled.includes(name));
  const { outputFiles } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: file,
    bundle: true,
    write: false,
    platform: 'node',
    target: 'node20',
    // cosmiconfig can load TypeScript, which we do not ask of it.
    external: [...external, 'typescript'],
    // Code from a cache cannot import(), and Node can require() ES modules.
    supported: { 'dynamic-import': false },
    plugins: [...plugins, hideStreamsFromExeca],
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: 'warning',
  });
  const code = outputFiles[0]?.text ?? '';
  const hash = createHash('sha256').update(code).digest('hex');
  const stamp = `//${hash}`.slice(0, STAMP_LENGTH);
  replaceFile(path.join(root, file), `${stamp}\n${code}`);
}

/** @param {string} root @param {Bundle[]} bundles */
async function writeBundles(root, bundles) {
  const { plugins, checkApplied } = startUpTricks();
  await Promise.all(bundles.map((bundle) => writeBundle(root, bundle, plugins)));
  checkApplied();
}

module.exports = { writeBundles };
