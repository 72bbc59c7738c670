import type { Engine } from '../../core/engine.ts';
import { Exit, Status } from '../../core/errors.ts';

/** Runs `work`, then closes what the shell has open. Gives the exit status, and never throws. */
export async function runToEnd(engine: Engine, work: () => Promise<number>): Promise<number> {
  const { output, connections, interruption } = engine;
  const statusOf = (error: unknown): number => {
    if (error instanceof Exit) return error.status;
    engine.report(error);
    return Status.failure;
  };
  let status = await work().catch(statusOf);

  const steps: (() => unknown)[] = [
    () => output.redirect(undefined),
    () => output.log?.close(),
    () => output.flush(),
    () => output.check(),
    () => connections.pendingCancel,
    () => connections.close(),
  ];
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      const failed = statusOf(error);
      status ||= failed;
    }
  }
  output.flush();
  return interruption.exitStatus ?? (status || (output.hasFailed ? Status.failure : Status.success));
}
