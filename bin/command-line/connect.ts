import { Exit, messageOf, Status } from '../../core/errors.ts';
import { notify } from '../connecting/lifecycle.ts';
import type { ShellParts } from '../shell.ts';
import { hintAtConnection, hintAtSubcommand } from './hints.ts';
import type { Invocation } from '../options/invocation.ts';
import { runStartupScripts } from './psqlrc.ts';

export type ConnectingParts = Pick<ShellParts, 'connections' | 'output' | 'variables' | 'host' | 'registry'>;

/** Connects, opens the log and runs psqlrc, as psql does between reading its command line and running anything. */
export async function beginSession(
  parts: ConnectingParts & Pick<ShellParts, 'activities' | 'environment' | 'input'>,
  invocation: Invocation,
  argv: readonly string[] = [],
): Promise<void> {
  const { logFile, onlyCommand, noStartupFiles } = invocation;
  await connect(parts, invocation, argv);
  parts.activities.show();
  if (logFile !== undefined && onlyCommand === undefined) parts.output.openLog(logFile);
  if (!noStartupFiles) await runStartupScripts(parts);
}

/** Makes the first connection. A failure ends the shell, with a hint if `argv` looks like a mistyped subcommand. */
export async function connect(
  parts: ConnectingParts,
  invocation: Invocation,
  argv: readonly string[] = [],
): Promise<void> {
  const { target, defaultDatabase, parameters, openSource, tunnel } = invocation;
  await notify(parts, 'starting', (listener, shell) => listener.starting!(shell));
  try {
    const source = await openSource?.();
    await parts.connections.connect({ target: target ?? defaultDatabase, parameters }, source, tunnel);
  } catch (error) {
    parts.output.report(error);
    hintAtSubcommand(parts, argv);
    hintAtConnection(parts, invocation, error);
    throw new Exit(Status.badConnection, messageOf(error));
  }
}
