import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { root } from '../../promises/released.ts';
import { useWorkspace } from '../../support/workspace.ts';

const { bash, home } = useWorkspace();

test('declarations have the types that they should, in a new plugin in TypeScript', async () => {
  await bash('tusq plugins create typed --typescript');
  fs.copyFileSync(path.join(import.meta.dirname, 'declarations.ts'), `${home}/typed/declarations.ts`);
  const flags = ['-p', 'typed', '--typeRoots', `${root}/node_modules/@types`];
  const { stdout, exitCode } = await execa(`${root}/node_modules/.bin/tsc`, flags, { cwd: home, reject: false });
  expect([stdout, exitCode]).toEqual(['', 0]);
});
