// All that differs between operating systems. `posix/` and `windows/` each implement it, and `index.ts` picks one.
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Readable } from 'node:stream';

export type Env = Readonly<Record<string, string | undefined>>;

export interface Platform {
  /** How the name of a package with binaries for this system and processor ends, such as `linux-x64`. */
  readonly packageSuffix: string;
  /** Whether this is a Linux whose C library is not glibc, such as Alpine. */
  lacksGlibc(): boolean;
  /** Returns a copy that compares names as the system does. */
  copyEnvironment(env: Env): Record<string, string | undefined>;
  readonly folders: Folders;
  readonly files: Files;
  readonly shell: ShellSyntax;
  readonly commands: Commands;
  readonly processes: Processes;
  readonly terminal: Terminal;
  readonly network: Network;
}

/** One of the user's PostgreSQL files, by its name in a POSIX home folder. */
export type PostgresFile = '.pgpass' | '.pg_service.conf' | '.psqlrc' | '.psql_history' | `.postgresql/${string}`;

export interface Folders {
  home(env: Env): string | undefined;
  /** Returns the home folder that `~user` names. */
  homeOf(user: string): string | undefined;
  temporary(env: Env): string;
  /** The folders in which each program has a subfolder for its data, and one for its configuration. */
  data(env: Env): string;
  configuration(env: Env): string;
  /** With `forWriting`, the folder of such files is created if the system keeps one. */
  postgresFile(name: PostgresFile, env: Env, options?: { forWriting: boolean }): string | undefined;
  /** Returns the given paths under /etc or /usr. On Windows it returns none, since any user may create `C:\etc`. */
  systemWide(...paths: string[]): string[];
}

export interface Files {
  /** Whether a file's owner and mode say who may read it. */
  readonly hasModes: boolean;
  /** Whether a carriage return before a newline is part of the line end, in scripts and in a command's output. */
  readonly hasCrLf: boolean;
  readonly nullDevice: string;
  /** Returns the path of `name`, as seen from a working directory. */
  locate(name: string, from: { readonly cwd: string }): string;
  /** Whether a path leads to something that the kernel makes up, whatever `stat` says of it. */
  isMadeUp(path: string): boolean;
  /** Closes a folder, and what is later put in it, to other users. */
  makePrivate(folder: string): void;
  /** Blocks until all the bytes are written. That provides backpressure, and leaves nothing unwritten at exit. */
  writeAll(fd: number, bytes: Uint8Array, length: number): void;
  /** Moves a file's position back, where the system has the means. */
  rewind(fd: number, byteCount: number): void;
  /** Has a file deleted if this process is killed, where the system has the means. Returns a function that cancels. */
  deleteOnDeath(file: Buffer): () => void;
}

/** Spells commands for the system's shell, which is sh or cmd.exe. */
export interface ShellSyntax {
  /** Returns a word that the shell takes as `text` and nothing else. Throws a `Failure` if there is no such word. */
  quote(this: void, text: string): string;
  /** Returns a command that runs a program in place of the shell. */
  exec(program: string): string;
  /** Returns a command that cannot read our standard input. */
  withoutInput(command: string): string;
  /** Returns the user's interactive shell. */
  interactive(env: Env): string;
  readonly defaultEditor: string;
  /** What goes before a line number among the editor's arguments, unless editors here have no such custom. */
  readonly lineNumberArgument: string | undefined;
  readonly defaultPager: string;
}

/** What the process was started with, and passes on to commands. */
export interface Inherited {
  /** The open descriptors from 3 up. */
  readonly descriptors: readonly number[];
  /** Names such as `SIGHUP`. */
  readonly ignoredSignals: readonly string[];
}

export interface Command {
  readonly text: string;
  /** Without it, the command inherits the working directory of the process. */
  readonly cwd: string | undefined;
  readonly env: Env;
}

/** A command that shares the standard streams, except one that is piped. */
export interface ForegroundCommand extends Command {
  readonly stdin: number;
  readonly stdout: number;
  readonly stderr: number;
  readonly inherited: Inherited;
  /** Aborting it does what Ctrl-C would to the command and its children. They may then lack the terminal. */
  readonly signal?: AbortSignal;
}

export interface ProcessResult {
  readonly exitCode?: number | null;
  readonly signal?: string | null;
  /** Why the process did not start. */
  readonly error?: unknown;
}

export interface Child {
  readonly ended: Promise<ProcessResult>;
}

/** The pipe to a command's standard input. */
export interface InputPipe {
  /** Throws the system's error if the reader has gone. The caller reuses the bytes afterwards. */
  write(bytes: Uint8Array, length: number): void;
  /** Waits until the pipe has taken what was written. A pipe whose writes block has no need of it. */
  drain?(): Promise<void>;
  close(): void;
}

export interface BackgroundCommand {
  readonly child: ChildProcessWithoutNullStreams;
  /** Ends the command and the processes that it started. */
  stop(): void;
  /** Kills any of those processes that are left once the command has exited. */
  killRemains(): void;
}

/** Runs commands through the system's shell. The promises reject if the shell cannot be started. */
export interface Commands {
  start(command: ForegroundCommand): Promise<Child>;
  /** Blocks until the command has ended. Output beyond `limit` bytes gives an error with the code ENOBUFS. */
  capture(command: ForegroundCommand, limit: number): ProcessResult & { output: Buffer };
  readFrom(command: ForegroundCommand): Promise<Child & { output: Readable }>;
  /** With `writesAtOnce`, the first write succeeds as far as the pipe has room, even if the command has exited. */
  writeTo(command: ForegroundCommand, writesAtOnce: boolean): Promise<Child & { input: InputPipe }>;
  /** Starts a command that Ctrl-C does not reach. */
  startInBackground(command: Command): BackgroundCommand;
}

export interface Processes {
  /** Gives signals the effects that they have on psql. SIGINT is left out, because the shell has its own handler. */
  setUpSignals(ignored: readonly NodeJS.Signals[]): void;
  /** Returns the descriptors from 3 up that the caller gave us, as far as the system tells. */
  findInheritedDescriptors(): number[];
  /** Sets what a list of processes shows for this one. */
  setTitle(programName: string, args: readonly string[]): void;
  /** Call this before starting a child. It returns a function that tells whether another thread is holding a Ctrl-C. */
  watchForCtrlC(this: void): () => boolean;
  /** Whether a process has ended, and keeps its id only until its parent asks for it. */
  isZombie(pid: number): boolean;
  /** Returns a word that tells a running process from any that is given its id later. It is empty if none is known. */
  startTimeOf(pid: number): string;
  /** Whether a process has `folder` as its working directory, as `account` sees it. It is `undefined` if that is hidden. */
  worksIn(pid: number, folder: string, account: { uid?: number; gid?: number }): boolean | undefined;
  /** Returns a full path to `folder` for a process that works in it. If possible, it avoids the folders above. */
  pathFromInside(folder: string): string;
  /** Returns the environment variables that a program needs to find the libraries that came with it in `folder`. */
  variablesToFindLibraries(folder: string): Env;
  /** Whether another job has this process's terminal. */
  isBackgroundJob(): boolean;
  /** Stops the whole job, as Ctrl-Z does, and returns when it is continued. Without job control it returns at once. */
  suspend(): void;
}

/** A locale's way to write numbers. What the locale leaves open is empty, or `NaN`. */
export interface NumberSymbols {
  readonly decimalPoint: string;
  readonly thousands: string;
  readonly groupSize: number;
}

export interface Terminal {
  /** The paths that open the controlling terminal, whatever the standard streams are. */
  readonly keyboardDevice: string;
  readonly screenDevice: string;
  /** Returns the name of the locale that says which character set the terminal uses. It is empty if none is set. */
  characterLocale(env: Env): string;
  /** `capture` runs a shell command and returns its output. */
  numberSymbols(env: Env, capture: (command: string) => string): NumberSymbols;
  /** Runs stty on a terminal, since Node cannot read or restore its modes. Returns `undefined` if that fails. */
  stty(fd: number, env: Env, argument: string): string | undefined;
}

export interface Network {
  /** Whether Node can reach Unix-domain sockets. Without them, the default host is localhost. */
  readonly hasUnixSockets: boolean;
  /** In bytes. */
  readonly longestSocketPath: number;
  /** The number of SO_PEERCRED. It is `undefined` unless the C library takes Linux's numbers for a socket's options. */
  readonly peerCredentialsOption: number | undefined;
  /** The file name of the system's GSSAPI library, if it has one. */
  readonly gssapiLibrary: string | undefined;
  /** Returns an address on this machine that `net` can listen on and connect to, and only one process can listen on. */
  localAddress(name: string): string;
}
