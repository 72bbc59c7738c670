// The archive itself takes minutes to pack, so .ci/archive tests that.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { packages as locked } from '../../package-lock.json';
import { bundleDependencies, bundledDependencies, optionalDependencies } from '../../package.json';
import { serverPartsAmong } from '../../packaging/licences.ts';
import { withOwnNode } from '../../packaging/runtime.ts';
import { SERVER_PARTS } from '../../packaging/server-parts.ts';
import { TARGETS } from '../../packaging/targets.ts';
import { executable, useWorkspace } from '../support/workspace.ts';

const { bash, home, write } = useWorkspace();

test("each target's server is a dependency", () => {
  expect(Object.keys(optionalDependencies)).toEqual(expect.arrayContaining(TARGETS.map((target) => target.server)));
});

test('pnpm is given no package with an install script, and npm is given the servers', () => {
  const withScripts = Object.entries(locked).filter(
    ([, entry]) => entry.hasInstallScript && !entry.dev && !entry.inBundle,
  );
  const names = withScripts.map(([folder, { name }]) => name ?? folder.replace('node_modules/', ''));
  const servers = TARGETS.map((target) => target.server);
  expect(names.filter((name) => !bundleDependencies.includes(name)).sort()).toEqual(servers.sort());
  expect(bundledDependencies).toEqual([...bundleDependencies, ...servers]);
});

// npm lays the tree out before it sees the bundle, whose packages then replace any others of the same names.
test('no package outside the bundle needs another version of one inside it', () => {
  const fetched = Object.keys(locked).filter((folder) => !locked[folder].dev && !locked[folder].inBundle);
  const names = fetched.map((folder) => folder.split('node_modules/').at(-1));
  expect(names.filter((name) => locked[`node_modules/${name}`]?.inBundle)).toEqual([]);
});

test("koffi's binaries have the version of its types", () => {
  const versions = Object.entries(optionalDependencies).filter(([name]) => name.includes('koffi'));
  expect(new Set(versions.map(([, version]) => version))).toEqual(new Set([locked['node_modules/koffi'].version]));
});

test('a library of the server without a known licence stops the packer', () => {
  const files = ['bin/initdb', 'lib/libz.so.1', 'lib/postgresql/cube.so', 'lib/cube.dll'];
  expect(serverPartsAmong(files).map((part) => part.name)).toEqual(['PostgreSQL', 'zlib']);
  for (const unknown of ['lib/libnew.so.1', 'lib/libnew.1.dylib', 'bin/new.dll']) {
    expect(() => serverPartsAmong([...files, unknown])).toThrow(`no licence for ${unknown}`);
  }
});

test('each library under the LGPL says where its source is', () => {
  const underLgpl = SERVER_PARTS.filter(({ licences }) => licences.some((licence) => licence.startsWith('LGPL')));
  expect(underLgpl.map(({ source }) => source)).toEqual(Array(3).fill(expect.stringMatching(/^https:/)));
});

test("the archive's launcher finds its Node through links, with nothing on the PATH", async () => {
  const launcher = write('my tusq/bin/tusq.js', withOwnNode(fs.readFileSync(executable, 'utf8')), { mode: 0o755 });
  fs.symlinkSync(path.join(executable, '../bundles.js'), `${home}/my tusq/bin/bundles.js`);
  fs.mkdirSync(`${home}/my tusq/runtime`);
  fs.symlinkSync(process.execPath, `${home}/my tusq/runtime/node`);
  fs.mkdirSync(`${home}/deep/links`, { recursive: true });
  fs.symlinkSync('deep/links', `${home}/links`);
  fs.symlinkSync('../../my tusq/bin/tusq.js', `${home}/links/relative`);
  fs.symlinkSync(`${home}/links/relative`, `${home}/psql`);

  const starts = [`'${launcher}'`, 'links/relative', './psql', '/bin/sh psql'];
  const commands = starts.map((start) => `PATH=/nowhere ${start} -XAtc 'show application_name'`);
  expect(await bash(commands.join('\n'))).toBe('tusq\nrelative\npsql\npsql\n');
});
