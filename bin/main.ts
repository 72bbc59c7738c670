import path from 'node:path';
import { Engine } from '../core/engine.ts';
import { messageOf, Status } from '../core/errors.ts';
import type { Host } from '../core/system/host.ts';
import { start } from './command-line/start.ts';

/** Runs a shell on this process's own arguments and streams, then exits. */
export async function main(installation: Pick<Host, 'root' | 'loadBundle'>): Promise<never> {
  const engine = new Engine({
    ...installation,
    programName: path.basename(process.argv[1] ?? 'tusq', '.js'),
    env: process.env,
    cwd: workingDirectory(),
    stdin: 0,
    stdout: 1,
    stderr: 2,
  });
  process.on('SIGINT', () => engine.interruption.interrupt());
  process.on('uncaughtException', (error) => handleUncaught(engine, error));
  process.on('unhandledRejection', (error) => handleUncaught(engine, error));
  process.exit(await start(engine, process.argv.slice(2)));
}

/** A plugin's fault leaves the shell sound. After one of the shell's own, nothing can be relied on. */
function handleUncaught(engine: Engine, error: unknown): void {
  const fault = engine.registry.blame(error);
  if (fault) return engine.report(fault);
  engine.output.error(`internal error: ${messageOf(error)}`);
  engine.output.flush();
  process.exit(Status.failure);
}

/** The directory may have been removed under us, which should not keep a shell from starting. */
function workingDirectory(): string {
  try {
    return process.cwd();
  } catch {
    return '.';
  }
}
