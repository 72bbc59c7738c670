// A chunk is a module that is built as a bundle of its own, so that a run which does not need it does not read it.
// It has its own copy of all that it imports, and so must share no state with the rest.
const path = require('node:path');

/**
 * An esbuild plugin that leaves `chunks` out of the bundle `file`, which then requires their bundles instead.
 * @param {string} root @param {string} file @param {import('./bundle.js').Bundle[]} chunks
 * @returns {import('esbuild').Plugin}
 */
function leaveOutChunks(root, file, chunks) {
  return {
    name: 'leave-out-chunks',
    setup(build) {
      if (chunks.length === 0) return;
      build.onResolve({ filter: /^\./ }, ({ path: request, resolveDir }) => {
        const imported = path.relative(root, path.join(resolveDir, request));
        const chunk = chunks.find(({ entry }) => entry === imported);
        return chunk && { path: `./${path.relative(path.dirname(file), chunk.file)}`, external: true };
      });
    },
  };
}

module.exports = { leaveOutChunks };
