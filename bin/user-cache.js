// Keeps code caches in the user's cache folder, for a Node other than the one that built tusq.
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');
const { crc32 } = require('node:zlib');
const { findCacheFolder, isPrivate } = require('../platform/cache-folder.js');
const { CACHE_SUFFIX, root, sourceOf } = require('./bundles.js');

/** One release on one Node has up to about 35 caches, which take at most 9 MB together. */
const MAX_FILES = 100;

/** V8 does not check a cache for damage, and crashes on it. So each file ends with a checksum of this many bytes. */
const CHECKSUM_LENGTH = 4;

/** @typedef {{ cacheFile: string, source: string, script: Script, cachedLength: number }} Loaded */

const folder = findCacheFolder();

/** The bundles that this process has loaded without a cache from the build. @type {Loaded[]} */
const loaded = [];

/** The checksum covers the source too, of which V8 checks only the length. @param {string} source @param {Buffer} code */
function checksumOf(source, code) {
  const checksum = Buffer.alloc(CHECKSUM_LENGTH);
  checksum.writeUInt32BE(crc32(code, crc32(source)));
  return checksum;
}

/** Returns the compiled code, unless it is missing, damaged or stale. @param {string} cacheFile @param {string} source */
function readCache(cacheFile, source) {
  try {
    if (!isPrivate(fs.lstatSync(cacheFile))) return undefined;
    const content = fs.readFileSync(cacheFile);
    const code = content.subarray(0, -CHECKSUM_LENGTH);
    return checksumOf(source, code).equals(content.subarray(-CHECKSUM_LENGTH)) ? code : undefined;
  } catch {
    return undefined;
  }
}

/** @param {Loaded} bundle */
function writeCache({ cacheFile, source, script, cachedLength }) {
  const code = script.createCachedData();
  // V8 may have dropped code that a long session has not used since its start.
  if (code.length <= cachedLength) return;
  require('./build/replace-file.js').replaceFile(cacheFile, Buffer.concat([code, checksumOf(source, code)]), 0o600);
}

/** Keeps the files that were written last. A cache that is still in use is simply made again. @param {string} folder */
function removeOldest(folder) {
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const dated = files.map((file) => ({ file, written: fs.lstatSync(file).mtimeMs }));
  const newestFirst = dated.toSorted((a, b) => b.written - a.written);
  for (const { file } of newestFirst.slice(MAX_FILES)) fs.rmSync(file, { force: true });
}

/**
 * Caches the code that this run has compiled, which loads twice as fast as all the code would. A bundle that had no
 * cache means a new kind of work, such as the first query after `--version`, so the other caches are extended too.
 * @param {string} folder
 */
function saveCaches(folder) {
  if (loaded.every(({ cachedLength }) => cachedLength > 0)) return;
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    for (const bundle of loaded) writeCache(bundle);
    removeOldest(folder);
  } catch {
    // The disk is full or read-only, which only makes the next start slower.
  }
}

/** Compiles a bundle through the user's cache. One that is missing is made at exit. @param {string} file */
function compileThroughUserCache(file) {
  const source = sourceOf(file);
  if (folder === undefined) return new Script(source, { filename: file });
  // The length lets two releases keep their caches side by side.
  const name = `${path.relative(root, file).replace(/\W/g, '-')}.${source.length}${CACHE_SUFFIX}`;
  const cacheFile = path.join(folder, name);
  const cachedData = readCache(cacheFile, source);
  const script = new Script(source, { filename: file, cachedData });
  const cachedLength = cachedData && !script.cachedDataRejected ? cachedData.length : 0;
  loaded.push({ cacheFile, source, script, cachedLength });
  return script;
}

if (folder !== undefined) process.on('exit', () => saveCaches(folder));

module.exports = { compileThroughUserCache };
