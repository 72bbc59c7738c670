import type { CommandContext } from 'tusq';

/** A refused command also drops the parameters that were bound for it. */
export function requireNoPipeline({ execution, buffer, typed, fail }: CommandContext): void {
  if (execution.pipeline === 'off') return;
  buffer.pending = {};
  fail(`\\${typed} not allowed in pipeline mode`);
}
