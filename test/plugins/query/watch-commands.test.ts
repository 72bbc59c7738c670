import { beforeAll, expect, test } from 'vitest';
import { linkOnly, writePlugin } from '../../support/plugins.ts';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();
const { script, bash } = workspace;
const undated = (text) => text.replace(/\w{3} \w{3} [ \d]\d [\d:]{8} \d{4}/g, 'DATE');

beforeAll(() => {
  const source = `import { listingCommand } from 'tusq/kit';
    let left = 3;
    export default { title: 'T', commands: [
      { name: 'countdown', summary: 'Count.', watchable: true, args: { word: {} },
        run: ({ args, printing }) =>
          printing.print({ title: 'Left', columns: ['word'], rows: Array(left--).fill([args.word]) }) },
      { name: 'answer', summary: 'Ask.', watchable: true,
        async run({ execution }) { await execution.send('select 42 as n'); } },
      listingCommand({ name: 'pets', summary: 'List.', watchable: true, title: 'Pets', columns: { Name: 'c.relname' },
        from: 'pg_class c', where: "c.relname = 'rex'", orderBy: 'c.relname' }),
    ] };`;
  linkOnly(workspace, writePlugin(workspace, 'watched', source));
});

test('a watchable command runs only under the watch, with the time in its title', async () => {
  expect(undated(await script('\\countdown x \\watch i=0 c=1', '-A'))).toBe(
    'Left\tDATE (every 0s)\n\nword\nx\nx\nx\n(3 rows)\n\n',
  );
  expect(undated(await bash(`tusq -XA -c '\\answer \\watch i=0 c=1'`))).toBe('DATE (every 0s)\n\nn\n42\n(1 row)\n\n');
});

test('m= counts the rows that a command prints', async () => {
  expect(await script('\\countdown x \\watch i=0 m=3', '-At')).toBe('x\nx\nx\nx\nx\n\n');
});

test('a command is watched from a later line, until a query is sent', async () => {
  expect(await script('\\answer\n\\watch c=1\nselect 1;\n\\watch c=1', '-At')).toBe('42\n42\n\n1\n1\n\n');
});

test("a query in the buffer comes first, and psql's commands are not repeated", async () => {
  expect(await script('select 1 \\answer \\watch c=1', '-At')).toBe('42\n1\n\n');
  expect(await script('select 1;\n\\echo once \\watch i=0 c=2', '-At')).toBe('1\nonce\n1\n1\n\n');
});

test('a listing can be watched', async () => {
  const page = 'Pets\tDATE (every 0s)\n\nName\nrex\n(1 row)\n';
  expect(undated(await script('create table rex ();\n\\pets \\watch i=0 c=2', '-Aq'))).toBe(`${page}${page}\n`);
});
