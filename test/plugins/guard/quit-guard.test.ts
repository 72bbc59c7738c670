import { beforeAll, describe, expect, test } from 'vitest';
import { keys } from '../../support/terminal.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { atPrompt } from '../prompt/at-prompt.ts';

const workspace = useWorkspace();
const { ctrl, enter } = keys;
const QUESTION = /Quit\? \[y\/N\] $/;

beforeAll(() => workspace.sql('create table notes (n int)'));

test.each([
  ['\\q', `\\q${enter}`, `n${enter}`],
  ['quit', `quit${enter}`, ctrl('c')],
  ['Ctrl-D', ctrl('d'), enter],
])('%s asks after a write, and staying keeps the transaction', async (_, leave, stay) => {
  const terminal = await atPrompt(workspace);
  await terminal.enter('begin; delete from notes; insert into notes values (1);');
  terminal.type(leave);
  await terminal.waitForPrompt(QUESTION);
  terminal.type(stay);
  await terminal.waitForPrompt(/^=\*# $/);
  expect(await terminal.enter('commit;')).toContain('COMMIT');
  expect(await workspace.sql('delete from notes returning n')).toEqual([{ n: 1 }]);
});

test.each([
  ['yes', `y${enter}`, ''],
  ['Ctrl-D', ctrl('d'), ''],
  ['yes, in a failed transaction that a savepoint could mend,', `y${enter}`, 'savepoint s; select 1/0;'],
])('%s leaves', async (_, answer, more) => {
  const terminal = await atPrompt(workspace);
  await terminal.enter(`begin; insert into notes values (2); ${more}`);
  terminal.type(ctrl('d'));
  await terminal.waitForPrompt(QUESTION);
  terminal.type(answer);
  expect((await terminal.waitForExit()).exitCode).toBe(0);
  expect(await workspace.sql('table notes')).toEqual([]);
});

test.each([
  'begin; table notes;',
  'begin; insert into notes values (3); select 1/0;',
  'begin; insert into notes values (3); \\set QUIT_GUARD off',
])('nothing is asked after %s', async (line) => {
  const terminal = await atPrompt(workspace);
  await terminal.enter(line);
  terminal.type('\\q', enter);
  await terminal.waitForExit();
  expect(terminal.screen()).not.toContain('Quit?');
});

test('a statement that waits in a pipeline counts, though the server has not seen it', async () => {
  const terminal = await atPrompt(workspace);
  for (const line of ['\\startpipeline', 'insert into notes values (8);']) await terminal.enter(line);
  await terminal.enter('\\q', QUESTION);
  await terminal.enter('n');
  await terminal.enter('\\endpipeline');
  expect(await workspace.sql('delete from notes returning n')).toEqual([{ n: 8 }]);
});

test('a script is not asked', async () => {
  expect(await workspace.script('begin; insert into notes values (4);\n\\q')).toBe('BEGIN\nINSERT 0 1\n');
});

describe('\\c', () => {
  const CONNECT = /Connect\? \[y\/N\] $/;

  test.each([
    ['no', `n${enter}`],
    ['Ctrl-C', ctrl('c')],
    ['Ctrl-D', ctrl('d')],
  ])('%s keeps the transaction, and drops what was meant for the new session', async (_, answer) => {
    const terminal = await atPrompt(workspace);
    await terminal.enter('begin; insert into notes values (5);');
    terminal.paste('\\c - \\\\ delete from notes;\ny\n;delete from notes;');
    terminal.type(enter);
    await terminal.waitForPrompt(CONNECT);
    terminal.type(answer);
    await terminal.waitForPrompt(/^=\*# $/);
    await terminal.enter('commit;');
    expect(await workspace.sql('delete from notes returning n')).toEqual([{ n: 5 }]);
  });

  test('statements typed without noticing the question do not run on the old database', async () => {
    const terminal = await atPrompt(workspace);
    await terminal.enter('begin; insert into notes values (9);');
    await terminal.enter('\\c postgres', CONNECT);
    for (const line of ['insert into notes values (10);', '\\dt', 'commit;']) await terminal.enter(line, CONNECT);
    await terminal.enter('n');
    await terminal.enter('commit;');
    expect(await workspace.sql('delete from notes returning n')).toEqual([{ n: 9 }]);
  });

  test('one that fails leaves SET TRANSACTION possible', async () => {
    const terminal = await atPrompt(workspace);
    await terminal.enter('begin;');
    expect(await terminal.enter('\\c missing')).toContain('Previous connection kept');
    expect(await terminal.enter('set transaction isolation level serializable;')).toMatch(/\nSET\n=\*#$/);
  });

  test("gives the server's reason if it finds the transaction lost", async () => {
    const terminal = await atPrompt(workspace);
    const screen = await terminal.enter("begin; insert into notes values (11) returning 'pid ' || pg_backend_pid();");
    await workspace.sql(`select pg_terminate_backend(${/pid (\d+)/.exec(screen)![1]}, 60000)`);
    expect(await terminal.enter('\\c')).toMatch(/FATAL: .* administrator command[^]*You are now connected/);
  });

  test('yes connects as the arguments say', async () => {
    const terminal = await atPrompt(workspace);
    await terminal.enter('begin; insert into notes values (6);');
    await terminal.enter('\\connect postgres', CONNECT);
    expect(await terminal.enter('y', /^=# $/)).toContain('now connected to database "postgres"');
    expect(await workspace.sql('table notes')).toEqual([]);
  });

  test.each([
    ['begin; table notes;', '\\c'],
    ['begin; insert into notes values (7); \\set QUIT_GUARD off', '\\c'],
    ['begin; insert into notes values (7);', '\\i connect.sql'],
  ])('after %s nothing is asked by %s', async (before, line) => {
    workspace.write('connect.sql', '\\c\n');
    const terminal = await atPrompt(workspace);
    await terminal.enter(before);
    expect(await terminal.enter(line, /^=# $/)).toContain('You are now connected');
  });
});
