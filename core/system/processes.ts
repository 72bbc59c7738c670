import type * as Execa from 'execa';
import type { ExitStatus, RunningCommand } from '../api/index.ts';
import type { Environment } from './environment.ts';
import { encodeText } from '../text/bytes.ts';
import { exitStatusOf, type ProcessResult } from './exit-status.ts';
import { writeAll } from './write-all.ts';

type Options = Pick<Execa.Options, 'cwd' | 'env' | 'extendEnv' | 'reject' | 'buffer'> & {
  stdio: ['pipe', 'pipe', 'pipe'];
};

const CAPTURE_LIMIT = 500_000_000;

export interface Inherited {
  readonly descriptors: readonly number[];
  readonly ignoredSignals: readonly string[];
}

export interface ProcessContext {
  readonly host: {
    stdin: number;
    stdout: number;
    stderr: number;
    root: string;
    loadBundle(file: string): unknown;
    inherited: Inherited;
  };
  readonly environment: Pick<Environment, 'cwd' | 'env'>;
  beforeStart(): void;
  report(name: string, value: string): void;
}

export interface CommandInput {
  readonly hasExited: boolean;
  write(bytes: Uint8Array, length: number): void;
  close(): Promise<ExitStatus>;
}

/** Shell commands. The shell's output is flushed before each starts, so that what they print comes in order. */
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
    const { host } = this.context;
    return this.foreground(this.start(command, host.stdin, host.stdout));
  }

  /** Blocks until the command ends, as the lexer needs. */
  capture(command: string): { output: Buffer; status: ExitStatus } {
    const result = loadExeca().execaSync(...invocation(command), {
      ...this.options(this.context.host.stdin, 'pipe'),
      buffer: true,
      encoding: 'buffer',
      stripFinalNewline: false,
      maxBuffer: CAPTURE_LIMIT,
    });
    return { output: Buffer.from((result.stdout as Uint8Array | undefined) ?? []), status: exitStatusOf(result) };
  }

  readFrom(command: string): Promise<RunningCommand> {
    const child = this.start(command, this.context.host.stdin, 'pipe');
    const stdout = child.stdout;
    // Held open by a listener, or Node would let what is unread flow away when the command exits.
    stdout.on('readable', () => {});
    return Promise.resolve({
      output: stdout.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>,
      finish: async () => {
        stdout.destroy();
        return this.record(exitStatusOf(await child));
      },
    });
  }

  writeTo(command: string, _options?: { writesAtOnce?: boolean }): Promise<CommandInput> {
    const child = this.start(command, 'pipe', this.context.host.stdout);
    const ended = this.foreground(child);
    const { fd } = (child.stdin as unknown as { _handle: { fd: number } })._handle;
    return Promise.resolve({
      get hasExited() {
        return child.stdin.destroyed;
      },
      write(bytes, length) {
        if (child.stdin.destroyed) throw Object.assign(new Error('Broken pipe'), { code: 'EPIPE' });
        writeAll(fd, bytes, length);
      },
      close() {
        child.stdin.end();
        return ended;
      },
    });
  }

  record(status: ExitStatus): ExitStatus {
    this.context.report('SHELL_ERROR', String(status.code !== 0));
    this.context.report('SHELL_EXIT_CODE', String(status.code));
    return status;
  }

  private async foreground(child: PromiseLike<ProcessResult>): Promise<ExitStatus> {
    this.inForeground += 1;
    this.started += 1;
    try {
      return exitStatusOf(await child);
    } finally {
      this.inForeground -= 1;
    }
  }

  private start(command: string, stdin: number | 'pipe', stdout: number | 'pipe'): Execa.ResultPromise<Options> {
    return loadExeca().execa(...invocation(command), this.options(stdin, stdout));
  }

  private options(stdin: number | 'pipe', stdout: number | 'pipe'): Options {
    const { host, environment } = this.context;
    this.context.beforeStart();
    // execa takes any descriptor, though its types allow only a few.
    const stdio = [stdin, stdout, host.stderr] as unknown as Options['stdio'];
    return { stdio, cwd: environment.cwd, env: environment.env, extendEnv: false, reject: false, buffer: false };
  }
}

/** Loading execa takes longer than the rest of start-up, so it waits until a command is run. */
function loadExeca(): typeof Execa {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- backquotes cannot wait for an import()
  return require('execa') as typeof Execa;
}

/** Node passes arguments as UTF-8, so a command that holds other bytes is spelled out for the shell to rebuild. */
function invocation(command: string): [file: string, args: string[]] {
  if (command.isWellFormed()) return ['/bin/sh', ['-c', command, 'sh']];
  const octal = [...encodeText(command)].map((byte) => `\\${byte.toString(8)}`).join('');
  return ['/bin/sh', ['-c', `eval "$(printf '${octal}')"`, 'sh']];
}
