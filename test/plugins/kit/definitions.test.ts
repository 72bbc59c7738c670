import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { script, sql } = useWorkspace();

const withEditor = (command) => script(`\\setenv PSQL_EDITOR cat\n${command}`, '-q');

test.each([
  ["security_barrier='tRue', security_invoker=off", "\n WITH (security_barrier='tRue', security_invoker=off)", ''],
  ['security_barrier, check_option=local', "\n WITH (security_barrier='true')", '\n WITH LOCAL CHECK OPTION'],
  ["check_option='LOCAL'", "\n WITH (check_option='LOCAL')", ''],
])('\\sv and \\ev write the options %s as psql does', async (options, withClause, checkClause) => {
  await sql(`create table if not exists t (a int); create or replace view v with (${options}) as select a from t`);
  const definition = `CREATE OR REPLACE VIEW public.v${withClause} AS\n SELECT a\n   FROM t${checkClause}\n`;
  expect(await withEditor('\\sv v')).toBe(definition);
  expect(await withEditor('\\ev v')).toBe(`${definition}No changes\n`);
});

test.each([
  ['\\sf+ 999999', ''],
  ['\\ef 999999', 'No changes\n'],
  ['\\sv 999999', 'ERROR:  (not available)\n'],
  ['\\ev 999999', 'ERROR:  (not available)\n'],
])('%s treats an unknown OID as psql does', async (command, output) => {
  expect(await withEditor(command)).toBe(output);
});
