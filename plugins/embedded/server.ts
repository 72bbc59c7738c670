import { execFile, execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { reachableInstallation, type Account } from './binaries.ts';
import { EmbeddedError } from './embedded-error.ts';
import { KEEPER_SCRIPT, Membership, PIPE_NAME } from './membership.ts';

export const PORT = '5432';
export const SUPERUSER = 'postgres';

/** The built-in locale sorts the same on every machine, so a kept database can be moved. */
const INITDB_OPTIONS = [
  '-U',
  SUPERUSER,
  '--auth-local=trust',
  '--auth-host=reject',
  '-E',
  'UTF8',
  '--no-locale',
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
];
/** A socket's path may be about 100 bytes long. */
const LONGEST_TEMPORARY_DIRECTORY = 60;

export interface Launch {
  readonly membership: Membership;
  /** What the server wrote, once it has exited. */
  failure: string | undefined;
  stopListening(): void;
}

/** A private folder for one run of a server: its socket, its keeper's pipe, and all the data of a throwaway one. */
export class Runtime {
  readonly folder: string;
  private readonly account: Account;
  private readonly env: NodeJS.ProcessEnv;
  private readonly bin: string;

  constructor(installation: string, account: Account, env: NodeJS.ProcessEnv) {
    const { TMPDIR = '' } = env;
    // Root's own temporary directory may be out of the server's reach.
    const isUsable =
      account.uid === undefined && /^\/[^,"]*$/.test(TMPDIR) && TMPDIR.length <= LONGEST_TEMPORARY_DIRECTORY;
    this.folder = fs.mkdtempSync(path.join(isUsable ? TMPDIR : '/tmp', 'tusq-embedded-'));
    this.account = account;
    this.env = { PATH: '/usr/bin:/bin:' + (env.PATH ?? ''), LC_ALL: 'C', TZ: env.TZ };
    this.bin = path.join(reachableInstallation(installation, this.folder, account), 'bin');
    execFileSync('mkfifo', ['-m', '600', path.join(this.folder, PIPE_NAME)], { env: this.env });
    for (const name of fs.readdirSync(this.folder, { recursive: true, encoding: 'utf8' }))
      this.handOver(path.join(this.folder, name));
    this.handOver(this.folder);
  }

  async createCluster(data: string): Promise<void> {
    this.makeDirectory(data);
    const options = { ...this.account, cwd: data, env: this.env };
    await promisify(execFile)(
      path.join(this.bin, 'initdb'),
      ['-D', this.dataPath(data), ...INITDB_OPTIONS],
      options,
    ).catch((error: Error & { stderr?: string }) => {
      throw new EmbeddedError('could not create the embedded database', {
        detail: error.stderr?.trim() || error.message,
      });
    });
  }

  launchKept(data: string): Launch {
    return this.launch(data, 'INT', [
      path.join(this.bin, 'postgres'),
      '-D',
      this.dataPath(data),
      ...this.serverOptions(),
    ]);
  }

  /** The keeper runs initdb too, so that nothing is left if the shell is killed meanwhile. */
  launchThrowaway(data: string): Launch {
    this.makeDirectory(data);
    const script = `"$0/initdb" -D . --no-sync ${INITDB_OPTIONS.join(' ')} && exec "$0/postgres" -D . -c fsync=off "$@"`;
    return this.launch(data, 'QUIT', ['/bin/sh', '-c', script, this.bin, ...this.serverOptions()]);
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private serverOptions(): string[] {
    return ['-p', PORT, '-k', this.folder, '-c', 'listen_addresses=', '-c', 'unix_socket_permissions=0700'];
  }

  /** The server's account may not be let through the folders above, such as /root. Its working directory is open to it. */
  private dataPath(data: string): string {
    return this.account.uid !== undefined && fs.existsSync('/proc/self/cwd') ? '/proc/self/cwd' : data;
  }

  private launch(data: string, stopSignal: string, command: string[]): Launch {
    const pipe = path.join(this.folder, PIPE_NAME);
    // Holding both ends first keeps the blocking open of the keeper's end from waiting.
    const both = fs.openSync(pipe, 'r+');
    const keeperEnd = fs.openSync(pipe, 'r');
    const membership = new Membership(this.folder);
    fs.closeSync(both);
    const keeper = spawn('/bin/sh', ['-c', KEEPER_SCRIPT, 'tusq-keeper', this.folder, stopSignal, ...command], {
      ...this.account,
      cwd: data,
      env: this.env,
      detached: true,
      stdio: [keeperEnd, 'ignore', 'pipe'],
    });
    fs.closeSync(keeperEnd);

    let log = '';
    const launch: Launch = { membership, failure: undefined, stopListening: () => keeper.stderr?.destroy() };
    keeper.on('error', (error) => (launch.failure = error.message)).unref();
    keeper.stderr
      ?.on('data', (chunk: Buffer) => (log += chunk.toString()))
      .on('end', () => (launch.failure ??= log.trim()));
    return launch;
  }

  private makeDirectory(directory: string): void {
    fs.mkdirSync(directory, { mode: 0o700 });
    this.handOver(directory);
  }

  private handOver(file: string): void {
    const { uid, gid } = this.account;
    if (uid !== undefined && gid !== undefined) fs.lchownSync(file, uid, gid);
  }
}
