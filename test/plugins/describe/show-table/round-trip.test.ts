import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { debianProgram } from '../../../support/psql.ts';
import { chosenProgram, serverVersions, startServer } from '../../../support/server.ts';
import { useWorkspace } from '../../../support/workspace.ts';

const fixture = (name) => fs.readFileSync(path.join(import.meta.dirname, 'fixtures', name), 'utf8');

const TABLES = `select oid from pg_class where relkind in ('r', 'p', 'f') and oid >= 16384 order by oid`;
/** Under these, a careless definition would lose its schemas, swap day and month, round a number or double a backslash. */
const AWKWARD_SETTINGS = `
  set search_path = public, open; set datestyle = 'SQL, DMY'; set intervalstyle = sql_standard;
  set extra_float_digits = -5;`;

// Roles and tablespaces belong to a whole server, so these tests have servers of their own.
describe.each(serverVersions)('PostgreSQL %i', (version) => {
  let server;
  beforeAll(async () => {
    server = await startServer({ version });
  });
  afterAll(() => server.stop());
  const original = useWorkspace(() => server.env);
  const copy = useWorkspace(() => server.env);
  let showAll;
  let definitions;

  beforeAll(async () => {
    const folder = path.join(server.root, 'spare');
    fs.mkdirSync(folder);
    const { uid, gid } = fs.statSync(server.data);
    fs.chownSync(folder, uid, gid);
    await original.sql(`create tablespace spare location '${folder}'`);
    await original.sql('create role keeper; create role reader; create role "Odd ""Role"""');
    await original.sql(fixture('prerequisites.sql'));
    await copy.sql(fixture('prerequisites.sql'));
    await original.sql(fixture('tables.sql') + (version >= 18 ? fixture('tables-18.sql') : ''));

    showAll = (await original.sql(TABLES)).map(({ oid }) => `\\st ${oid}\n`).join('');
    // Version 19 no longer allows it.
    const oldStrings = version < 19 ? 'set standard_conforming_strings = off;' : '';
    definitions = await original.script(AWKWARD_SETTINGS + oldStrings + showAll, '-q');
    const complaints = await copy.script(`set search_path = ''; set client_min_messages = error;${definitions}`, '-q');
    expect(complaints).toBe('');
  });

  test('the copy has the same catalog', async () => {
    const factsOf = async ({ sql }) => (await sql(fixture('catalog.sql'))).map(({ fact }) => fact);
    const facts = await factsOf(original);
    expect(facts.length).toBeGreaterThan(200);
    expect(await factsOf(copy)).toEqual(facts);
  });

  // pg_dump refuses a server that is newer than itself, and those from npm come without it.
  const pgDump = version <= 15 ? debianProgram('pg_dump') : chosenProgram('pg_dump', version);
  if (version <= 15 || pgDump) {
    test.skipIf(!pgDump)('the copy has the same pg_dump', async () => {
      const dumpOf = async ({ env }) => {
        const { stdout } = await execa(pgDump, ['--schema-only'], { env: env() });
        // A pg_dump that does not know the servers' own option `pg_attver` prints it, and it differs for each table.
        return stdout.replace(/^\\(un)?restrict .*|pg_attver=\d+/gm, '');
      };
      const dump = await dumpOf(original);
      expect(dump).toContain('CREATE TABLE public.customers');
      expect(await dumpOf(copy)).toBe(dump);
    });
  }

  test('a role with no privileges on the tables is shown the same', async () => {
    await original.sql('create role stranger');
    const withoutRevokes = (text) => text.replace(/^(REVOKE|GRANT ALL) .*\n/gm, '');
    const shown = await original.script(`set role stranger;${showAll}`, '-q');
    expect(withoutRevokes(shown)).toBe(withoutRevokes(definitions));
  });
});
