import { beforeAll, expect, test } from 'vitest';
import { linkOnly, writePlugin } from '../../support/plugins.ts';
import { keys } from '../../support/terminal.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { atPrompt } from './at-prompt.ts';

const workspace = useWorkspace();
const AUTO = { args: ['-v', 'AUTO_MENU=on'] };

beforeAll(() =>
  workspace.sql(
    'create table pear (); create table pear_tree (); create table peach (); create schema sales create table "Line Items" (id serial)',
  ),
);

test('under AUTO_MENU it opens and narrows with typing, and Tab still completes', async () => {
  const terminal = await atPrompt(workspace, AUTO);
  terminal.type('table pe');
  await terminal.waitFor(/\n\n=# table pe\n +peach +table\n +pear /);
  terminal.type('ac');
  await terminal.waitFor(/\n\n=# table peac\n +peach +table$/);
  terminal.type(keys.tab, ';');
  await terminal.waitFor(/\n\n=# table peach ;$/);
});

test('a menu that opened by itself takes neither Down nor Enter', async () => {
  const terminal = await atPrompt(workspace, AUTO);
  terminal.type('table pear');
  await terminal.waitFor('pear_tree');
  terminal.type(keys.down, keys.enter, ';', keys.enter);
  expect(await terminal.waitFor('(0 rows)')).toMatch(/\n\n=# table pear\n-# ;\n/);
});

test('typing does not wait for it', async () => {
  const terminal = await atPrompt(workspace, { args: [...AUTO.args, '-v', 'PROMPT1=%p# '] });
  const backend = parseInt(terminal.beforeCursor());
  process.kill(backend, 'SIGSTOP');
  try {
    terminal.type('table pe');
    await workspace.sql('select pg_sleep(0.3)');
    terminal.type('ach;');
    await terminal.waitFor('table peach;');
  } finally {
    process.kill(backend, 'SIGCONT');
  }
  expect(await terminal.enter('')).toContain('(0 rows)');
});

test('it marks the letters that matched, and shows details', async () => {
  const source = `
    const candidates = [
      { text: 'film_category', kind: 'table', matched: [0, 5] },
      { text: 'film_count', kind: 'function', matched: [0, 5], detail: '(year integer)' },
    ];
    const complete = ({ text }) => (text === 'fc' ? { from: 0, candidates, fuzzy: true } : undefined);
    export default { title: 'T', completers: [{ complete }] };`;
  await linkOnly(workspace, writePlugin(workspace, 'marks', source));
  const terminal = await atPrompt(workspace);
  terminal.type('fc', keys.tab);
  await terminal.waitFor(/\n\n=# fc\n +film_category +table\n +film_count\(year integer\) +function$/);
  const marks = ['film_cat', 'ilm_cat', 'category'].map((text) => Boolean(terminal.cellAt(text).isUnderline()));
  expect(marks).toEqual([true, false, true]);
});

test.each([')', ', pear', ';', '::text'])('Tab puts no space before %s', async (rest) => {
  const terminal = await atPrompt(workspace);
  terminal.type('table peac', rest, keys.left.repeat(rest.length), keys.tab);
  expect(await terminal.waitFor('peach')).toContain(`=# table peach${rest}`);
  expect(terminal.beforeCursor()).toBe('=# table peach');
});

test('Tab closes a quote that it opens, if that makes a name, but not one that was typed', async () => {
  const terminal = await atPrompt(workspace);
  terminal.type('select * from sales."Lin', keys.tab);
  await terminal.waitFor(/sales."Line Items\n[^]*_id_seq/);
  terminal.type(keys.ctrl('u'), 'select * from sales.lin', keys.tab);
  await terminal.waitFor(/sales."Line Items"\n[^]*_id_seq/);
  expect(await terminal.enter(';')).toContain('(0 rows)');
});
