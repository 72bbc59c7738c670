import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { beforeEach, expect, test } from 'vitest';
import { asRoot } from '../support/requirements.ts';
import { executable, useWorkspace } from '../support/workspace.ts';

const workspace = useWorkspace();
const home = `${workspace.home}/user`;
const folder = `${home}/.cache/tusq-code`;
const installed = `${workspace.home}/installed`;
const OTHER_USER = 65534;

/** Writes a program that prints `word`, and whether it came from a cache. It has no cache from a build. */
function install(word) {
  const work = Array.from({ length: 500 }, (_, index) => `a = a * ${index} + 1;`).join('');
  const program = `function work(a) { ${work} return a; }
  exports.main = ({ root, loadBundle }) => {
    if (process.env.PLUGIN) work(loadBundle(root + '/dist/plugin.js'));
    const [script] = require('./bundles.js').loadedScripts.values();
    console.log('${word}', script.cachedDataRejected === false ? 'cached' : 'compiled');
  };`;
  workspace.write('installed/dist/main.js', program);
  workspace.write('installed/dist/plugin.js', '');
  for (const name of [
    'tusq.js',
    'bundles.js',
    'user-cache.js',
    'build/replace-file.js',
    '../platform/cache-folder.js',
  ]) {
    fs.cpSync(path.join(path.dirname(executable), name), path.join(installed, 'bin', name));
  }
}

async function start(env = {}) {
  const options = { env: { HOME: home, ...env }, extendEnv: false, cwd: home, all: true };
  const { all } = await execa(process.execPath, [`${installed}/bin/tusq.js`], options);
  return all;
}

const cacheFile = () => path.join(folder, fs.readdirSync(folder)[0]);
const lastBytes = () => [200, 20].map((fromEnd) => fs.statSync(cacheFile()).size - fromEnd);

beforeEach(() => {
  fs.rmSync(home, { recursive: true, force: true });
  fs.mkdirSync(home, { mode: 0o755 });
  install('old');
});

test('the Node that built tusq needs no cache of the user', async () => {
  const { stdout } = await workspace.run(['-XAtc', 'select 1'], { env: { HOME: home } });
  expect(stdout).toBe('1\n');
  expect(fs.readdirSync(home)).toEqual([]);
});

test('first starts, even at once, leave one private cache that the next start uses', async () => {
  for (const printed of await Promise.all([start(), start(), start()])) expect(printed).toMatch(/^old \w+$/);
  expect(fs.readdirSync(folder)).toEqual([expect.stringContaining(process.version)]);
  expect([folder, cacheFile()].map((file) => fs.statSync(file).mode & 0o777)).toEqual([0o700, 0o600]);
  expect(await start()).toBe('old cached');
});

test('a cache is written again only when new work brings another bundle', async () => {
  await start();
  const main = cacheFile();
  const first = fs.statSync(main);
  await start();
  expect(fs.statSync(main).ino).toBe(first.ino);
  await start({ PLUGIN: 'yes' });
  expect(fs.statSync(main).size).toBeGreaterThan(first.size + 3000);
  expect(await start({ PLUGIN: 'yes' })).toBe('old cached');
});

test('a new release of the same length does not run the old code', async () => {
  await start();
  install('new');
  expect([await start(), await start()]).toEqual(['new compiled', 'new cached']);
});

test.each([
  ['is empty', () => fs.truncateSync(cacheFile())],
  ['is cut short', () => fs.truncateSync(cacheFile(), fs.statSync(cacheFile()).size - 100)],
  ['has lost bytes inside', () => fs.writeFileSync(cacheFile(), fs.readFileSync(cacheFile()).fill(0, ...lastBytes()))],
  ['others may write', () => fs.chmodSync(cacheFile(), 0o666)],
])('a cache that %s is made again', async (_, spoil) => {
  await start();
  spoil();
  expect([await start(), await start()]).toEqual(['old compiled', 'old cached']);
});

test.each([folder, home].map((each) => path.relative(workspace.home, each)))(
  'no cache is used while others may write to %s',
  async (name) => {
    await start();
    fs.chmodSync(path.join(workspace.home, name), 0o777);
    expect(await start()).toBe('old compiled');
  },
);

test.skipIf(!asRoot())("under sudo, root neither uses a user's cache nor leaves one in that home", async () => {
  await start();
  fs.chownSync(home, OTHER_USER, OTHER_USER);
  expect(await start()).toBe('old compiled');
  fs.rmSync(`${home}/.cache`, { recursive: true });
  await start();
  expect(fs.readdirSync(home)).toEqual([]);
});

test.each(['', '.', '/dev/null', `${home}/missing`])('it starts, and creates nothing, with HOME=%s', async (HOME) => {
  expect(await start({ HOME })).toBe('old compiled');
  expect(fs.readdirSync(home)).toEqual([]);
});

test('the oldest caches make room', async () => {
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (let age = 0; age < 120; age++) {
    fs.writeFileSync(`${folder}/${age}`, '');
    fs.utimesSync(`${folder}/${age}`, 1000 - age, 1000 - age);
  }
  await start();
  expect(fs.readdirSync(folder)).toHaveLength(100);
  expect(fs.existsSync(`${folder}/0`)).toBe(true);
  expect(await start()).toBe('old cached');
});

test("a link in the folder's place is not followed, so nothing is deleted where it leads", async () => {
  fs.mkdirSync(`${home}/documents`, { mode: 0o700 });
  for (let index = 0; index < 120; index++) fs.writeFileSync(`${home}/documents/${index}`, '');
  fs.mkdirSync(`${home}/.cache`, { mode: 0o700 });
  fs.symlinkSync(`${home}/documents`, folder);
  expect([await start(), await start()]).toEqual(['old compiled', 'old compiled']);
  expect(fs.readdirSync(`${home}/documents`)).toHaveLength(120);
});
