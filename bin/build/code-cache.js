// Writes V8's code caches, which bundles.js loads. They gain 20 ms on `select 1`, 4 ms more on `\dt`, and 6 ms more
// where there is a configuration file.
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const v8 = require('node:v8');
const { Script } = require('node:vm');
const { HEADER_LENGTH, sourceOf, compile } = require('../bundles.js');
const { replaceFile } = require('./replace-file.js');

/** Caches what V8 has compiled of `script` so far. @param {string} file @param {Script} script */
function writeCache(file, script) {
  const source = Buffer.from(sourceOf(file));
  const header = Buffer.alloc(HEADER_LENGTH);
  header.writeInt32BE(source.length);
  replaceFile(`${file}.cache`, Buffer.concat([header, source, script.createCachedData()]));
}

/** V8 compiles a function when it is first called, unless told otherwise. @param {() => Script} compileScript */
function eagerly(compileScript) {
  v8.setFlagsFromString('--no-lazy');
  try {
    return compileScript();
  } finally {
    v8.setFlagsFromString('--lazy');
  }
}

function checkEagerCompilation() {
  // Each source is new, or V8 would hand back what it compiled before.
  const probe = () => new Script(`function increment(a) { return a + 1; } // ${process.hrtime.bigint()}`);
  const lazy = probe();
  const eager = eagerly(probe);
  if (eager.createCachedData().length > lazy.createCachedData().length) return;
  throw new Error("V8's flag --no-lazy no longer makes it compile every function");
}

/** Caches all the code of each bundle. @param {string[]} files */
function cacheWhole(files) {
  checkEagerCompilation();
  for (const file of files) {
    const script = eagerly(() => compile(file));
    writeCache(file, script);
  }
}

/** V8 drops a cache silently if it does not like it. Only a new process shows that. @param {string[]} files */
function checkCaches(files) {
  const checker = path.join(__dirname, 'list-uncached.js');
  const { stdout, stderr, status } = spawnSync(process.execPath, [checker, ...files], { env: {}, encoding: 'utf8' });
  if (status !== 0) throw new Error(`could not check the code caches: ${stderr}`);
  if (stdout !== '') throw new Error(`V8 does not accept the code cache of:\n${stdout.trimEnd()}`);
}

module.exports = { cacheWhole, checkCaches, writeCache };
