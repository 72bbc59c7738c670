import type { Engine } from '../../core/engine.ts';
import { Exit, fail, messageOf, Status } from '../../core/errors.ts';
import { openFile } from '../../core/output/destinations.ts';
import { closestSubcommand } from '../subcommands/select.ts';
import { PSQL_VERSION, TUSQ_VERSION } from '../../core/version.ts';
import { runActions, runCommandOption } from './actions.ts';
import { UsageError } from './getopt.ts';
import { connect } from './connect.ts';
import { runToEnd } from './lifetime.ts';
import { readCommandLine, type Invocation } from './options.ts';
import { prepare } from './prepare.ts';
import { runStartupScripts } from './psqlrc.ts';

/** Does what psql would with this command line, and gives the exit status. */
export function start(engine: Engine, argv: readonly string[]): Promise<number> {
  return runToEnd(engine, async () => {
    await prepare(engine, argv);
    const subcommand = closestSubcommand(engine.host, engine.registry.plugins, argv);
    if (subcommand) return (await import('../subcommands/run.ts')).runSubcommand(engine, subcommand, argv);
    const invocation = await readCommandLine(engine, argv).catch((error: unknown) => explainUsage(engine, error));
    return invocation.show ? show(engine, invocation.show) : run(engine, invocation);
  });
}

async function run(engine: Engine, invocation: Invocation): Promise<number> {
  const { actions, singleTransaction = false, listDatabases, logFile } = invocation;
  const isInteractive = actions.length === 0 && engine.onTerminal;
  if (singleTransaction && isInteractive) fail('-1 can only be used in non-interactive mode');

  await connect(engine, invocation);
  engine.activities.watch();
  if (listDatabases) {
    if (!invocation.noStartupFiles) await runStartupScripts(engine);
    return runCommandOption(engine, '\\list');
  }
  if (logFile !== undefined) {
    engine.output.log = openFile(engine, logFile, 'a', (reason) => `could not open log file "${logFile}": ${reason}`);
  }
  if (!invocation.noStartupFiles) await runStartupScripts(engine);

  if (!isInteractive)
    return runActions(engine, actions.length > 0 ? actions : [{ kind: 'input', text: '' }], singleTransaction);
  const { runPrompt } = await import('../../core/prompt/run-prompt.ts');
  return runPrompt(engine, { lineEditing: !invocation.noLineEditing });
}

async function show(engine: Engine, what: NonNullable<Invocation['show']>): Promise<number> {
  const { output, shell } = engine;
  if (what === 'commands') return runCommandOption(engine, '\\?');
  const version = `${shell.program.name} (PostgreSQL) ${PSQL_VERSION.name} (tusq ${TUSQ_VERSION})\n`;
  output.stdout.write(what === 'version' ? version : shell.program.help(what));
  return Status.success;
}

function explainUsage({ output, host }: Engine, error: unknown): never {
  if (!(error instanceof UsageError)) throw error;
  if (messageOf(error)) output.note(error.message);
  output.note(`hint: Try "${host.programName} --help" for more information.`);
  throw new Exit(Status.failure);
}
