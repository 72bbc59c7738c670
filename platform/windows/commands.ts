import type { ChildProcess, ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Writable } from 'node:stream';
import type * as Execa from 'execa';
import { fail } from '../../core/errors.ts';
import type { Child, Command, Commands, InputPipe, ProcessResult } from '../platform.ts';
import { systemProgram } from './environment.ts';
import { commandProcessor, WITHOUT_INPUT } from './shell.ts';

type Stream = number | 'pipe';
type Streams = Record<'stdin' | 'stdout' | 'stderr', Stream>;

function loadExeca(): typeof Execa {
  return process.getBuiltinModule('node:module').createRequire(__filename)('execa') as typeof Execa;
}

/** Returns execa's arguments for a command. With `/s`, cmd.exe removes the outer quotes and leaves the rest as it is. */
function invocation({ text, cwd, env, stdin, stdout, stderr }: Command & Streams): [string, string[], object] {
  const hasInput = !text.startsWith(WITHOUT_INPUT);
  const line = text.slice(hasInput ? 0 : WITHOUT_INPUT.length).replace(/^[\r\n]+|[\r\n]+$/g, '');
  // cmd.exe would run the first line and silently drop the rest.
  if (/[\r\n]/.test(line)) fail('cmd.exe cannot run a command that holds a line break');
  const options = {
    cwd,
    env: { ...env },
    extendEnv: false,
    stdio: [hasInput ? stdin : 'ignore', stdout, stderr],
    windowsVerbatimArguments: true,
    // execa would hide the window of an editor.
    windowsHide: false,
    reject: false,
  };
  return [commandProcessor(env), ['/d', '/s', '/c', `"${line}"`], options];
}

function spawn(command: Command & Streams, moreOptions: Execa.Options = {}): ChildProcess & Promise<Execa.Result> {
  const [file, args, options] = invocation(command);
  // Windows ends a child with its parent. execa's way to do so would change how the shell takes Ctrl-C.
  const child = loadExeca().execa(file, args, { ...options, buffer: false, cleanup: false, ...moreOptions });
  return child as unknown as ChildProcess & Promise<Execa.Result>;
}

/** Ends a child and the processes that it started. */
function killTree(child: ChildProcess): void {
  // After its exit, the id may be another process's.
  if (child.exitCode !== null) return;
  const wholeTree = ['/t', '/f', '/pid', String(child.pid)];
  loadExeca().execaSync(systemProgram('taskkill.exe'), wholeTree, { reject: false });
  child.kill();
}

async function start(command: Command & Streams & { signal?: AbortSignal }): Promise<Child & { child: ChildProcess }> {
  const child = spawn(command);
  if (child.pid === undefined) throw (await child).cause;
  command.signal?.addEventListener('abort', () => killTree(child));
  // Not execa's promise, which also waits for whatever the command has left holding a pipe.
  const ended = new Promise<ProcessResult>((resolve) => void child.once('exit', (exitCode) => resolve({ exitCode })));
  return { child, ended };
}

/** Node has no blocking write to a pipe here, so the stream queues the bytes and `drain` bounds the queue. */
function inputPipe(stream: Writable): InputPipe {
  let lastWrite = Promise.resolve();
  return {
    write(bytes, length) {
      if (!stream.writable) throw Object.assign(new Error('Broken pipe'), { code: 'EPIPE' });
      lastWrite = new Promise((resolve) => stream.write(Buffer.from(bytes.subarray(0, length)), () => resolve()));
    },
    drain: () => lastWrite,
    close: () => void stream.end(),
  };
}

export const commands: Commands = {
  start,

  capture(command, limit) {
    const [file, args, options] = invocation({ ...command, stdout: 'pipe' });
    const capturing = { encoding: 'buffer', stripFinalNewline: false, maxBuffer: limit } as const;
    const { stdout = [], exitCode, cause } = loadExeca().execaSync(file, args, { ...options, ...capturing });
    return { output: Buffer.from(stdout), exitCode, error: cause };
  },

  async readFrom(command) {
    const { child, ended } = await start({ ...command, stdout: 'pipe' });
    // execa and Node both discard what nobody is reading yet, so the output is taken at once.
    const { PassThrough } = process.getBuiltinModule('node:stream');
    const output = child.stdout!.pipe(new PassThrough());
    output.on('close', () => child.stdout!.destroy());
    return { ended, output };
  },

  async writeTo(command) {
    const { child, ended } = await start({ ...command, stdin: 'pipe' });
    return { ended, input: inputPipe(child.stdin!) };
  },

  startInBackground(command) {
    // A hidden child that shares no stream with us gets a console of its own, which our Ctrl-C does not reach.
    const child = spawn({ ...command, stdin: 'pipe', stdout: 'pipe', stderr: 'pipe' }, { windowsHide: true });
    child.stdin?.end();
    return {
      child: child as unknown as ChildProcessWithoutNullStreams,
      stop: () => killTree(child),
      killRemains() {},
    };
  },
};
