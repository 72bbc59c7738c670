import { execFile, execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { platform } from 'tusq/internal';
import { fail } from 'tusq/kit';
import { reachableInstallation, type Account } from './binaries.ts';
import { KEEPER_SCRIPT, PIPE_NAME, SHARED_MEMORY_NAME } from './keeper.ts';
import { Lease } from './lease.ts';

export const PORT = '5432';
export const SUPERUSER = 'postgres';
export const RUNTIME_PREFIX = 'tusq-embedded-';

/** The built-in locale sorts the same on every machine, so a kept database can be moved. */
export const INITDB_OPTIONS = [
  '-U',
  SUPERUSER,
  '-E',
  'UTF8',
  '--no-locale',
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
];
/** Only the user can reach the socket, so it needs no password. */
const SOCKET_INITDB_OPTIONS = [...INITDB_OPTIONS, '--auth-local=trust', '--auth-host=reject'];
const FAST_SHUTDOWN = 'INT';
const IMMEDIATE_SHUTDOWN = 'QUIT';
/** A socket's path may be about 100 bytes long. */
const LONGEST_TEMPORARY_DIRECTORY = 60;

/** Runs "$@" and then deletes the runtime folder $0, even if the shell that asked for it has been killed. */
const RUN_AND_CLEAN_UP = `trap 'rm -rf "$0"' EXIT; trap exit HUP INT TERM; "$@"`;

export interface ServerRequest {
  /** The folder that holds `bin`, `lib` and `share`. */
  readonly installation: string;
  /** Where the database is kept. Without it, the server is a throwaway one. */
  readonly directory: string | undefined;
  readonly env: NodeJS.ProcessEnv;
  readonly signal: AbortSignal;
}

export interface OpenedServer {
  /** The connection parameters that lead to it. */
  readonly parameters: Readonly<Record<string, string>>;
  /** The server stops when every shell has released it. */
  release(this: void): Promise<void>;
}

/** A server that is starting. */
export interface Launch {
  readonly lease: Lease;
  /** What the server wrote, once it has exited. */
  failure: string | undefined;
  /** Lets the keeper tell later whether the server has crashed. */
  recordSharedMemory(line: string): void;
  stopReadingLog(): void;
}

function temporaryDirectory({ TMPDIR = '' }: NodeJS.ProcessEnv, account: Account): string {
  // Root's own temporary directory may be out of the server's reach.
  if (account.uid !== undefined) return '/tmp';
  // The server reads its socket directories as a list, in which commas and quotes are syntax.
  const isPlainPath = /^\/[^,"]*$/.test(TMPDIR);
  return isPlainPath && TMPDIR.length <= LONGEST_TEMPORARY_DIRECTORY ? TMPDIR : '/tmp';
}

/** A private folder for one run of a server: its socket, its keeper's pipe, and all the data of a throwaway one. */
export class RuntimeFolder {
  readonly path: string;
  private readonly account: Account;
  private readonly env: NodeJS.ProcessEnv;
  private readonly bin: string;

  constructor(installation: string, account: Account, env: NodeJS.ProcessEnv) {
    this.path = fs.mkdtempSync(path.join(temporaryDirectory(env, account), RUNTIME_PREFIX));
    this.account = account;
    this.env = { PATH: '/usr/bin:/bin:' + (env.PATH ?? ''), LC_ALL: 'C', TZ: env.TZ };
    this.bin = path.join(reachableInstallation(installation, this.path, account), 'bin');
    Object.assign(this.env, platform.processes.variablesToFindLibraries(path.join(this.bin, '../lib')));
    // The folder keeps others out. `mkfifo -m` would need /proc.
    execFileSync('mkfifo', [path.join(this.path, PIPE_NAME)], { env: this.env });
    const names = fs.readdirSync(this.path, { recursive: true, encoding: 'utf8' });
    for (const name of names) this.chownToServer(path.join(this.path, name));
    this.chownToServer(this.path);
  }

  async createCluster(data: string): Promise<void> {
    this.makeDirectory(data);
    const initdb = [path.join(this.bin, 'initdb'), '-D', this.dataPath(data), ...SOCKET_INITDB_OPTIONS];
    const options = { ...this.account, cwd: data, env: this.env };
    try {
      await promisify(execFile)('/bin/sh', ['-c', RUN_AND_CLEAN_UP, this.path, ...initdb], options);
    } catch (error) {
      const { stderr, message } = error as Error & { stderr?: string };
      fail('could not create the embedded database', { detail: stderr?.trim() || message });
    }
  }

  launchKept(data: string): Launch {
    const postgres = [path.join(this.bin, 'postgres'), '-D', this.dataPath(data), ...this.serverOptions()];
    return this.launch(data, FAST_SHUTDOWN, postgres);
  }

  /** The keeper runs initdb too, so that nothing is left if the shell is killed meanwhile. */
  launchThrowaway(data: string): Launch {
    this.makeDirectory(data);
    const initdb = `"$0/initdb" -D . --no-sync ${SOCKET_INITDB_OPTIONS.join(' ')}`;
    const script = `${initdb} && exec "$0/postgres" -D . -c fsync=off "$@"`;
    return this.launch(data, IMMEDIATE_SHUTDOWN, ['/bin/sh', '-c', script, this.bin, ...this.serverOptions()]);
  }

  remove(): void {
    fs.rmSync(this.path, { recursive: true, force: true });
  }

  private serverOptions(): string[] {
    return ['-p', PORT, '-k', this.path, '-c', 'listen_addresses=', '-c', 'unix_socket_permissions=0700'];
  }

  /** The server's account may not enter the folders above the cluster, such as /root. It can use its working directory. */
  private dataPath(data: string): string {
    const isOtherAccount = this.account.uid !== undefined;
    return isOtherAccount ? platform.processes.pathFromInside(data) : data;
  }

  private launch(data: string, stopSignal: string, command: string[]): Launch {
    const pipe = path.join(this.path, PIPE_NAME);
    // Opening one end of a pipe waits for the other, unless both are open already.
    const bothEnds = fs.openSync(pipe, 'r+');
    const keeperEnd = fs.openSync(pipe, 'r');
    const lease = new Lease(this.path);
    fs.closeSync(bothEnds);
    const keeper = spawn('/bin/sh', ['-c', KEEPER_SCRIPT, 'tusq-keeper', this.path, stopSignal, ...command], {
      ...this.account,
      cwd: data,
      env: this.env,
      detached: true,
      stdio: [keeperEnd, 'ignore', 'pipe'],
    });
    keeper.unref();
    fs.closeSync(keeperEnd);

    const launch: Launch = {
      lease,
      failure: undefined,
      recordSharedMemory: (line) => this.writeFile(SHARED_MEMORY_NAME, `${line}\n`),
      stopReadingLog: () => keeper.stderr?.destroy(),
    };
    let log = '';
    keeper.on('error', (error) => {
      launch.failure = error.message;
      this.remove();
    });
    keeper.stderr?.on('data', (chunk: Buffer) => {
      log += chunk.toString();
    });
    keeper.stderr?.on('end', () => {
      launch.failure ??= log.trim();
    });
    return launch;
  }

  private writeFile(name: string, text: string): void {
    const file = path.join(this.path, name);
    fs.writeFileSync(file, text, { flag: 'wx' });
    this.chownToServer(file);
  }

  private makeDirectory(directory: string): void {
    fs.mkdirSync(directory, { mode: 0o700 });
    this.chownToServer(directory);
  }

  private chownToServer(file: string): void {
    const { uid, gid } = this.account;
    if (uid !== undefined && gid !== undefined) fs.lchownSync(file, uid, gid);
  }
}
