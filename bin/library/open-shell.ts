import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fail, Status } from '../../core/errors.ts';
import { platform } from '../../platform/index.ts';
import type * as Bundles from '../bundles.js';
import { runActions, runInTransaction } from '../command-line/actions.ts';
import { beginSession } from '../command-line/connect.ts';
import type { Action } from '../options/invocation.ts';
import { runToEnd, statusOf } from '../command-line/lifetime.ts';
import { readCommandLine } from '../options/options.ts';
import { prepare } from '../command-line/prepare.ts';
import { connectPgClient } from '../connecting/pg-client.ts';
import { assembleShell, type ShellParts } from '../shell.ts';
import { Capture } from './capture.ts';
import { checkOptions, checkShellOptions } from './check-options.ts';
import { indexGiven } from './given-plugins.ts';
import { scriptError } from './script-error.ts';
import type { OpenShell, RunOptions, RunResult, ScriptError, ShellConnection, ShellOptions } from './types.ts';

export async function openShell(options: ShellOptions): Promise<OpenShell> {
  checkShellOptions(options);
  const shell = new LibraryShell(options);
  await shell.start(options.args ?? []);
  return {
    get connection() {
      return shell.connection();
    },
    run: (text, runOptions = {}) => shell.run({ kind: 'script', text }, runOptions),
    runFile: (file, runOptions = {}) => shell.run({ kind: 'file', text: file }, runOptions),
    openPgClient: <Client>() => shell.openPgClient() as Promise<Client>,
    close: () => shell.close(),
    [Symbol.asyncDispose]: () => shell.close(),
  };
}

/** Runs the same steps as the program, driven by method calls instead of a command line. */
class LibraryShell {
  private readonly parts: ShellParts;
  private readonly streams: RunOptions;
  private readonly stdout: Capture;
  private readonly stderr: Capture;
  /** The errors since the last result. */
  private readonly errors: ScriptError[] = [];
  private runAll = runActions;
  /** Settles when all the calls made so far have finished. */
  private lastCall: Promise<unknown> = Promise.resolve();
  private closing: Promise<void> | undefined;

  constructor({ plugins = [], installedPlugins = true, env, cwd = '.', stdout, stderr }: ShellOptions) {
    const given = indexGiven(plugins);
    const { root, loadBundle } = createRequire(__filename)('../bin/bundles.js') as typeof Bundles;
    this.streams = { stdout, stderr };
    this.stdout = new Capture();
    // If one stream takes both output and errors, one capture keeps them in order.
    this.stderr = stdout && stdout === stderr ? this.stdout : new Capture();
    const host = {
      programName: 'tusq',
      env: { ...process.env, ...env },
      cwd: path.resolve(cwd),
      stdin: fs.openSync(platform.files.nullDevice, 'r'),
      stdout: this.stdout.fd,
      stderr: this.stderr.fd,
      inherited: { descriptors: [], ignoredSignals: [] },
      isLibrary: true,
      skipsInstalledPlugins: !installedPlugins,
      root,
      loadBundle,
    };
    this.parts = assembleShell(host, given);
    const { output } = this.parts;
    output.onError = (error) => this.errors.push(scriptError(error, output.location));
  }

  /** Output from start-up is returned with the first result. If start-up fails, it becomes the error's message. */
  async start(args: readonly string[]): Promise<void> {
    const status = await this.statusOf(() => this.followCommandLine(args));
    if (status === Status.success) return;
    const message = this.stderr.take().trimEnd();
    const errors = this.errors.splice(0);
    await this.close().catch(() => {});
    throw Object.assign(new Error(message), { status, errors });
  }

  async run(action: Action, options: RunOptions): Promise<RunResult> {
    this.requireOpen();
    if (typeof action.text !== 'string') throw new TypeError(`the ${action.kind} must be given as a string`);
    checkOptions(options, ['signal']);
    return this.inTurn(() => this.collect(() => this.runAll(this.parts, [action]), options));
  }

  connection(): ShellConnection {
    this.requireOpen();
    const { host, port, user, database } = this.parts.current.required.link.info;
    return { host, port: Number(port), user, database };
  }

  /** The client gets none of the session's settings, since a dump's would empty its search path and turn off row security. */
  async openPgClient(): Promise<unknown> {
    this.requireOpen();
    const { host, connections } = this.parts;
    return this.inTurn(async () => connectPgClient(host.root, await connections.side.openLink()));
  }

  close(): Promise<void> {
    this.closing ??= this.end();
    return this.closing;
  }

  private requireOpen(): void {
    if (this.closing) throw new Error('the shell is closed');
  }

  private async followCommandLine(args: readonly string[]): Promise<number> {
    const { parts } = this;
    await prepare(parts, args);
    const invocation = await readCommandLine(parts, args);
    if (invocation.show || invocation.onlyCommand) fail('an option that only prints something cannot open a shell');
    await beginSession(parts, invocation);
    if (invocation.singleTransaction) this.runAll = runInTransaction;
    return invocation.actions.length > 0 ? this.runAll(parts, invocation.actions) : Status.success;
  }

  private async end(): Promise<void> {
    const closeParts = (): Promise<number> => runToEnd(this.parts, () => Promise.resolve(Status.success));
    try {
      const { stderr, status } = await this.inTurn(() => this.collect(closeParts, {}));
      if (status !== Status.success) throw Object.assign(new Error(stderr.trimEnd() || 'output was lost'), { status });
    } finally {
      fs.closeSync(this.parts.host.stdin);
      for (const capture of new Set([this.stdout, this.stderr])) capture.close();
    }
  }

  private inTurn<Result>(call: () => Promise<Result>): Promise<Result> {
    const result = this.lastCall.then(call);
    this.lastCall = result.catch(() => {});
    return result;
  }

  /** Runs `work` and delivers what it prints. A stream that fails stops it, and rejects the call. */
  private async collect(work: () => Promise<number>, options: RunOptions): Promise<RunResult> {
    const { interruption, processes } = this.parts;
    const { signal, stdout = this.streams.stdout, stderr = this.streams.stderr } = options;
    signal?.throwIfAborted();
    // The caller's own signal will not do for commands: one such as `\o |cat` outlasts the call, and a later abort.
    const commands = new AbortController();
    processes.signal = signal && commands.signal;
    const interrupt = (): void => {
      interruption.interrupt();
      commands.abort();
    };
    signal?.addEventListener('abort', interrupt);

    const running = this.statusOf(work);
    const forwarding = stdout ? [this.stdout.forwardDuring(running, stdout)] : [];
    if (stderr && this.stderr !== this.stdout) forwarding.push(this.stderr.forwardDuring(running, stderr));
    try {
      await Promise.all(forwarding);
      const status = await running;
      const result = { stdout: this.stdout.take(), stderr: this.stderr.take(), status, errors: this.errors.splice(0) };
      // Programs compare a whole result with `{ stdout, stderr, status }`, and a fourth key would fail them.
      return Object.defineProperty(result, 'errors', { enumerable: false });
    } catch (error) {
      interrupt();
      await Promise.allSettled([running, ...forwarding]);
      for (const capture of [this.stdout, this.stderr]) capture.clear();
      this.errors.length = 0;
      throw error;
    } finally {
      signal?.removeEventListener('abort', interrupt);
      interruption.reset();
    }
  }

  private async statusOf(work: () => Promise<number>): Promise<number> {
    const { output } = this.parts;
    const status = await work().catch((error: unknown) => statusOf(error, output));
    output.flush();
    return status;
  }
}
