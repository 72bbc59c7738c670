import type { Writable } from 'node:stream';
import type * as Execa from 'execa';
import type { ExitStatus, RunningCommand } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { encodeText } from '../text/bytes.ts';
import { exitStatusOf, type ProcessResult } from './exit-status.ts';

type Options = Pick<Execa.Options, 'cwd' | 'env' | 'extendEnv' | 'reject' | 'buffer'> & {
  stdio: ['pipe', 'pipe', 'pipe'];
};

const CAPTURE_LIMIT = 500_000_000;

/** Shell commands. The shell's output is flushed before each starts, so that what they print comes in order. */
export class Processes {
  /** How many commands may be using the terminal. */
  inForeground = 0;
  /** How many commands have had the terminal. */
  started = 0;
  private readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  async run(command: string): Promise<ExitStatus> {
    const { host } = this.engine;
    return this.foreground(this.start(command, host.stdin, host.stdout));
  }

  /** Blocks until the command ends, as the lexer needs. */
  capture(command: string): { output: Buffer; status: ExitStatus } {
    const result = loadExeca().execaSync(...invocation(command), {
      ...this.options(this.engine.host.stdin, 'pipe'),
      buffer: true,
      encoding: 'buffer',
      stripFinalNewline: false,
      maxBuffer: CAPTURE_LIMIT,
    });
    return { output: Buffer.from((result.stdout as Uint8Array | undefined) ?? []), status: exitStatusOf(result) };
  }

  readFrom(command: string): RunningCommand {
    const child = this.start(command, this.engine.host.stdin, 'pipe');
    const stdout = child.stdout;
    // Held open by a listener, or Node would let what is unread flow away when the command exits.
    stdout.on('readable', () => {});
    return {
      output: stdout.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>,
      finish: async () => {
        stdout.destroy();
        return this.record(exitStatusOf(await child));
      },
    };
  }

  writeTo(command: string): { input: Writable; ended: Promise<ExitStatus> } {
    const child = this.start(command, 'pipe', this.engine.host.stdout);
    return { input: child.stdin, ended: this.foreground(child) };
  }

  record(status: ExitStatus): ExitStatus {
    this.engine.variables.report('SHELL_ERROR', String(status.code !== 0));
    this.engine.variables.report('SHELL_EXIT_CODE', String(status.code));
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
    const { host, output, system } = this.engine;
    output.flush();
    // execa takes any descriptor, though its types allow only a few.
    const stdio = [stdin, stdout, host.stderr] as unknown as Options['stdio'];
    return { stdio, cwd: system.cwd, env: system.env, extendEnv: false, reject: false, buffer: false };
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
