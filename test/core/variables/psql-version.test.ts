import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { startServer } from '../../support/server.ts';
import { useWorkspace } from '../../support/workspace.ts';

let server;
beforeAll(async () => {
  server = await startServer({ version: 19 });
});
afterAll(() => server.stop());
const { sql, script, bash, write } = useWorkspace(() => server.env);

const toServer18 = () => `\\c postgres - - ${inject('server').env.PGPORT}`;
const VERSIONS = '\\echo :VERSION_NAME :VERSION_NUM';

beforeAll(() =>
  sql(`
    create table parent (a int);
    create table child () inherits (parent);
    create publication most for all tables except (table only child);
    create schema shop create table item (id int);
    create publication twice for tables in schema shop, table shop.item where (id > 0);`),
);

test('the version follows the server, unless MATCH_PSQL pins it', async () => {
  const steps = ['', '\\set MATCH_PSQL 18', '\\unset MATCH_PSQL', toServer18(), '\\set MATCH_PSQL 19'];
  const output = await script(steps.map((step) => `${step}\n${VERSIONS}\n`).join(''), '-q');
  expect(output).toBe('19.0 190000\n18.3 180003\n19.0 190000\n18.3 180003\n19.0 190000\n');
});

test('MATCH_PSQL is not listed until it is set, and refuses other versions', async () => {
  const listed = await script('\\set');
  expect(listed).toContain("VERSION = 'PostgreSQL 19.0 (tusq");
  expect(listed).not.toContain('MATCH_PSQL');
  expect(await script('\\set MATCH_PSQL 17')).toContain('Available values are: auto, 18, 19.');
});

test("a script's own VERSION outlasts connections", async () => {
  expect(await script(`\\echo :VERSION\n${toServer18()}\n\\echo :VERSION`, '-q -v VERSION=7')).toBe('7\n7\n');
});

test.each([
  ['\\d child', 'Excluded from publications:\n    "most"\nInherits:\n    parent\n', '|\nInherits: parent\n'],
  ['\\dRp+', 'Except tables:\n    "public.child"\n', '|Via root\n'],
  ['\\dRp+ twice', '|\nTables from schemas:', 'Tables:\n    "shop.item" WHERE'],
  ['\\dX+', '|MCV|Description\n', '|MCV\n'],
  ['\\pset', "display_true             't'\n", "','\nexpanded"],
  ['\\a \\\\ select 1::oid8 as wide;', '\n    1\n', '\n 1\n'],
])('%s differs by version', async (command, as19, as18) => {
  expect(await script(command, '-A')).toContain(as19);
  expect(await script(command, '-A -v MATCH_PSQL=18')).toContain(as18);
});

test('psql 19 asks an older server only for what it has', async () => {
  const output = await script(`${toServer18()}\n\\dRp\n\\dRs+`, '-qA -v MATCH_PSQL=19');
  expect(output).toContain('|All tables|Inserts|');
  expect(output).toContain('|Failover|Synchronous commit|Conninfo|Skip LSN|Description\n');
});

test('\\l+ shows sizes to those who may read all statistics', async () => {
  await sql('create role watcher in role pg_read_all_stats');
  await sql('revoke connect on database template1 from public');
  const listing = 'set role watcher;\n\\l+ template1';
  expect(await script(listing, '-A')).toMatch(/\|\d+ [kM]B\|/);
  expect(await script(listing, '-A -v MATCH_PSQL=18')).toContain('|No Access|');
});

test('the start-up script is that of the version', async () => {
  write('.psqlrc-18', '\\echo for 18');
  write('.psqlrc-19', '\\echo for 19');
  expect(await bash("tusq -c ''; tusq -v MATCH_PSQL=18 -c ''")).toBe('for 19\nfor 18\n');
});

test('SERVICEFILE names the file that the service was found in', async () => {
  const file = write('.pg_service.conf', '[shop]\napplication_name=shop\n[loop]\nservicefile=other\n');
  expect(await script('\\echo :SERVICEFILE', 'service=shop')).toBe(`${file}\n`);
  expect(await script('\\echo :SERVICEFILE', '-v MATCH_PSQL=18 service=shop')).toBe(':SERVICEFILE\n');
  expect(await script('', 'service=loop')).toContain('nested "servicefile" specifications not supported');
});
