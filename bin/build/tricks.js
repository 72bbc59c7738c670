// Changes to the bundles that shorten the start. A gain is the CPU time saved on `tusq -c 'select 1'`, measured as
// docs/performance.md describes. A trick that gains under 3 ms is not worth having.
const fs = require('node:fs');
const { shareNodeModules } = require('./node-modules.js');

/**
 * @typedef {object} Trick
 * @property {string} name
 * @property {string} expects What must be so for it to apply.
 * @property {(build: import('esbuild').PluginBuild, applied: () => void) => void} setup
 */

/**
 * Gains 23 ms on Node 20, with TLS or a password. Without a `navigator`, pg tests for Cloudflare Workers in a way that
 * loads all of `fetch`.
 * @type {Trick}
 */
const navigatorForPg = {
  name: 'navigator-for-pg',
  expects: 'pg/lib/stream.js is bundled and reads navigator.userAgent',
  setup(build, applied) {
    build.onLoad({ filter: /\/pg\/lib\/stream\.js$/ }, ({ path: file }) => {
      const source = fs.readFileSync(file, 'utf8');
      if (source.includes('navigator.userAgent')) applied();
      return { contents: `const navigator = { userAgent: 'Node.js' };\n${source}` };
    });
  },
};

/** @type {Trick} */
const sharedNodeModules = {
  name: 'shared-node-modules',
  expects: "the source imports Node's modules by names that start with node:",
  setup: shareNodeModules,
};

/** The tricks as esbuild plugins for all the bundles of one build, and the check to make when those are done. */
function startUpTricks() {
  const unapplied = new Set([navigatorForPg, sharedNodeModules]);

  /** @type {import('esbuild').Plugin[]} */
  const plugins = [...unapplied].map((trick) => ({
    name: trick.name,
    setup: (build) => trick.setup(build, () => unapplied.delete(trick)),
  }));

  function checkApplied() {
    const complaints = [...unapplied].map(
      ({ name, expects }) => `the start-up trick ${name} no longer applies: it expects that ${expects}`,
    );
    if (complaints.length > 0) throw new Error(complaints.join('\n'));
  }

  return { plugins, checkApplied };
}

module.exports = { startUpTricks };
