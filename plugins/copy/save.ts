import type { Shell, Writer } from 'tusq';
import { statementFor, type CopyLine } from './parse.ts';
import { tidyPath } from './tidy-path.ts';

/** Runs `\copy ... to`, and gives whether it succeeded. */
export async function save(shell: Shell, line: CopyLine): Promise<boolean> {
  const { execution, output, activities, fail } = shell;
  const { endpoint } = line;
  const send = (copyTo: Writer): Promise<boolean> => execution.send(statementFor(line), { copyTo });
  if (endpoint.kind !== 'file' && endpoint.kind !== 'program')
    return send(endpoint.kind === 'script' ? output.query : output.stdout);

  const label = endpoint.kind === 'file' ? tidyPath(shell, endpoint.path) : endpoint.command;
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
