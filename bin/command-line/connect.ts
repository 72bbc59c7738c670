import { Exit, Status } from '../../core/errors.ts';
import type { ShellParts } from '../shell.ts';
import { hintAtEmbedded, hintAtSubcommand } from './hints.ts';
import type { Invocation } from './invocation.ts';

/** Makes the first connection. A failure ends the shell, with a hint if `argv` looks like a mistyped subcommand. */
export async function connect(
  parts: Pick<ShellParts, 'connections' | 'output' | 'lifecycle' | 'host' | 'registry'>,
  { target, defaultDatabase, parameters, openSource, tunnel }: Invocation,
  argv: readonly string[] = [],
): Promise<void> {
  const { connections, output, lifecycle } = parts;
  await lifecycle.starting();
  try {
    const source = await openSource?.();
    await connections.connect({ target: target ?? defaultDatabase, parameters }, source, tunnel);
  } catch (error) {
    output.report(error);
    hintAtSubcommand(parts, argv);
    if (!openSource && !tunnel) hintAtEmbedded(parts, error);
    throw new Exit(Status.badConnection);
  }
}
