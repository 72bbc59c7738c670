// An esbuild plugin that spares every start the parts of Node and of pg that it does not need.
const fs = require('node:fs');

const EMPTY_CLASS = 'module.exports = class {};';
const NOTHING = 'module.exports = {};';

/** @param {string} name */
const onFirstUse = (name) => `module.exports = new Proxy({}, { get: (_, key) => require('${name}')[key] });`;

/** What stands in for the modules that pg's files require, by the file and the name that it uses. */
const STAND_INS = new Map([
  ['pg/lib/client.js ./crypto/utils', onFirstUse('pg/lib/crypto/utils')],
  ['pg/lib/crypto/sasl.js ./utils', onFirstUse('pg/lib/crypto/utils')],
  // We resolve the parameters, read the frames and run the queries ourselves.
  ['pg/lib/client.js ./query', EMPTY_CLASS],
  ['pg/lib/client.js ./type-overrides', EMPTY_CLASS],
  ['pg/lib/client.js ./connection-parameters', 'module.exports = function (config) { return config; };'],
  ['pg/lib/client.js ./defaults', NOTHING],
  ['pg/lib/client.js ./utils', NOTHING],
  ['pg/lib/client.js pgpass', NOTHING],
  ['pg/lib/stream.js pg-cloudflare', NOTHING],
  ['pg-protocol/dist/index.js ./parser', NOTHING],
  ['pg-protocol/dist/index.js ./messages', NOTHING],
]);

/** @type {import('esbuild').Plugin} */
module.exports = {
  name: 'lazy-builtins',
  setup(build) {
    build.onResolve({ filter: /^(\.\/[a-z/-]+|pgpass|pg-cloudflare)$/ }, ({ importer, path }) => {
      const use = `${importer.split('/node_modules/').at(-1)} ${path}`;
      return STAND_INS.has(use) ? { path: use, namespace: 'stand-in' } : undefined;
    });
    build.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({
      contents: STAND_INS.get(path),
      resolveDir: __dirname,
    }));
    // Without a `navigator`, pg's test for Cloudflare Workers loads all of `fetch`.
    build.onLoad({ filter: /\/pg\/lib\/stream\.js$/ }, ({ path }) => ({
      contents: `const navigator = { userAgent: 'Node.js' };\n${fs.readFileSync(path, 'utf8')}`,
    }));
    // For each default import, esbuild would copy every property of the module.
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: fs.readFileSync(path, 'utf8').replace(/^import (\w+) from ('node:\w+');/gm, 'const $1 = require($2);'),
      loader: 'ts',
    }));
  },
};
