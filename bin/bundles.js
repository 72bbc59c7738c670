// Loads the built bundles through V8's code cache, which saves compiling them at every start.
const { isAscii } = require('node:buffer');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { Script } = require('node:vm');

const root = path.dirname(__dirname);

/** A bundle starts with a hash of the rest. V8 checks only a source's length, so its cache starts with that too. */
const STAMP_LENGTH = 24;
const OPENING = Buffer.from('(function (module, exports, require, __filename, __dirname) {');
const CLOSING = Buffer.from('\n})');

/** For each bundle loaded, a way to make its cache from what V8 has compiled by then. @type {Map<string, () => Buffer>} */
const cacheMakers = new Map();

/** @param {string} file @returns {import('node:vm').Script} */
function compile(file) {
  const bytes = fs.readFileSync(file);
  const stamp = bytes.subarray(0, STAMP_LENGTH);
  const cache = fs.existsSync(`${file}.cache`) ? fs.readFileSync(`${file}.cache`) : undefined;
  const cachedData = cache?.subarray(0, STAMP_LENGTH).equals(stamp) ? cache.subarray(STAMP_LENGTH) : undefined;
  const source = Buffer.concat([OPENING, bytes, CLOSING]).toString(isAscii(bytes) ? 'latin1' : 'utf8');
  const script = new Script(source, { filename: file, cachedData });
  cacheMakers.set(file, () => Buffer.concat([stamp, script.createCachedData()]));
  return script;
}

/** @param {string} file @returns {unknown} */
function loadBundle(file) {
  const bundle = { exports: {} };
  compile(file).runInThisContext()(bundle, bundle.exports, createRequire(file), file, path.dirname(file));
  return bundle.exports;
}

/** A shell that starts meanwhile sees the old file or the new. @param {string} file @param {string | Buffer} content */
function replaceFile(file, content) {
  fs.writeFileSync(`${file}.${process.pid}`, content);
  fs.renameSync(`${file}.${process.pid}`, file);
}

function writeCaches() {
  for (const [file, makeCache] of cacheMakers) replaceFile(`${file}.cache`, makeCache());
}

module.exports = { root, STAMP_LENGTH, compile, loadBundle, replaceFile, writeCaches };
