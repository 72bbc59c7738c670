import type { Shell, Writer } from 'tusq';
import { tidyPath } from 'tusq/kit';
import { statementFor, type CopyLine } from './parse.ts';

/** Runs `\copy ... to`, and gives whether it succeeded. */
export async function save(shell: Shell, line: CopyLine): Promise<boolean> {
  const { execution, output, activities, system, fail } = shell;
  const { endpoint } = line;
  const send = (copyTo: Writer): Promise<boolean> => execution.send(statementFor(line), { copyTo });
  if (endpoint.kind === 'script') return send(output.query);
  if (endpoint.kind === 'standard') return send(output.stdout);

  const label = endpoint.kind === 'file' ? tidyPath(system.expandHome(endpoint.path)) : endpoint.command;
  const destination = endpoint.kind === 'file' ? output.openFile(label) : await output.openPipe(label);
  let succeeded = false;
  try {
    succeeded = await activities.during({ label, doneBytes: () => destination.written }, () => send(destination));
  } finally {
    const status = await destination.close();
    if (status?.problem) fail(`${label}: ${status.problem}`);
  }
  return succeeded;
}
