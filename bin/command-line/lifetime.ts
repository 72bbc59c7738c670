import { Exit, Status } from '../../core/errors.ts';
import type { ShellParts } from '../shell.ts';

/** Runs `work`, then closes what the shell has open. Gives the exit status, and never throws. */
export async function runToEnd(
  { output, connections, interruption }: Pick<ShellParts, 'output' | 'connections' | 'interruption'>,
  work: () => Promise<number>,
): Promise<number> {
  const statusOf = (error: unknown): number => {
    if (error instanceof Exit) return error.status;
    output.report(error);
    return Status.failure;
  };
  let status = await work().catch(statusOf);

  const steps: (() => unknown)[] = [
    () => output.redirect(undefined),
    () => output.log?.close(),
    () => output.flush(),
    () => output.check(),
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
  if (interruption.exitReason) output.stderr.write(`${interruption.exitReason}\n`);
  output.flush();
  if (output.hasFailed) status ||= Status.failure;
  return interruption.exitStatus ?? status;
}
