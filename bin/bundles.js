// Loads the built bundles through V8's code cache, which saves compiling them at every start. See build/code-cache.js.
const { isAscii } = require('node:buffer');
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

const root = path.dirname(__dirname);

/** Compiled code fits only the Node that wrote it. The executable's size tells apart the builds of one version. */
const nodeSize = fs.existsSync(process.execPath) ? fs.statSync(process.execPath).size : 0;
const CACHE_SUFFIX = `.${process.version}-${nodeSize}.cache`;

/**
 * A cache file holds the compiled code, then its source, then the length of the code in this many bytes. The code comes
 * first because V8 would have to copy code that is not aligned.
 * V8 checks only the length of the source that a cache is given with. Kept in one file, the two cannot be mismatched.
 */
const TRAILER_LENGTH = 4;

/** The bundles that have been loaded, by file. The build makes caches of them. @type {Map<string, Script>} */
const loadedScripts = new Map();

/** Returns a bundle as the source of a function, as Node wraps a module. @param {string} file */
function sourceOf(file) {
  return `(function (module, exports, require, __filename, __dirname) {${fs.readFileSync(file, 'utf8')}\n})`;
}

/** Returns undefined unless the build left a cache that this Node accepts. @param {string} file */
function compileFromBuild(file) {
  if (!fs.existsSync(file + CACHE_SUFFIX)) return undefined;
  const cache = fs.readFileSync(file + CACHE_SUFFIX);
  const codeLength = cache.readInt32BE(cache.length - TRAILER_LENGTH);
  const sourceBytes = cache.subarray(codeLength, -TRAILER_LENGTH);
  const source = sourceBytes.toString(isAscii(sourceBytes) ? 'latin1' : 'utf8');
  const script = new Script(source, { filename: file, cachedData: cache.subarray(0, codeLength) });
  return script.cachedDataRejected ? undefined : script;
}

/** @param {string} file */
function compileFromSource(file) {
  return new Script(sourceOf(file), { filename: file });
}

/**
 * @param {string} file
 * @param {(file: string) => Script} compileOtherwise Is used if the build's cache does not fit.
 * @returns {unknown}
 */
function loadBundle(file, compileOtherwise = compileFromSource) {
  const script = compileFromBuild(file) ?? compileOtherwise(file);
  loadedScripts.set(file, script);
  const bundle = { exports: {} };
  const run = script.runInThisContext();
  run(bundle, bundle.exports, require, file, path.dirname(file));
  return bundle.exports;
}

module.exports = { root, CACHE_SUFFIX, TRAILER_LENGTH, sourceOf, compileFromBuild, loadBundle, loadedScripts };
