// An esbuild plugin that keeps pg from loading, at every start, parts of Node that most connections never use.
const fs = require('node:fs');

/** What pg requires on the way to `node:dns` and `node:crypto`. */
const LAZY = /^(dns|\.\/crypto\/utils|\.\/utils)$/;
const NAMESPACE = 'lazy';

/** @param {string} target */
const lazyModule = (target) =>
  `module.exports = new Proxy({}, { get: (_, name) => require(${JSON.stringify(target)})[name] });`;

/** @type {import('esbuild').Plugin} */
module.exports = {
  name: 'lazy-builtins',
  setup(build) {
    build.onResolve({ filter: LAZY }, ({ path, resolveDir }) => {
      const isWanted = (path === './utils' ? /\/pg\/lib\/crypto$/ : /\/pg\/lib$/).test(resolveDir);
      return isWanted ? { path: path === 'dns' ? 'node:dns' : 'pg/lib/crypto/utils', namespace: NAMESPACE } : undefined;
    });
    build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
      contents: lazyModule(path),
      resolveDir: __dirname,
    }));
    // Without a `navigator`, pg's test for Cloudflare Workers loads all of `fetch`.
    build.onLoad({ filter: /\/pg\/lib\/stream\.js$/ }, ({ path }) => ({
      contents: `const navigator = { userAgent: 'Node.js' };\n${fs.readFileSync(path, 'utf8')}`,
    }));
  },
};
