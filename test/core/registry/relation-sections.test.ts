import { beforeAll, expect, test } from 'vitest';
import { linkOnly, writePlugin } from '../../support/plugins.ts';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();

const SOURCE = `export default { title: 'T', relationSections: [
  { heading: 'Broken', kinds: 'v', lines: ({ database }) => database.query('select 1/0') },
  { heading: 'Name', kinds: 'rv', lines: ({ relation }) => [relation.schema, relation.name] },
  { heading: 'More', lines: ({ verbose }) => (verbose ? ['much more'] : []) },
] };`;

beforeAll(async () => {
  linkOnly(workspace, writePlugin(workspace, 'notes', SOURCE));
  await workspace.sql('create table t (id int primary key); create view v as select 1');
});

test("sections follow psql's, and an empty one has no heading", async () => {
  expect(await workspace.script('\\d t')).toMatch(/btree \(id\)\nName:\n {4}public\n {4}t\n\n$/);
  expect(await workspace.script('\\d+ t')).toMatch(/ {4}t\nMore:\n {4}much more\n\n$/);
});

test('a section is only for its kinds of relation', async () => {
  expect(await workspace.script('\\d t_pkey')).toMatch(/for table "public.t"\n\n$/);
});

test('a section that fails is left out with a warning', async () => {
  const printed = await workspace.script('\\d v');
  expect(printed).toMatch(/section "Broken" is left out: .*division by zero/);
  expect(printed).toMatch(/Name:\n {4}public\n {4}v\n\n$/);
});
