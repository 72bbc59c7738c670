// npm's own .cmd files print nothing under Wine, so their text is checked instead.
import fs from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { bin, bundleDependencies, dependencies } from '../../package.json';
import { name as firstLine } from '../../platform/first-line/package.json';
import { useWindows } from './wine.ts';

const { folder, read, run, script, write } = useWindows();

test('npm makes a command that starts Node from a tarball that was packed on Linux', async () => {
  // The other dependencies have no part in this, and would take minutes to install.
  const manifest = {
    ...{ name: 'tusq', version: '1.0.0', bin },
    dependencies: { [firstLine]: dependencies[firstLine] },
    bundleDependencies: bundleDependencies.filter((name) => name === firstLine),
  };
  write('clone/package.json', JSON.stringify(manifest));
  fs.cpSync(bin.tusq, `${folder}/clone/${bin.tusq}`);
  fs.cpSync('platform/first-line', `${folder}/clone/node_modules/${firstLine}`, { recursive: true });
  await execa('npm', ['pack', './clone'], { cwd: folder });

  const npm = 'node C:\\tusq\\node_modules\\npm\\bin\\npm-cli.js';
  const install = `\\! ${npm} install --global --offline --prefix global tusq-1.0.0.tgz`;
  expect(await script([install], { PATH: 'C:\\' })).toContain('added');
  expect(read('global/tusq.cmd')).toContain('SET "_prog=node"');
}, 300_000);

test('a plugin is created and installed where there are no links, and its fault is placed', async () => {
  expect(await run(['plugins', 'create', 'hello'])).toMatchObject({ status: 0 });
  write('hello/index.js', read('hello/index.js').replace('output.', 'missing.'));
  expect(await run(['plugins', 'install', '.\\hello'])).toMatchObject({ status: 0, stderr: '' });
  expect(await script(['\\hello'])).toMatch(/missing is not defined \(at C:\\.*\\index\.js:\d+\)/);
}, 300_000);
