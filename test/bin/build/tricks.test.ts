import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import v8 from 'node:v8';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const require = createRequire(import.meta.url);
const { writeBundles } = require('../../../bin/build/bundle.js');
const { cacheWhole, checkCaches } = require('../../../bin/build/code-cache.js');
const { rehearse } = require('../../../bin/build/rehearse.js');
const { root } = require('../../../bin/bundles.js');

const STAMP = `//${'0'.repeat(22)}\n`;

/** A folder that holds `files`, and is removed after the test. */
function folderWith(files) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'tusq-build-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

describe('the changes to pg', () => {
  const bundleWith = (changes) => {
    const folder = folderWith({
      'index.js': "require('pg/lib/client');",
      'node_modules/pg/lib/client.js': "require('./stream'); require('./crypto/utils');",
      'node_modules/pg/lib/stream.js': 'exports.agent = navigator.userAgent;',
      'node_modules/pg/lib/crypto/utils.js': "require('crypto');",
      ...changes,
    });
    return writeBundles(folder, [{ entry: 'index.js', file: 'out.js' }]);
  };

  test('apply to a pg that is laid out as they expect', () => expect(bundleWith({})).resolves.toBeUndefined());

  test.each([
    ['navigator-for-pg', { 'node_modules/pg/lib/stream.js': 'exports.agent = new Response();' }],
    ['lazy-crypto', { 'node_modules/pg/lib/client.js': "require('./stream'); require('crypto');" }],
  ])('%s fails the build when pg changes under it', (name, changes) =>
    expect(bundleWith(changes)).rejects.toThrow(`the start-up trick ${name} no longer applies`),
  );

  const { run, write } = useWorkspace();

  test('leave `select 1` without crypto and fetch', async () => {
    const spy = write(
      'spy.cjs',
      `const before = process.moduleLoadList.length;
       process.on('exit', () => console.error(process.moduleLoadList.slice(before).join('\\n')));`,
    );
    const { stdout, stderr } = await run(['-XAtc', 'select 1'], { env: { NODE_OPTIONS: `--require=${spy}` } });
    expect(stdout).toBe('1\n');
    expect(stderr).toContain('NativeModule');
    expect(stderr).not.toMatch(/undici|NativeModule crypto$/m);
  });
});

describe('the code caches', () => {
  const bundle = () => path.join(folderWith({ 'a.js': `${STAMP}exports.f = () => 1;` }), 'a.js');

  test('fail the build if one is missing, or if V8 rejects it', () => {
    const file = bundle();
    expect(() => checkCaches([file])).toThrow(file);
    cacheWhole([file]);
    checkCaches([file]);
    fs.writeFileSync(`${file}.cache`, `${STAMP}${'not a cache '.repeat(20)}`);
    expect(() => checkCaches([file])).toThrow(file);
  });

  test('fail the build if V8 stops heeding --no-lazy', () => {
    const setFlags = vi.spyOn(v8, 'setFlagsFromString').mockImplementation(() => {});
    onTestFinished(() => setFlags.mockRestore());
    expect(() => cacheWhole([bundle()])).toThrow('--no-lazy');
  });
});

describe('the rehearsal', () => {
  /** A checkout whose executable is `program`. */
  function checkoutWith(program) {
    const bundles = { 'dist/main.js': STAMP, 'dist/used.js': STAMP, 'dist/unused.js': STAMP };
    const folder = folderWith({ ...bundles, 'bin/tusq.js': program });
    for (const name of ['bin/build', 'bin/bundles.js']) {
      fs.cpSync(path.join(root, name), path.join(folder, name), { recursive: true });
    }
    return folder;
  }

  test('caches each bundle that the program loads', async () => {
    const folder = checkoutWith(`const { loadBundle, root } = require('./bundles.js');
      loadBundle(root + '/dist/main.js');
      loadBundle(root + '/dist/used.js');`);
    await rehearse(folder);
    const caches = fs.readdirSync(`${folder}/dist`).filter((file) => file.endsWith('.cache'));
    expect(caches).toEqual(['main.js.cache', 'used.js.cache']);
  });

  test('fails the build if the program fails', () =>
    expect(rehearse(checkoutWith('console.error("broken"); process.exit(2);'))).rejects.toThrow(/rehearsal.*broken/s));

  test('fails the build if the program goes round the cache', () =>
    expect(rehearse(checkoutWith('require("../dist/main.js");'))).rejects.toThrow('through loadBundle'));
});
