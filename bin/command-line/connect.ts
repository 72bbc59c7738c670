import type { Engine } from '../../core/engine.ts';
import { Exit, Status } from '../../core/errors.ts';
import type { Invocation } from './options.ts';

/** Makes the first connection. A failure ends the shell. */
export async function connect(
  engine: Engine,
  { target, parameters, openSource, listDatabases }: Invocation,
): Promise<void> {
  try {
    const source = await openSource?.();
    await engine.connections.connect(
      { target: target ?? (listDatabases ? 'postgres' : undefined), parameters },
      source,
    );
  } catch (error) {
    engine.report(error);
    throw new Exit(Status.badConnection);
  }
}
