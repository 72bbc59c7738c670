import fs from 'node:fs';
import type { ExitStatus, RunningCommand } from '../../core/api/index.ts';
import { fail, Failure, messageOf, refuse } from '../../core/errors.ts';
import type { Sink } from '../../core/output/writer.ts';
import { hasCode } from '../../core/text/explain.ts';
import { platform, type Child, type ForegroundCommand } from '../../platform/index.ts';
import { exitStatusOf } from './exit-status.ts';
import type { Needs } from './parts.ts';

const CAPTURE_LIMIT_MEGABYTES = 500;

/** The standard input of a command, which may stop reading when it has seen enough, as `head` and pagers do. */
export interface CommandInput extends Sink {
  /** Closes the pipe, then waits for the command. */
  close(): Promise<ExitStatus>;
}

/** Runs shell commands. */
export class Processes {
  /** How many commands may be using the terminal. */
  inForeground = 0;
  /** How many commands have been started with access to the terminal. */
  started = 0;
  readonly quote = platform.shell.quote;
  /** Stands in for the terminal's Ctrl-C for the commands that start from now on. Only a library's shell sets it. */
  signal: AbortSignal | undefined;

  constructor(private readonly context: Needs<'host' | 'environment' | 'output' | 'interruption' | 'variables'>) {}

  async run(text: string): Promise<ExitStatus> {
    const command = this.prepare(text);
    // As under system(3), Ctrl-\ is meant for the command alone.
    const ignoreQuit = (): void => {};
    if (!this.context.host.isLibrary) process.on('SIGQUIT', ignoreQuit);
    try {
      requireDirectory(command);
      return await this.foreground(await platform.commands.start(command));
    } catch (error) {
      return exitStatusOf({ error });
    } finally {
      process.off('SIGQUIT', ignoreQuit);
    }
  }

  /** Runs a command and returns its output. It blocks, because the lexer that expands backquotes is synchronous. */
  capture(text: string): { output: Buffer; status: ExitStatus } {
    const result = platform.commands.capture(this.prepare(text), CAPTURE_LIMIT_MEGABYTES * 1_000_000);
    if (hasCode(result.error, 'ENOBUFS')) {
      refuse(`${text}: output is longer than the limit of ${CAPTURE_LIMIT_MEGABYTES} MB`);
    }
    return { output: withoutReturns(result.output), status: exitStatusOf(result) };
  }

  async readFrom(text: string): Promise<RunningCommand> {
    const { output, ended } = await this.startPiped(text, (command) => platform.commands.readFrom(command));
    return {
      output: output.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>,
      finish: async () => {
        output.destroy();
        return this.record(exitStatusOf(await ended));
      },
    };
  }

  /** With `writesAtOnce`, the first write succeeds as far as the pipe has room, even if the command has exited. */
  async writeTo(text: string, { writesAtOnce = false } = {}): Promise<CommandInput> {
    const child = await this.startPiped(text, (command) => platform.commands.writeTo(command, writesAtOnce));
    const { input } = child;
    let isClosed = false;
    const ended = this.foreground(child).finally(() => (isClosed = true));
    return {
      write(bytes, length) {
        try {
          input.write(bytes, length);
        } catch (error) {
          isClosed = true;
          throw error;
        }
      },
      get isClosed() {
        return isClosed;
      },
      drain: input.drain?.bind(input),
      close() {
        input.close();
        return ended;
      },
    };
  }

  /** Sets SHELL_ERROR and SHELL_EXIT_CODE. */
  record(status: ExitStatus): ExitStatus {
    this.context.variables.report('SHELL_ERROR', String(status.code !== 0));
    this.context.variables.report('SHELL_EXIT_CODE', String(status.code));
    return status;
  }

  private async foreground({ ended }: Child): Promise<ExitStatus> {
    this.inForeground += 1;
    this.started += 1;
    try {
      return exitStatusOf(await ended);
    } finally {
      this.inForeground -= 1;
    }
  }

  private prepare(text: string): ForegroundCommand {
    if (text.includes('\0')) fail('a shell command cannot hold a zero byte');
    const { host, environment, output, interruption } = this.context;
    // What the command prints must come after our own output.
    output.flush();
    interruption.beforeChildStarts(platform.processes.watchForCtrlC);
    const { stdin, stdout, stderr, inherited } = host;
    const { env, namedDirectory: cwd } = environment;
    return { text, env, cwd, stdin, stdout, stderr, inherited, signal: this.signal };
  }

  private async startPiped<Piped>(text: string, start: (command: ForegroundCommand) => Promise<Piped>): Promise<Piped> {
    const command = this.prepare(text);
    try {
      requireDirectory(command);
      return await start(command);
    } catch (error) {
      throw error instanceof Failure ? error : new Failure(`could not execute command "${text}": ${messageOf(error)}`);
    }
  }
}

/** Node would blame the shell for a missing directory. */
function requireDirectory({ cwd }: ForegroundCommand): void {
  if (cwd !== undefined && !fs.existsSync(cwd)) throw new Error(`the working directory "${cwd}" no longer exists`);
}

function withoutReturns(output: Buffer): Buffer {
  return platform.files.hasCrLf ? Buffer.from(output.toString('latin1').replaceAll('\r\n', '\n'), 'latin1') : output;
}
