// Loads the built bundles through V8's code cache, which saves compiling them at every start.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { Script } = require('node:vm');

const root = path.dirname(__dirname);

/** A bundle's first line is a hash of the rest. V8 checks only a source's length, so its cache starts with that too. */
const STAMP_LENGTH = 24;

/** @param {string} file @param {string} source @param {Buffer} [cachedData] */
function compile(file, source, cachedData) {
  return new Script(`(function (module, exports, require, __filename, __dirname) {${source}\n})`, {
    filename: file,
    cachedData,
  });
}

/** @param {string} file @param {string} source */
function readCache(file, source) {
  if (!fs.existsSync(`${file}.cache`)) return undefined;
  const cache = fs.readFileSync(`${file}.cache`);
  return source.startsWith(cache.toString('latin1', 0, STAMP_LENGTH)) ? cache.subarray(STAMP_LENGTH) : undefined;
}

/** @param {string} file @returns {unknown} */
function loadBundle(file) {
  const source = fs.readFileSync(file, 'utf8');
  const bundle = { exports: {} };
  const run = compile(file, source, readCache(file, source)).runInThisContext();
  run(bundle, bundle.exports, createRequire(file), file, path.dirname(file));
  return bundle.exports;
}

module.exports = { root, STAMP_LENGTH, compile, loadBundle };
