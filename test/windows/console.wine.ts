import { expect, test } from 'vitest';
import { keys } from '../support/terminal.ts';
import { until } from '../support/until.ts';
import { useWindows } from './wine.ts';

const { home, openConsole, read, sql, write } = useWindows();

test('the prompt reads and writes Unicode, cancels a query, asks a secret and keeps its history', async () => {
  const terminal = openConsole(['-X']);
  await terminal.waitFor('=#');
  terminal.type("select upper('жук' collate pg_c_utf8);", keys.enter);
  await terminal.waitFor(/ЖУК[^]*\(1 row\)[^]*=#/);

  terminal.type('select pg_sleep(600);', keys.enter);
  const sleeping = "select from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()";
  await until(async () => (await sql(sleeping)).length > 0);
  terminal.type(keys.ctrl('c'));
  await terminal.waitFor(/canceling statement[^]*=#/);

  terminal.type('\\password nobody', keys.enter);
  await terminal.waitFor('Enter new password');
  terminal.type('sesame', keys.enter);
  await terminal.waitFor('Enter it again');
  terminal.type('other', keys.enter);
  expect(await terminal.waitFor(/didn't match[^]*=#/)).not.toContain('sesame');

  terminal.type('\\q', keys.enter);
  await terminal.waitForExit();
  expect(read('Roaming/postgresql/psql_history')).toContain('жук');
});

test('Tab completes a path that has backslashes', async () => {
  write('data/numbers.csv', '');
  const terminal = openConsole(['-X']);
  await terminal.waitFor('=#');
  terminal.type(`\\copy t from '${home}\\data\\nu`, keys.tab);
  expect(await terminal.waitFor("numbers.csv'")).toContain('\\data\\numbers.csv');
});

test('a long result opens in the viewer, in Unicode whatever LANG says', async () => {
  const terminal = openConsole(['-X'], { LANG: 'de_DE.ISO-8859-1', PGCLIENTENCODING: 'LATIN1' });
  await terminal.waitFor('=#');
  terminal.type('select chr(233) || n as word from generate_series(1, 500) n;', keys.enter);
  await terminal.waitFor(/é7[^]*q quit/);
  terminal.type('q');
  await terminal.waitFor('=#');
});
