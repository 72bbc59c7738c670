import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { findInstallation, reachableInstallation, serverAccount } from '../../../plugins/embedded/binaries.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { embeddedShells } from './shells.ts';

const workspace = useWorkspace();
const { home, read, write } = workspace;
const { embedded } = embeddedShells(workspace);

// A cluster is too large to keep as a fixture, so one is made the way commit b33c9c3 made it. Never change these two.
const MARKER = '{"format":1,"postgres":18}\n';
const INITDB_OPTIONS =
  '-U postgres --auth-local=trust --auth-host=reject -E UTF8 --no-locale --locale-provider=builtin --builtin-locale=C.UTF-8';

test('a folder in the released format opens whole, and stays in that format', async () => {
  const account = serverAccount();
  const data = `${home}/old/data`;
  write('old/tusq-embedded.json', MARKER);
  fs.chmodSync(home, 0o755);
  fs.mkdirSync(data, { mode: 0o700 });
  if (account.uid !== undefined) fs.chownSync(data, account.uid, account.gid);
  const bin = `${reachableInstallation(findInstallation(import.meta.filename), home)}/bin`;
  const options = { ...account, cwd: data, env: { LC_ALL: 'C' }, stdio: 'pipe' };
  execFileSync(`${bin}/initdb`, ['-D', data, '--no-sync', ...INITDB_OPTIONS.split(' ')], options);
  const input = `create table notes as select n, 'é' || n as body from generate_series(1, 1000) n
    select lo_from_bytea(4242, 'stored')\n`;
  execFileSync(`${bin}/postgres`, ['--single', '-D', data, 'postgres'], { ...options, input });

  const { stdout, stderr } = await embedded(
    '--embedded=old',
    'select count(*), sum(n), min(upper(body)) from notes',
    "select encode(lo_get(4242), 'escape')",
  );
  expect({ stdout, stderr }).toEqual({ stdout: '1000|500500|É1\nstored\n', stderr: '' });
  expect(fs.readdirSync(`${home}/old`)).toEqual(['data', 'tusq-embedded.json']);
  expect(read('old/tusq-embedded.json')).toBe(MARKER);
});
