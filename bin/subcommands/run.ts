import { Config, Help } from '@oclif/core';
import type { SubcommandInfo } from '../../core/api/index.ts';
import type { ShellParts } from '../shell.ts';
import { Status } from '../../core/errors.ts';
import { UsageError } from '../command-line/getopt.ts';
import { sharedOptions } from './flags.ts';
import { oclifCommand } from './oclif-command.ts';
import { commandId, manifestEntry } from './oclif-declarations.ts';
import { beforeOperands, wordsMatching } from './select.ts';

/** Runs the subcommand that `argv` starts with, or explains it. Gives the exit status. */
export async function runSubcommand(
  parts: ShellParts,
  closest: SubcommandInfo,
  argv: readonly string[],
): Promise<number> {
  const config = await loadOclif(parts);
  const words = argv.slice(0, wordsMatching(closest, argv));
  const id = commandId(words.join(' '));
  const rest = argv.slice(words.length);
  try {
    if (beforeOperands(rest).some((word) => word === '--help' || word === '-?')) {
      await showHelp(parts, config, id);
      return Status.success;
    }
    if (config.findCommand(id)) return await config.runCommand<number>(id, rest);
    const choices = config.commandIDs.filter((other) => other.startsWith(`${id}:`));
    throw new UsageError(
      `"${words.join(' ')}" takes one of: ${choices.map((other) => other.slice(id.length + 1)).join(', ')}`,
    );
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    parts.output.error(error.message, {
      hint: `Try "${parts.host.programName} ${words.join(' ')} --help" for more information.`,
    });
    return Status.failure;
  }
}

/** oclif with the registry's subcommands, which has settled what is switched off and who has which name. */
async function loadOclif(parts: ShellParts): Promise<Config> {
  const config = await Config.load({ root: parts.host.root, userPlugins: false, devPlugins: false });
  config.plugins.get(config.name)!.commands = [...parts.registry.catalog.subcommands.claims.values()].map((claim) => ({
    ...manifestEntry(claim.value, sharedOptions(parts.registry, claim.value)),
    load: () => Promise.resolve(oclifCommand(parts, claim)),
  }));
  return Config.load(config);
}

function showHelp({ output }: Pick<ShellParts, 'output'>, config: Config, id: string): Promise<void> {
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
