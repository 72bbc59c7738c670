import { Exit, Status } from '../../core/errors.ts';
import { progressDisplay } from '../../core/registry/extensions.ts';
import type { ShellParts } from '../shell.ts';
import type { Invocation } from './invocation.ts';

/** Makes the first connection. A failure ends the shell. */
export async function connect(
  { connections, output, lifecycle }: Pick<ShellParts, 'connections' | 'output' | 'lifecycle'>,
  { target, defaultDatabase, parameters, openSource }: Invocation,
): Promise<void> {
  await lifecycle.starting();
  try {
    const source = await openSource?.();
    await connections.connect({ target: target ?? defaultDatabase, parameters }, source);
  } catch (error) {
    output.report(error);
    throw new Exit(Status.badConnection);
  }
}

/** From now on long work shows its progress, if there is a terminal to draw on and a plugin to draw. */
export function showProgress(parts: Pick<ShellParts, 'activities' | 'output' | 'environment' | 'registry'>): void {
  const { activities, output, environment, registry } = parts;
  const canDraw = output.isTerminal(output.stderr) && environment.env.TERM !== 'dumb';
  const display = canDraw && progressDisplay(registry);
  if (display) activities.watch(display);
}
