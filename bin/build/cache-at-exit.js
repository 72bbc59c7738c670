// The rehearsal loads this before the shell.
const { loadedScripts } = require('../bundles.js');
const { writeCache } = require('./code-cache.js');

process.on('exit', () => {
  for (const [file, script] of loadedScripts) writeCache(file, script);
});
