import type { Config } from '@oclif/core';
import type { Output, SubcommandInfo } from '../../core/api/index.ts';
import { Status } from '../../core/errors.ts';
import type { IndexedPlugin } from '../../core/registry/plugin-index.ts';
import { UsageError } from '../options/getopt.ts';
import { asksForHelp, wordsMatching } from '../options/subcommand-names.ts';
import { isOclifError, reportOclifError, runClass } from './command-class.ts';
import { runDeclared, type SubcommandParts } from './declared.ts';
import { classOf, loadConfig, loadOclif, type Oclif } from './oclif-config.ts';
import { commandId } from './oclif-declarations.ts';

/** Runs the subcommand that `words` start with, or explains it. Returns the exit status. */
export async function runSubcommand(
  parts: SubcommandParts,
  closest: SubcommandInfo,
  words: readonly string[],
): Promise<number> {
  const length = wordsMatching(closest, words);
  const name = words.slice(0, length).join(' ');
  try {
    return await dispatch(parts, name, words.slice(length));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    parts.output.error(error.message, { hint: `Try "${parts.host.programName} ${name} --help" for more information.` });
    return Status.failure;
  }
}

/** `name` is that of a subcommand, or of a topic such as `lo`. */
async function dispatch(parts: SubcommandParts, name: string, argv: string[]): Promise<number> {
  const subcommand = parts.registry.byName('subcommands').get(name);
  const oclifPlugins = subcommand?.info.essential ? [] : oclifPluginsFor(parts.registry.catalog.plugins, name);
  // Only help and oclif plugins need oclif's configuration, which is slow to load.
  if (subcommand && oclifPlugins.length === 0 && !asksForHelp(argv)) return runDeclared(parts, subcommand, argv);

  const oclif = loadOclif(parts, oclifPlugins);
  const config = await loadConfig(oclif, parts, oclifPlugins);
  const id = commandId(name);
  const running = withHooks(config, id, argv, () => {
    if (asksForHelp(argv)) return showHelp(oclif, parts.output, config, id);
    if (!subcommand) throw new UsageError(`"${name}" takes one of: ${subcommandsIn(config, id).join(', ')}`);
    return classOf(subcommand) ? runClass(parts, config, subcommand, argv) : config.runCommand<number>(id, argv);
  });
  return running.catch((error: unknown) => {
    if (!isOclifError(error)) throw error;
    return reportOclifError(parts, error);
  });
}

/** oclif plugins may call each other, so all are loaded if one has a hook or this subcommand, and otherwise none. */
function oclifPluginsFor(plugins: readonly IndexedPlugin[], name: string): IndexedPlugin[] {
  const oclifPlugins = plugins.filter(({ oclif }) => oclif);
  const isInvolved = ({ oclif, declares: { subcommands = [] } }: IndexedPlugin): boolean =>
    oclif!.hooks.length > 0 || subcommands.some((each) => `${each.name} `.startsWith(`${name} `));
  return oclifPlugins.some(isInvolved) ? oclifPlugins : [];
}

/** Runs the hooks `init` and `finally` around `work`. oclif's `runCommand` runs `prerun` and `postrun` itself. */
async function withHooks(config: Config, id: string, argv: string[], work: () => Promise<number>): Promise<number> {
  await config.runHook('init', { id, argv });
  let error: Error | undefined;
  try {
    return await work();
  } catch (thrown) {
    error = thrown as Error;
    throw thrown;
  } finally {
    await config.runHook('finally', { id, argv, error, Command: config.findCommand(id) });
  }
}

function subcommandsIn(config: Config, topic: string): string[] {
  const commands = config.commands.filter(({ id, hidden }) => !hidden && id.startsWith(`${topic}:`));
  return commands.map(({ id }) => id.slice(topic.length + 1).replaceAll(':', ' '));
}

async function showHelp(oclif: Oclif, output: Output, config: Config, id: string): Promise<number> {
  const declaredTopics = config.getPluginsList().flatMap((plugin) => plugin.topics);

  class ShellHelp extends oclif.Help {
    protected override log(text: string): void {
      output.stdout.write(`${text}\n`);
    }

    /** oclif would describe a topic that nobody declared by its first command. */
    protected override formatTopic({ name }: { name: string }): string {
      return super.formatTopic(declaredTopics.find((topic) => topic.name === name) ?? { name });
    }
  }
  await new ShellHelp(config, { stripAnsi: !output.terminal(output.stdout)?.colour }).showHelp([id]);
  return Status.success;
}
