// Prints those of the bundles in its arguments that have no code cache, or one that V8 rejects.
const { compile } = require('../bundles.js');

for (const file of process.argv.slice(2)) {
  if (compile(file).cachedDataRejected !== false) console.log(file);
}
