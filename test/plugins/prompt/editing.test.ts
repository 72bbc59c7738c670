import { describe, expect, test } from 'vitest';
import { keys } from '../../support/terminal.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { atPrompt, open } from './at-prompt.ts';

const workspace = useWorkspace();
const { ctrl, enter, up, left, tab } = keys;

test('an earlier line of an unfinished statement can be changed', async () => {
  const terminal = await atPrompt(workspace);
  terminal.type('select 6', enter, '* 7;', up, ctrl('e'), '0', enter);
  await terminal.waitFor(/=# select 60\n-# \* 7;\n[^]* 420\n/);
});

test('Enter runs a variable that holds a whole statement', async () => {
  const terminal = await atPrompt(workspace, { args: ['-v', 'answer=select 6 * 7;'] });
  expect(await terminal.enter(':answer')).toContain(' 42');
});

test('wide characters wrap whole, and follow a resize in both directions', async () => {
  const terminal = await atPrompt(workspace, { columns: 20, args: ['-q'] });
  await terminal.enter('\\echo kept');
  terminal.type("select '日本語のテキストです'", left);
  await terminal.waitFor(() => terminal.beforeCursor() === 'テキストです');
  expect(terminal.screen()).toBe("=# \\echo kept\nkept\n=# select '日本語の\nテキストです'");
  terminal.resize(40);
  await terminal.waitFor(/\nkept\n=# select '日本語のテキストです'$/);
  terminal.resize(15);
  await terminal.waitFor(/\nkept\n=# select '日本\n語のテキストで\nす'$/);
  expect(terminal.beforeCursor()).toBe('す');
});

test('output without a newline is not drawn over', async () => {
  const terminal = await atPrompt(workspace);
  expect(await terminal.enter('\\echo -n partial')).toMatch(/\npartial\n=#$/);
});

test('tokens are coloured, across lines too, and the history suggests dimly', async () => {
  const terminal = await atPrompt(workspace, { args: ['-q'] });
  terminal.type("select 'a", enter, "from' as name");
  await terminal.waitFor('as name');
  expect(['select', 'from', 'name'].map((text) => terminal.cellAt(text).getFgColor())).toEqual([4, 2, -1]);
  await terminal.enter(';');
  await terminal.enter('\\echo remembered');
  terminal.type(ctrl('l'), '\\ec');
  await terminal.waitFor(/^=# \\echo remembered$/);
  expect(terminal.cellAt('remembered').isDim()).toBeTruthy();
  expect(await terminal.enter('ho')).toBe('=# \\echo\n\n=#');
});

test('the configuration chooses the colours', async () => {
  workspace.write('styled/tusq/config.yaml', 'colours:\n  keyword: red\n');
  const terminal = open(workspace, [], { env: { XDG_CONFIG_HOME: `${workspace.home}/styled` } });
  await terminal.waitForPrompt();
  terminal.type('select');
  await terminal.waitFor('select');
  expect(terminal.cellAt('select').getFgColor()).toBe(1);
});

test('NO_COLOR turns off styles and suggestions', async () => {
  const terminal = await atPrompt(workspace, { env: { NO_COLOR: '1' } });
  await terminal.enter("select 'a';");
  terminal.type('sel');
  await terminal.waitFor(/=# sel$/);
  expect(terminal.received()).not.toMatch(/\x1b\[[\d;]*m/);
});

test('Ctrl-R finds an entry and Enter runs it', async () => {
  const terminal = await atPrompt(workspace);
  await terminal.enter('\\echo first');
  await terminal.enter('\\echo second');
  terminal.type(ctrl('r'), 'fir');
  await terminal.waitFor("(reverse-i-search)`fir': \\echo first");
  expect(await terminal.enter('')).toMatch(/second\n=# \\echo first\nfirst\n=#$/);
});

test('~/.inputrc selects vi mode and turns Tab into a character', async () => {
  workspace.write('.inputrc', 'set editing-mode vi\n$if psql\nset disable-completion on\n$endif\n');
  const terminal = await atPrompt(workspace, { env: { INPUTRC: '' } });
  terminal.type("select ascii('", tab, "') * 2;", keys.escape);
  await terminal.waitFor(() => terminal.beforeCursor().endsWith('* 2'));
  expect(await terminal.enter('hr3')).toContain(' 27');
});

describe('Tab', () => {
  test('shows candidates with their kinds, narrows as one types, and leaves no trace', async () => {
    await workspace.sql('create table pear (); create table peach (); create view peanut as select');
    const terminal = await atPrompt(workspace);
    terminal.type('select * from pe', tab);
    await terminal.waitFor(/from pea\n[^]*peanut +view/);
    terminal.type('c');
    await terminal.waitFor(/from peac\n +peach +table$/);
    terminal.type(tab);
    await terminal.waitFor(/from peach$/);
    expect(await terminal.enter(';')).toContain('=# select * from peach ;\n--\n(0 rows)');
  });

  test('twice only lists, so that typing can go on', async () => {
    await workspace.sql('create table film_actor (); create table film_category ()');
    const terminal = await atPrompt(workspace);
    terminal.type('table film_', tab, tab);
    await terminal.waitFor(/table film_\n +film_actor +table\n +film_category +table$/);
    terminal.type('c', tab);
    await terminal.waitFor(/=# table film_category$/);
  });

  /** Stops the session's server process for as long as `work` runs. */
  async function whileStopped(work) {
    const terminal = await atPrompt(workspace, { args: ['-v', 'PROMPT1=%p# '] });
    const backend = parseInt(terminal.beforeCursor());
    process.kill(backend, 'SIGSTOP');
    try {
      terminal.type('select 6 * 7 from pg_databa', tab);
      await terminal.waitFor('pg_databa');
      await work(terminal);
    } finally {
      process.kill(backend, 'SIGCONT');
    }
    return terminal;
  }

  test('applies before the keys that follow it, however slow the server is', async () => {
    const terminal = await whileStopped(async ({ type }) => {
      type('limit 1;', enter);
      await workspace.sql('select pg_sleep(0.5)');
    });
    expect(await terminal.waitFor('(1 row)')).toContain('from pg_database limit 1;');
  });

  test('gives way to Ctrl-C while the server is stuck, and the keys between are dropped', async () => {
    const terminal = await whileStopped(async ({ type, waitFor }) => {
      type('se limit 1;', enter, ctrl('c'), 'select 5 + 6;');
      await waitFor(/pg_databa\^C\n\d+# select 5 \+ 6;/);
    });
    expect(await terminal.enter('')).toMatch(/ 11\n/);
    expect(terminal.screen()).not.toContain(' 42\n');
  });

  test('pages a long menu on a small screen', async () => {
    await workspace.sql(Array.from({ length: 30 }, (_, n) => `create table many_${n + 10} ()`).join(';'));
    const terminal = await atPrompt(workspace, { rows: 8, columns: 30 });
    terminal.type('table many', tab);
    await terminal.waitFor('1-3 of 30');
    terminal.type(keys.shiftTab);
    await terminal.waitFor(/=# table many_39\n[^]*> many_39 +table\n +28-30 of 30$/);
  });
});

describe('a paste', () => {
  test('of 5,000 lines with COPY data waits for Enter, then runs as a file would', async () => {
    const rows = Array.from({ length: 4990 }, (_, n) => `${n}\tit's; row\n`).join('');
    const terminal = await atPrompt(workspace);
    terminal.paste(`create table pasted (a int,\n\tb text);\ncopy pasted from stdin;\n${rows}\\.\n\\echo done\n`);
    await terminal.waitFor('=# \\echo done');
    expect(await workspace.sql("select to_regclass('pasted')")).toEqual([{ to_regclass: null }]);
    terminal.type(enter);
    await terminal.waitFor('=# \\echo done\nCREATE TABLE\nCOPY 4990\ndone\n=#');
    expect(await workspace.sql('select distinct b from pasted')).toEqual([{ b: "it's; row" }]);
    expect(terminal.transcript().match(/it's; row/g)).toHaveLength(4990);
  });

  test('works in a terminal that does not bracket it, and keeps its indentation', async () => {
    const terminal = await atPrompt(workspace);
    // More than one read takes, so that some of it is still in the terminal when COPY starts.
    const rows = `1\t${'x'.repeat(60)}\r`.repeat(100);
    terminal.type(`create table unbracketed (a int,\r\tb text);\rcopy unbracketed from stdin;\r${rows}\\.\r`);
    await terminal.waitFor('COPY 100');
    expect(terminal.transcript()).toContain('(#      b text);');
  });

  test('never runs the data of a COPY that failed', async () => {
    const terminal = await atPrompt(workspace);
    terminal.paste('copy missing from stdin;\nselect 6 * 7;\n\\.\nselect 6 * 9;');
    terminal.type(enter);
    expect(await terminal.waitFor(' 54')).not.toMatch(/ 42|invalid command/);
  });

  test('stops at an error under ON_ERROR_STOP', async () => {
    const terminal = await atPrompt(workspace, { args: ['-v', 'ON_ERROR_STOP=on'] });
    terminal.paste('select 1 / 0;\nselect 6 * 7;');
    await terminal.waitFor('6 * 7');
    expect(await terminal.enter('')).toMatch(/division by zero\n=#$/);
  });

  test('stops at Ctrl-C', async () => {
    const terminal = await atPrompt(workspace);
    terminal.paste("do $$ begin raise notice 'asleep'; perform pg_sleep(100); end $$;\nselect 6 * 7;");
    terminal.type(enter);
    await terminal.waitFor('NOTICE:  asleep');
    terminal.type(ctrl('c'));
    expect(await terminal.waitFor(/canceling[^]*=#$/)).not.toContain(' 42');
  });
});
