import fs from 'node:fs';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { isRunning } from '../../../plugins/kit/processes.ts';
import { saying, writePlugin } from '../../support/plugins.ts';
import { until } from '../../support/until.ts';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();
const { home, read, write } = workspace;
const folder = `${home}/.local/share/tusq`;

/** No test here may reach a real registry. */
const tusq = (...args) => workspace.run(args, { env: { npm_config_offline: 'true', npm_config_audit: 'false' } });
const say = async () => {
  const { stdout, stderr } = await tusq('-Xc', '\\say');
  return stdout + stderr;
};

/** Code that notes its parent's id in `reached`, and then waits for as long as that file is there. */
const PAUSE = `const fs = process.getBuiltinModule('fs');
  if (fs.existsSync('${home}/armed')) {
    fs.writeFileSync('${home}/armed', String(process.ppid));
    fs.renameSync('${home}/armed', '${home}/reached');
    while (fs.existsSync('${home}/reached')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }`;
const resume = () => fs.rmSync(`${home}/reached`, { force: true });

/** Runs a change up to the point where it meets PAUSE. */
async function startPaused(...args) {
  write('armed', '');
  const change = tusq('plugins', ...args);
  await until(() => fs.existsSync(`${home}/reached`));
  return { change };
}

beforeAll(async () => {
  writePlugin(workspace, 'say', saying('say', 'old'));
  await tusq('plugins', 'install', './say');
  fs.cpSync(folder, `${home}/installed`, { recursive: true });
});

beforeEach(() => {
  fs.rmSync(folder, { recursive: true });
  fs.cpSync(`${home}/installed`, folder, { recursive: true });
  writePlugin(workspace, 'say', `${PAUSE}\n${saying('say', 'new')}`, { version: '2.0.0' });
  return resume;
});

test.each([
  ['SIGTERM', 'install ./say'],
  ['SIGKILL', 'update'],
  ['SIGHUP', 'link say'],
  ['SIGINT', 'install ./say'],
])('after %s in "plugins %s", shells that start together all have the old plugin', async (signal, words) => {
  const { change } = await startPaused(...words.split(' '));
  process.kill(change.pid, signal);
  resume();
  expect((await change).failed).toBe(true);
  expect(await Promise.all([say(), say(), say()])).toEqual(['old\n', 'old\n', 'old\n']);
  expect(fs.existsSync(`${folder}/backup`)).toBe(false);
});

test('an npm that outlives its shell is ended before the change is undone', async () => {
  write('say/pause.cjs', PAUSE);
  writePlugin(workspace, 'say', saying('say', 'new'), { scripts: { postinstall: 'exec node pause.cjs' } });
  const { change } = await startPaused('install', './say');
  const npm = Number(read('reached'));
  process.kill(change.pid, 'SIGKILL');
  await change;
  expect(isRunning(npm)).toBe(true);
  expect(await say()).toBe('old\n');
  expect(isRunning(npm)).toBe(false);
});

test('a change that is under way is not undone by a start, and keeps a second change out', async () => {
  const { change } = await startPaused('install', './say');
  expect((await tusq('-XAtc', 'select 1')).stdout).toBe('1\n');
  expect((await tusq('plugins', 'uninstall', 'say')).stderr).toContain(`process ${change.pid} is changing the plugins`);
  resume();
  expect((await change).exitCode).toBe(0);
  expect(await say()).toBe('new\n');
});

test("an uninstall that died is undone, though another process now has its holder's id", async () => {
  fs.cpSync(`${home}/installed`, `${folder}/backup`, { recursive: true });
  fs.rmSync(`${folder}/node_modules`, { recursive: true });
  fs.rmSync(`${folder}/package.json`);
  fs.writeFileSync(`${folder}/lock`, String(process.pid));
  fs.writeFileSync(`${folder}/claims/${process.pid}-1-abc`, `${process.pid}-1\n`);
  expect(await say()).toBe('old\n');
});
