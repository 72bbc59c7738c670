import type { OpenedSource, Shell } from 'tusq';
import { runPasswordCommand } from './password.ts';
import type { ConfiguredConnection } from './section.ts';

/** Closes the last first, since it may run over an earlier one. A failure does not leave the others open. */
async function closeAll(opened: OpenedSource[]): Promise<void> {
  const last = opened.pop();
  if (!last) return;
  try {
    await last.close?.();
  } finally {
    await closeAll(opened);
  }
}

function withoutClose(source: OpenedSource): Omit<OpenedSource, 'close'> {
  const { parameters, variables } = source;
  return { parameters, variables, password: source.password?.bind(source) };
}

/** Starts from the connection's own keys, and lets each key of another plugin change the result. */
export async function openConnection(
  shell: Shell,
  name: string,
  connection: ConfiguredConnection,
): Promise<OpenedSource> {
  const { parameters, variables, passwordCommand, added } = connection;
  const password = passwordCommand === undefined ? undefined : () => runPasswordCommand(shell, name, passwordCommand);
  // Even without lasting variables of its own, a named connection ends those of the one before it.
  let source: Omit<OpenedSource, 'close'> = { parameters, variables, password, lastingVariables: {} };

  const opened: OpenedSource[] = [];
  try {
    for (const [key, value] of added) {
      if (!key.open) continue;
      const changed = await key.open(value, { ...shell, connectionName: name, source });
      opened.push(changed);
      // A key that knows nothing of these two must not send the connection past a tunnel, or let it write.
      const tunnel = changed.tunnel ?? source.tunnel;
      const lastingVariables = { ...source.lastingVariables, ...changed.lastingVariables };
      source = { ...withoutClose(changed), tunnel, lastingVariables };
    }
  } catch (error) {
    await closeAll(opened);
    throw error;
  }
  return { ...source, close: () => closeAll(opened) };
}
