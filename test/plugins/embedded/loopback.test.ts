// Windows's way to run the embedded server, simulated: the same code drives Linux's initdb and pg_ctl.
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { execa } from 'execa';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { reachableInstallation, serverAccount } from '../../../plugins/embedded/binaries.ts';
import { meetingPlaceOf } from '../../../plugins/embedded/loopback/meeting-place.ts';
import { installationOf } from '../../support/server.ts';
import { until } from '../../support/until.ts';

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'tusq-loopback-'));
const bundle = path.join(root, 'loopback.js');
const temporary = path.join(root, 'tmp');
const account = serverAccount();
let installation, node;

/** Stands in for a shell: it opens a server, prints the parameters, and releases it at the end of its input. */
const SHELL = `
  const [bundle, installation, directory] = process.argv.slice(1);
  const request = { installation, directory, env: process.env, signal: new AbortController().signal };
  require(bundle).openLoopbackServer(request).then(
    ({ parameters, release }) => {
      console.log(JSON.stringify(parameters));
      process.stdin.on('end', release).resume();
    },
    (error) => console.log(JSON.stringify({ error: error.message, ...error.advice })),
  );`;

beforeAll(() => {
  fs.mkdirSync(temporary);
  for (const folder of [root, temporary]) fs.chmodSync(folder, 0o777);
  installation = reachableInstallation(installationOf(18), root);
  // Root's Node may be out of the other account's reach.
  node = path.join(root, 'node');
  fs.copyFileSync(process.execPath, node, fs.constants.COPYFILE_FICLONE);
  const entry = path.resolve(import.meta.dirname, '../../../plugins/embedded/loopback/open-server.ts');
  buildSync({ entryPoints: [entry], outfile: bundle, bundle: true, platform: 'node', packages: 'external' });
});
afterEach(() => until(() => fs.readdirSync(temporary).length === 0));
afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

async function openShell(...directory: string[]) {
  const env = { PATH: process.env.PATH, TMPDIR: temporary, PGPORT: 'nonsense' };
  const options = { ...account, cwd: root, env, extendEnv: false, reject: false };
  const shell = execa(node, ['-e', SHELL, bundle, installation, ...directory], options);
  onTestFinished(() => void shell.kill());
  const parameters = JSON.parse(String(await new Promise((resolve) => shell.stdout.once('data', resolve))));
  async function sql(text, password = parameters.password) {
    const client = new pg.Client({ host: parameters.host, port: parameters.port, user: 'postgres', password });
    await client.connect();
    return (await client.query(text).finally(() => client.end())).rows;
  }
  return { parameters, sql, kill: () => shell.kill('SIGKILL'), quit: () => (shell.stdin.end(), shell) };
}

test('a throwaway server is on loopback alone, wants its password, and goes with a shell that is killed', async () => {
  const shell = await openShell();
  expect(await shell.sql('show listen_addresses')).toEqual([{ listen_addresses: '127.0.0.1' }]);
  expect(await shell.sql('select distinct auth_method from pg_hba_file_rules')).toEqual([
    { auth_method: 'scram-sha-256' },
  ]);
  await expect(shell.sql('select 1', 'guess')).rejects.toThrow('password authentication failed');
  shell.kill();
  await until(() => fs.readdirSync(temporary).length === 0);
  await expect(shell.sql('select 1')).rejects.toThrow('ECONNREFUSED');
});

test('shells share a kept database, which the last one stops cleanly', async () => {
  const directory = path.join(root, 'kept');
  const [first, second] = await Promise.all([openShell(directory), openShell(directory)]);
  expect(second.parameters).toEqual(first.parameters);
  await first.sql('create table kept as select 42 as n');
  await first.quit();
  expect(await second.sql('table kept')).toEqual([{ n: 42 }]);
  // Another user can see the address. Neither holding it open nor taking it later gets in the way.
  const { address } = meetingPlaceOf(`${directory}/data`);
  const stranger = net.connect(address).resume();
  await once(stranger, 'connect');
  await Promise.all([second.quit(), once(stranger, 'close')]);
  expect(fs.existsSync(`${directory}/data/postmaster.pid`)).toBe(false);
  const squatter = net.createServer().listen(address);
  onTestFinished(() => void squatter.close());

  const later = await openShell(directory);
  expect(await later.sql('table kept')).toEqual([{ n: 42 }]);
  await later.quit();

  fs.appendFileSync(`${directory}/data/postgresql.conf`, 'nonsense = 1\n');
  expect((await openShell(directory)).parameters).toMatchObject({
    error: 'the embedded server did not start',
    detail: expect.stringContaining('unrecognized configuration parameter "nonsense"'),
  });
});
