import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { findInstallation, reachableInstallation, serverAccount } from '../../plugins/embedded/binaries.ts';

const projectRoot = path.resolve(import.meta.dirname, '../..');

const DEBIAN_15 = '/usr/lib/postgresql/15';

/** Version 15 is Debian's. Under CI its absence must fail the tests, not drop them. */
export const serverVersions = ([14, 15, 18, 19] as const).filter(
  (version) => version !== 15 || process.env.CI || fs.existsSync(`${DEBIAN_15}/bin/postgres`),
);

export const freePort = () =>
  new Promise<number>((resolve) => {
    const probe = net.createServer().listen(0, '127.0.0.1', () => {
      const { port } = probe.address() as net.AddressInfo;
      probe.close(() => resolve(port));
    });
  });

export const installationOf = (version: 14 | 18 | 19) =>
  findInstallation(path.join(projectRoot, version === 18 ? '' : `node_modules/postgres-${version}`, 'package.json'));

/**
 * A throwaway cluster on loopback and on a socket in `root`, whose superuser is `postgres`.
 * `files` are written into its data folder, so they can replace pg_hba.conf or add certificates.
 */
export async function startServer({
  version = 18 as 14 | 15 | 18 | 19,
  settings = {} as Record<string, string>,
  files = {} as Record<string, string | Buffer>,
  env = {} as Record<string, string>,
} = {}) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'tusq-test-'));
  fs.chmodSync(root, 0o777);
  const installation = version === 15 ? DEBIAN_15 : reachableInstallation(installationOf(version), root);
  const bin = path.join(installation, 'bin');
  const data = path.join(root, 'data');
  const port = await freePort();
  const account = serverAccount();
  const tool = (name, ...args) =>
    execFileSync(path.join(bin, name), ['-D', data, ...args], {
      ...account,
      cwd: root,
      env: { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC', ...env },
      stdio: 'pipe',
    });

  tool('initdb', '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync');
  const all = { port, unix_socket_directories: root, listen_addresses: '127.0.0.1', fsync: 'off', ...settings };
  const lines = Object.entries(all).map(([name, value]) => `${name} = '${value}'\n`);
  fs.appendFileSync(path.join(data, 'postgresql.conf'), lines.join(''));
  for (const [name, content] of Object.entries(files)) {
    fs.writeFileSync(path.join(data, name), content, { mode: 0o600 });
    if (account.uid) fs.chownSync(path.join(data, name), account.uid, account.gid!);
  }
  const start = () => tool('pg_ctl', '-l', path.join(root, 'server.log'), '-w', 'start');
  const halt = () => tool('pg_ctl', '-m', 'immediate', 'stop');
  start();

  return {
    root,
    data,
    port,
    env: { PGHOST: '127.0.0.1', PGPORT: String(port), PGUSER: 'postgres', PGDATABASE: 'postgres' },
    start,
    halt,
    stop() {
      if (fs.existsSync(path.join(data, 'postmaster.pid'))) halt();
      fs.rmSync(root, { recursive: true, force: true });
    },
  };
}
