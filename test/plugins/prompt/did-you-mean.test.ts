import { beforeAll, expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';
import { atPrompt } from './at-prompt.ts';

const workspace = useWorkspace();

beforeAll(() =>
  workspace.sql(`create table film (title text, first_name text); create table "Actors" ();
    create schema sales create table orders (total int)`),
);

/** Gives a way to enter a line and get the suggestion that follows it. */
async function start() {
  const terminal = await atPrompt(workspace, { columns: 120, rows: 60 });
  const suggestion = async (line) => /Did you mean (.*)\?\n.*#$/.exec(await terminal.enter(line))?.[1];
  return { ...terminal, suggestion };
}

test('it names the nearest table, column or function, as it must be written', async () => {
  const { suggestion } = await start();
  for (const [line, expected] of [
    ["select '😀' from flim;", 'film'],
    ['table actors;', '"Actors"'],
    ['table orders;', 'sales.orders'],
    ['table sales.order;', 'sales.orders'],
    ['drop table films;', 'film'],
    ["insert into film (titel) values ('');", 'title'],
    ['alter table film drop titel;', 'title'],
    ['select f.name from film f;', 'first_name'],
    ['update sales.orders set totl = 1;', 'total'],
    ["select lenght('a');", 'length'],
    ['do $$ begin perform from flim; end $$;', 'film'],
    // The server has a hint, the name is right, it is no name at all, or nothing is near.
    ['select titel from film;', undefined],
    ['select length(1, 2, 3);', undefined],
    ['select flim.title;', undefined],
    ['select 1 like 2;', undefined],
    ['table zzzzzz;', undefined],
  ]) {
    expect(await suggestion(line), line).toBe(expected);
  }
});

test('a transaction is left as the error left it', async () => {
  const { suggestion, enter } = await start();
  await enter('begin; create table drafts (); savepoint s;');
  expect(await suggestion('table flim;')).toBe('film');
  expect(await enter('\\echo :SQLSTATE')).toMatch(/42P01\n=!#$/);
  await enter('rollback to s; \\set ON_ERROR_ROLLBACK on');
  expect(await suggestion('table draft;')).toBe('drafts');
  await enter('commit;');
  expect(await workspace.sql('table drafts')).toEqual([]);
});

test('it says nothing when switched off, or in a script', async () => {
  const { suggestion } = await start();
  expect(await suggestion('\\set DID_YOU_MEAN off \\\\ table flim;')).toBeUndefined();
  expect(await workspace.script('table flim;')).toMatch(/does not exist\n.*\n +\^\n$/);
});
