// Loads the built bundles through V8's code cache, which saves compiling them at every start. See build/code-cache.js.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { Script } = require('node:vm');

const root = path.dirname(__dirname);

/** A bundle starts with a hash of the rest. V8 checks only a source's length, so its cache starts with that too. */
const STAMP_LENGTH = 24;

/** The bundles that have been loaded, by file. The build makes caches of them. @type {Map<string, Script>} */
const loadedScripts = new Map();

/** The cache that was made for this very `source`, if there is one. @param {string} file @param {string} source */
function cacheOf(file, source) {
  if (!fs.existsSync(`${file}.cache`)) return undefined;
  const cache = fs.readFileSync(`${file}.cache`);
  const stamp = cache.toString('utf8', 0, STAMP_LENGTH);
  return source.startsWith(stamp) ? cache.subarray(STAMP_LENGTH) : undefined;
}

/** @param {string} file @returns {Script} */
function compile(file) {
  const source = fs.readFileSync(file, 'utf8');
  const wrapped = `(function (module, exports, require, __filename, __dirname) {${source}\n})`;
  return new Script(wrapped, { filename: file, cachedData: cacheOf(file, source) });
}

/** @param {string} file @returns {unknown} */
function loadBundle(file) {
  const script = compile(file);
  loadedScripts.set(file, script);
  const bundle = { exports: {} };
  const run = script.runInThisContext();
  run(bundle, bundle.exports, createRequire(file), file, path.dirname(file));
  return bundle.exports;
}

module.exports = { root, STAMP_LENGTH, compile, loadBundle, loadedScripts };
