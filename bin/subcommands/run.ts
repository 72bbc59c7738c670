import { Config, Help } from '@oclif/core';
import type { SubcommandInfo } from '../../core/api/index.ts';
import type { Engine } from '../../core/engine.ts';
import { Status } from '../../core/errors.ts';
import { UsageError } from '../command-line/getopt.ts';
import { sharedOptions } from './flags.ts';
import { oclifCommand } from './oclif-command.ts';
import { commandId, manifestEntry } from './oclif-declarations.ts';
import { beforeOperands, wordsMatching } from './select.ts';

/** Runs the subcommand that `argv` starts with, or explains it. Gives the exit status. */
export async function runSubcommand(engine: Engine, closest: SubcommandInfo, argv: readonly string[]): Promise<number> {
  const config = await loadOclif(engine);
  const words = argv.slice(0, wordsMatching(closest, argv));
  const id = commandId(words.join(' '));
  const rest = argv.slice(words.length);
  try {
    if (beforeOperands(rest).some((word) => word === '--help' || word === '-?')) {
      await showHelp(engine, config, id);
      return Status.success;
    }
    if (config.findCommand(id)) return await config.runCommand<number>(id, rest);
    const choices = config.commandIDs.filter((other) => other.startsWith(`${id}:`));
    throw new UsageError(
      `"${words.join(' ')}" takes one of: ${choices.map((other) => other.slice(id.length + 1)).join(', ')}`,
    );
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    engine.output.error(error.message, {
      hint: `Try "${engine.host.programName} ${words.join(' ')} --help" for more information.`,
    });
    return Status.failure;
  }
}

/** oclif with the registry's subcommands, which has settled what is switched off and who has which name. */
async function loadOclif(engine: Engine): Promise<Config> {
  const config = await Config.load({ root: engine.host.root, userPlugins: false, devPlugins: false });
  config.plugins.get(config.name)!.commands = engine.registry.subcommands.map((claim) => ({
    ...manifestEntry(claim.value, sharedOptions(engine, claim.value)),
    load: () => Promise.resolve(oclifCommand(engine, claim)),
  }));
  return Config.load(config);
}

function showHelp({ output }: Engine, config: Config, id: string): Promise<void> {
  class ShellHelp extends Help {
    protected override log(text: string): void {
      output.stdout.write(`${text}\n`);
    }

    /** oclif would describe a topic by its first command. */
    protected override formatTopic({ name }: { name: string }): string {
      return super.formatTopic({ name });
    }
  }
  return new ShellHelp(config, { stripAnsi: !output.terminal(output.stdout)?.colour }).showHelp([id]);
}
