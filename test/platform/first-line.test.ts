import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { scripts } from '../../package.json';
import firstLine from '../../platform/first-line/package.json';
import { executable, useWorkspace } from '../support/workspace.ts';

const { home, write } = useWorkspace();
const BUNDLED = `node_modules/${firstLine.name}`;
const original = fs.readFileSync(executable, 'utf8');

/** The library with which npm writes its commands on Windows. */
const writeShim = createRequire(createRequire(import.meta.url).resolve('npm/package.json'))('cmd-shim');

/** Takes npm's steps on an unpacked tusq, as though on `platform`. Returns tusq.cmd, and the executable afterwards. */
async function install(platform, script, cwd) {
  const folder = fs.mkdtempSync(`${home}/tusq-`);
  fs.cpSync(path.dirname(executable), `${folder}/bin`, { recursive: true });
  for (const place of ['platform/first-line', BUNDLED]) {
    fs.cpSync(path.join(executable, '../../platform/first-line'), `${folder}/${place}`, { recursive: true });
  }
  const pretend = write('pretend.js', `Object.defineProperty(process, 'platform', { value: '${platform}' });`);
  await execa(script, { cwd: `${folder}/${cwd}`, shell: true, env: { NODE_OPTIONS: `--require "${pretend}"` } });
  await writeShim(`${folder}/bin/tusq.js`, `${folder}/tusq`);
  const [command, after] = ['tusq.cmd', 'bin/tusq.js'].map((file) => fs.readFileSync(`${folder}/${file}`, 'utf8'));
  return { command, after };
}

describe.each([
  ['a tarball', firstLine.scripts.preinstall, BUNDLED],
  ['a clone', scripts.prepare, '.'],
])('installed from %s', (_, script, cwd) => {
  test("on Windows, npm's command starts Node", async () => {
    const { command, after } = await install('win32', script, cwd);
    expect(command).toContain('SET "_prog=node"');
    expect(after).toBe(original.replace('#!/bin/sh', '#!/usr/bin/env node'));
  });

  test('elsewhere the executable stays a shell script', async () => {
    expect((await install('linux', script, cwd)).after).toBe(original);
  });
});
