import path from 'node:path';
import { expect, inject, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();
const root = path.resolve(import.meta.dirname, '../../..');

const COSTLY = /^(tls|crypto|dns|child_process|os|tty|module|v8|zlib|http|worker_threads|perf_hooks|.*undici)$/;
const EVERY_START = ['bin/bundles.js', 'bin/tusq.js', 'dist/main.js', 'plugins/libpq/dist/index.js'];

// The list of modules is taken first, since printing loads more of them.
const SPY = `
  const before = process.moduleLoadList.length;
  process.on('exit', () => {
    const modules = process.moduleLoadList.slice(before).map((entry) => entry.replace('NativeModule ', ''));
    const { loadedScripts } = require(${JSON.stringify(`${root}/bin/bundles.js`)});
    const files = [...loadedScripts.keys(), ...Object.keys(require.cache)].filter((file) => file !== __filename);
    console.error(JSON.stringify({ modules, files }));
  });
`;

/** Runs tusq, and tells which of our files and which of Node's costly modules it loaded. */
async function loadedBy(args) {
  const spy = workspace.write('spy.cjs', SPY);
  // Whoever runs the tests may have a Kerberos ticket.
  const env = { NODE_OPTIONS: `--require ${spy}`, KRB5CCNAME: 'none' };
  const { stdout, stderr } = await workspace.run(args, { env });
  const { modules, files } = JSON.parse(stderr);
  const costly = modules.filter((name) => COSTLY.test(name));
  return { stdout, costly, files: files.map((file) => path.relative(root, file)).sort() };
}

test.each([
  ['a Unix socket', inject('server').root],
  ['TCP', '127.0.0.1'],
])('a query over %s loads only what connects and prints', async (_, host) => {
  expect(await loadedBy(['-At', '-h', host, '-c', 'select 1'])).toEqual({
    stdout: '1\n',
    costly: [],
    files: [...EVERY_START, 'plugins/format/dist/index.js'].sort(),
  });
});

test('a shell command loads only what starts it', async () => {
  expect(await loadedBy(['-X', '-c', '\\! echo ran'])).toEqual({
    stdout: 'ran\n',
    costly: ['child_process'],
    files: [...EVERY_START, 'plugins/shell/dist/index.js'].sort(),
  });
});
