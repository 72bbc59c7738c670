// The first promise, for plugins: those written against the release still run, compile and pass their own tests.
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { expect, onTestFinished, test } from 'vitest';
import { keys, openTerminal } from '../support/terminal.ts';
import { useWorkspace } from '../support/workspace.ts';
import { fixtures, readFixture, restoreHome, root } from './released.ts';

const workspace = useWorkspace();
const { bash, home, sql, write } = workspace;
restoreHome(home);

async function typeErrorsIn(folder) {
  const flags = ['-p', folder, '--typeRoots', `${root}/node_modules/@types`];
  const { stdout, stderr } = await execa(`${root}/node_modules/.bin/tsc`, flags, { cwd: home, reject: false });
  return stdout + stderr;
}

test("the manual's command, subcommand, format, hook and connection source run", async () => {
  await sql('create table pets as select generate_series(1, 3) as id');
  expect(await bash(`tusq -P format=lines -c '\\count Pets'`)).toBe('count=3\n');
  expect(await bash('tusq count pets --format csv')).toBe('count\n3\n');
  expect(await bash("tusq -c 'drop table pets'")).toBe('nothing is dropped here\n');
  expect(await bash("tusq --team=sales -At -c 'show search_path'")).toBe('sales\n');
});

test("the manual's completer answers Tab", async () => {
  const terminal = openTerminal(workspace);
  onTestFinished(() => terminal.kill());
  await terminal.waitForPrompt();
  terminal.type("select 'Good ", keys.tab);
  expect(await terminal.waitFor("morning'")).toContain("select 'Good morning'");
});

test.each(['hello', 'example'])('%s passes its own test, through tusq/testing', async (plugin) => {
  expect(await bash(`cd ${plugin} && node --test --test-reporter=tap`)).toMatch(/^# pass 1\n# fail 0$/m);
});

test("every released type is still exported, and the plugins and the release's types fit today's", async () => {
  const modules = fs.readdirSync(path.join(fixtures, 'api')).filter((file) => file !== 'testing.d.ts');
  const declarations = modules.map((file) => readFixture(`api/${file}`)).join('\n');
  const names = declarations.match(/(?<=^export (?:interface|type) )\w+/gm);
  expect(names).toContain('Plugin');

  fs.cpSync(path.join(fixtures, 'api'), path.join(home, 'example/released'), { recursive: true });
  write(
    'example/fits.ts',
    `import type * as Today from 'tusq';
     import type * as Released from './released/index.js';
     import type { runScript } from 'tusq/testing';
     import type * as Testing from './released/testing.js';
     export type { ${names.join(', ')} } from 'tusq';
     export const plugin = (released: Released.Plugin): Today.Plugin => released;
     export const shell = (today: Today.Shell): Released.Shell => today;
     export const testing = (today: typeof runScript): typeof Testing.runScript => today;`,
  );
  expect(await typeErrorsIn('example')).toBe('');
  expect(await typeErrorsIn('hello')).toBe('');
});
