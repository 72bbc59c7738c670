// Commands start through Node's own `child_process`. Loading execa would take longer than running most of them.
import fs from 'node:fs';
import net from 'node:net';
import type { ExitStatus, RunningCommand } from '../../core/api/index.ts';
import { fail } from '../../core/errors.ts';
import { PipeToCommand, type CommandInput } from './command-input.ts';
import { descriptorTable } from './descriptor-table.ts';
import { exitStatusOf } from './exit-status.ts';
import { openPipe } from './pipe.ts';
import { ignoreSignals, relayOutput, SHELL, shellArguments } from './shell-arguments.ts';

export type { CommandInput };

const CAPTURE_LIMIT_MEGABYTES = 500;

/** What we were started with, and hand on to commands. */
export interface Inherited {
  /** The open descriptors from 3 up. */
  readonly descriptors: readonly number[];
  /** Names such as `SIGHUP`. */
  readonly ignoredSignals: readonly string[];
}

export interface ProcessContext {
  readonly host: {
    readonly stdin: number;
    readonly stdout: number;
    readonly stderr: number;
    readonly inherited: Inherited;
    readonly isLibrary?: boolean;
  };
  readonly environment: { readonly cwd: string; readonly env: Record<string, string | undefined> };
  /** Flushes our output, so that what a command prints comes after it. */
  beforeStart(): void;
  /** Sets a variable. */
  report(name: string, value: string): void;
}

/** Shell commands. */
export class Processes {
  /** How many commands may be using the terminal. */
  inForeground = 0;
  /** How many commands have had the terminal. */
  started = 0;
  private readonly context: ProcessContext;

  constructor(context: ProcessContext) {
    this.context = context;
  }

  async run(command: string): Promise<ExitStatus> {
    const { stdin, stdout } = this.context.host;
    const args = this.prepare(command);
    // As under system(3), Ctrl-\ is meant for the command alone.
    const ignoreQuit = (): void => {};
    if (!this.context.host.isLibrary) process.on('SIGQUIT', ignoreQuit);
    try {
      return await this.foreground(this.start(args, stdin, stdout));
    } finally {
      process.off('SIGQUIT', ignoreQuit);
    }
  }

  /** Blocks until the command ends, as the lexer needs. */
  capture(command: string): { output: Buffer; status: ExitStatus } {
    const { host, environment } = this.context;
    const { descriptors } = host.inherited;
    const args = this.prepare(command, relayOutput(descriptors));
    const { stdout, status, signal, error } = process.getBuiltinModule('node:child_process').spawnSync(SHELL, args, {
      stdio: descriptorTable([host.stdin, 'pipe', host.stderr], descriptors),
      cwd: environment.cwd,
      env: environment.env,
      maxBuffer: CAPTURE_LIMIT_MEGABYTES * 1_000_000,
    });
    if (error && 'code' in error && error.code === 'ENOBUFS') {
      fail(`${command}: output is longer than the limit of ${CAPTURE_LIMIT_MEGABYTES} MB`);
    }
    return { output: stdout ?? Buffer.alloc(0), status: exitStatusOf({ exitCode: status, signal, error }) };
  }

  readFrom(command: string): Promise<RunningCommand> {
    const args = this.prepare(command);
    const pipe = openPipe('read', 'write');
    const ended = this.start(args, this.context.host.stdin, pipe.write);
    fs.closeSync(pipe.write);
    const stream = new net.Socket({ fd: pipe.read, readable: true, writable: false });
    return Promise.resolve({
      output: stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>,
      finish: async () => {
        stream.destroy();
        return this.record(await ended);
      },
    });
  }

  /** With `writesAtOnce`, the first write succeeds as far as the pipe has room, even if the command has exited. */
  writeTo(command: string, { writesAtOnce = false } = {}): Promise<CommandInput> {
    const { stdout } = this.context.host;
    const args = this.prepare(command);
    const start = (stdin: number): Promise<ExitStatus> => this.foreground(this.start(args, stdin, stdout));
    return Promise.resolve(new PipeToCommand(start, writesAtOnce));
  }

  record(status: ExitStatus): ExitStatus {
    this.context.report('SHELL_ERROR', String(status.code !== 0));
    this.context.report('SHELL_EXIT_CODE', String(status.code));
    return status;
  }

  private async foreground(ended: Promise<ExitStatus>): Promise<ExitStatus> {
    this.inForeground += 1;
    this.started += 1;
    try {
      return await ended;
    } finally {
      this.inForeground -= 1;
    }
  }

  /** Gives the shell's arguments. Whatever can fail before a command starts fails here, while no pipe is open yet. */
  private prepare(command: string, preparations: readonly string[] = []): string[] {
    if (command.includes('\0')) fail('a shell command cannot hold a zero byte');
    this.context.beforeStart();
    const { ignoredSignals } = this.context.host.inherited;
    return shellArguments(command, [...ignoreSignals(ignoredSignals), ...preparations]);
  }

  /** The command has its own copies of the descriptors as soon as this returns. The promise tells how it ends. */
  private start(args: readonly string[], stdin: number, stdout: number): Promise<ExitStatus> {
    const { host, environment } = this.context;
    const { spawn } = process.getBuiltinModule('node:child_process');
    const stdio = descriptorTable([stdin, stdout, host.stderr], host.inherited.descriptors);
    return new Promise((resolve) => {
      const failed = (error: unknown): void => resolve(exitStatusOf({ error: this.whyNotStarted(error) }));
      // Node throws some failures to start, such as a command that is too long, and emits the others.
      try {
        const child = spawn(SHELL, args, { stdio, cwd: environment.cwd, env: environment.env });
        child.on('error', failed);
        child.on('exit', (exitCode, signal) => resolve(exitStatusOf({ exitCode, signal })));
      } catch (error) {
        failed(error);
      }
    });
  }

  /** Node blames the shell when it is the directory that is missing. */
  private whyNotStarted(error: unknown): unknown {
    const { cwd } = this.context.environment;
    return fs.existsSync(cwd) ? error : new Error(`the working directory "${cwd}" no longer exists`);
  }
}
