// Writes V8's code caches, which bundles.js loads. They save 20 ms on `select 1`, 4 ms more on `\dt`, and 6 ms more
// where there is a configuration file.
const fs = require('node:fs');
const path = require('node:path');
const v8 = require('node:v8');
const { Script } = require('node:vm');
const { CACHE_SUFFIX, root, sourceOf, TRAILER_LENGTH } = require('../bundles.js');
const { rehearse } = require('./rehearse.js');
const { replaceFile } = require('./replace-file.js');

/** Caches what V8 has compiled of `script` so far. @param {string} file @param {Script} script */
function writeCache(file, script) {
  const code = script.createCachedData();
  const trailer = Buffer.alloc(TRAILER_LENGTH);
  trailer.writeInt32BE(code.length);
  replaceFile(file + CACHE_SUFFIX, Buffer.concat([code, Buffer.from(sourceOf(file)), trailer]));
}

/** Caches all the code of a bundle. @param {string} file */
function cacheWhole(file) {
  // By default, V8 compiles a function only when it is first called.
  v8.setFlagsFromString('--no-lazy');
  const script = new Script(sourceOf(file), { filename: file });
  v8.setFlagsFromString('--lazy');
  writeCache(file, script);
}

/** A cache holds its source, so one that an earlier build left for another Node would run old code. @param {string} folder */
function removeCaches(folder) {
  const caches = fs.readdirSync(folder).filter((name) => name.endsWith('.cache'));
  for (const name of caches) fs.rmSync(path.join(folder, name), { force: true });
}

/** Writes the caches for the Node that runs this. @param {string[]} bundles Their paths, relative to the root. */
async function writeCaches(bundles) {
  const files = bundles.map((bundle) => path.join(root, bundle));
  for (const file of files) removeCaches(path.dirname(file));
  await rehearse(root);
  const unrehearsed = files.filter((file) => !fs.existsSync(file + CACHE_SUFFIX));
  for (const file of unrehearsed) cacheWhole(file);
}

module.exports = { cacheWhole, writeCache, writeCaches };
