import fs from 'node:fs';
import { createRequire } from 'node:module';
import { beforeEach, expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { isInstalled } = createRequire(import.meta.url)('../../../bin/build/dependencies.js');
const { home, write } = useWorkspace();

const FOR_RUNNING = {
  'node_modules/pg': { version: '8.0.0' },
  'node_modules/esbuild': { version: '1.0.0', dev: true },
};
const FOR_DEVELOPING = { ...FOR_RUNNING, 'node_modules/eslint': { version: '9.0.0', dev: true } };
const OTHER_PLATFORM = { 'node_modules/darwin': { version: '1.0.0', optional: true } };
const LINK = { 'node_modules/other-servers': { link: true } };

/** Leaves what a finished `npm ci` leaves. */
function install(packages) {
  for (const folder of Object.keys(packages)) write(`${folder}/package.json`, '{}');
  write('node_modules/.package-lock.json', JSON.stringify({ packages }));
}

beforeEach(() => {
  fs.rmSync(`${home}/node_modules`, { recursive: true, force: true });
  write('package-lock.json', JSON.stringify({ packages: { '': {}, ...FOR_DEVELOPING, ...OTHER_PLATFORM, ...LINK } }));
});

test('what suffices for running does not for developing', () => {
  install(FOR_RUNNING);
  expect(isInstalled(home, 'run')).toBe(true);
  expect(isInstalled(home, 'develop')).toBe(false);
  install(FOR_DEVELOPING);
  expect(isInstalled(home, 'develop')).toBe(true);
});

test.each(['node_modules/.package-lock.json', 'node_modules/pg', 'node_modules/esbuild'])(
  'an install that lacks %s was cut short',
  (missing) => {
    install(FOR_DEVELOPING);
    fs.rmSync(`${home}/${missing}`, { recursive: true });
    expect(isInstalled(home, 'run')).toBe(false);
  },
);

test('an install of other versions than the lock file names is out of date', () => {
  install({ ...FOR_RUNNING, 'node_modules/pg': { version: '7.0.0' } });
  expect(isInstalled(home, 'run')).toBe(false);
});
