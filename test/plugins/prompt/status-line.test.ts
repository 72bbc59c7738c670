import { expect, test } from 'vitest';
import { keys } from '../../support/terminal.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { atPrompt, open, SHORT_PROMPTS } from './at-prompt.ts';

const workspace = useWorkspace();

test('it follows the transaction and the time, and leaves nothing in the scrollback', async () => {
  const terminal = await atPrompt(workspace, { args: ['-v', 'STATUS_LINE=on'], columns: 120 });
  await terminal.waitFor(new RegExp(`\n=#\n \\w+@\\S+:\\d+/${workspace.database} \\| no transaction$`));
  terminal.type('begin;', keys.enter);
  await terminal.waitFor(/\n\n=# begin;\nBEGIN\n=\*#\n .* \| in transaction \| [\d.]+ m?s$/);
  terminal.type('oops;', keys.enter);
  await terminal.waitFor('| failed transaction |');
  terminal.type('\\unset STATUS_LINE', keys.enter);
  expect(await terminal.waitFor(/STATUS_LINE\n=!#$/)).not.toContain('transaction');
});

test("it has the named connection's colour", async () => {
  const connection = `{ dbname: ${workspace.database}, colour: red, variables: { STATUS_LINE: 'on' } }`;
  workspace.write('.config/tusq/config.yaml', `connections: { prod: ${connection} }`);
  const terminal = open(workspace, ['-q', ...SHORT_PROMPTS, '@prod'], { columns: 60 });
  await terminal.waitFor(/^=#\n .*@.*$/);
  expect(terminal.cellAt('@').getFgColor()).toBe(1);
  expect(terminal.cellAt('@').isInverse()).toBeTruthy();
});

test('a colour that is none is refused', async () => {
  workspace.write('.config/tusq/config.yaml', 'connections: { prod: { colour: reddish } }');
  expect(await workspace.bash('tusq -c select')).toMatch(/connections.prod.colour.* is not a colour/);
});

test('in a narrow window it keeps to one row, and the transaction goes last', async () => {
  const terminal = await atPrompt(workspace, { args: ['-v', 'STATUS_LINE=on', '-d', 'postgres'], columns: 56 });
  terminal.type('begin;', keys.enter);
  await terminal.waitFor(/=\*#\n postgres@127[\d.:]*…\/postgres \| in transaction \| [\d.]+ m?s$/);
  terminal.resize(40);
  await terminal.waitFor(/=\*#\n postgres@12…\/postgres \| in transaction$/);
  terminal.resize(28);
  await terminal.waitFor(/=\*#\n …postgres \| in transaction$/);
  terminal.resize(12);
  await terminal.waitFor(/=\*#\n in transact$/);
});
