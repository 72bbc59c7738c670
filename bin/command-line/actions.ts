import type { Engine } from '../../core/engine.ts';
import { Status } from '../../core/errors.ts';
import type { Action } from './options.ts';

/** Runs `-c` and `-f` in their order, and gives the exit status. */
export async function runActions(
  engine: Engine,
  actions: readonly Action[],
  singleTransaction: boolean,
): Promise<number> {
  const { settings, interruption, output } = engine;
  if (singleTransaction && !(await control(engine, 'BEGIN')) && settings.ON_ERROR_STOP) return Status.scriptStopped;

  let status: number = Status.success;
  for (const { kind, text } of actions) {
    if (kind === 'command') status = await runCommandOption(engine, text);
    else status = await (kind === 'file' ? engine.input.runFile(text) : engine.input.runStandardInput(undefined));
    output.flushWriters();
    if (!engine.attempt(() => output.check())) status ||= Status.failure;
    if (interruption.requested || (status !== Status.success && settings.ON_ERROR_STOP)) break;
  }

  if (!singleTransaction || !engine.connections.session) return status;
  const abandons = interruption.requested || (status !== Status.success && settings.ON_ERROR_STOP);
  const ended = await control(engine, abandons ? 'ROLLBACK' : 'COMMIT');
  return ended || !settings.ON_ERROR_STOP ? status : Status.scriptStopped;
}

/** The text of `-c` is one backslash command, or else goes to the server as it stands. */
export async function runCommandOption(engine: Engine, text: string): Promise<number> {
  const { input, output, settings, execution, buffer } = engine;
  const isBackslash = text.startsWith('\\');
  output.terse = true;
  if (settings.ECHO === 'all') output.stdout.write(`${isBackslash ? text.slice(1) : text}\n`);
  if (!isBackslash) return (await execution.send(text, buffer.takePending())) ? Status.success : Status.failure;
  return input.within(input.standardSource(undefined), async (loop) => {
    loop.scanner.cursor.start(text.slice(1));
    return (await loop.runCommand()) === 'failed' ? Status.failure : Status.success;
  });
}

async function control(engine: Engine, statement: string): Promise<boolean> {
  try {
    await engine.database.query(statement);
    return true;
  } catch (error) {
    engine.report(error);
    await engine.connections.recover();
    return false;
  }
}
