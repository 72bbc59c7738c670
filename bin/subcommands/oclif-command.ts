import type { Command, Config } from '@oclif/core';
import type { SubcommandInfo } from '../../core/api/index.ts';
import { messageOf, Status } from '../../core/errors.ts';
import type { Claim } from '../../core/registry/names.ts';
import type { PluginRegistry } from '../../core/registry/registry.ts';
import { dashed, ownFlags, sharedOptions } from './flags.ts';
import { commandId, manifestEntry, oclifArgs, oclifFlags, type Oclif } from './oclif-declarations.ts';
import { usageError } from './oclif-errors.ts';
import { type SubcommandParts, setUpShell } from './set-up.ts';
import { maskDashedValues, takeOptionalValues, type Values } from './words.ts';

/** A declared subcommand as oclif lists and runs it. */
export function declaredCommand(oclif: Oclif, parts: SubcommandParts, claim: Claim<SubcommandInfo>): Command.Loadable {
  const entry = manifestEntry(oclif, claim.value, sharedOptions(parts.registry, claim.value));
  return { ...entry, load: () => Promise.resolve(commandClass(oclif, parts, claim)) };
}

/** The oclif command that reads a subcommand's words, connects, and runs it. It gives the exit status. */
function commandClass(oclif: Oclif, parts: SubcommandParts, claim: Claim<SubcommandInfo>): Command.Class {
  const subcommand = claim.value;
  const own = ownFlags(subcommand);
  const shared = sharedOptions(parts.registry, subcommand);

  class DeclaredCommand extends oclif.Command {
    static override id = commandId(subcommand.name);
    static override args = oclifArgs(oclif, subcommand);
    static override flags = oclifFlags(oclif, own, shared);

    /** oclif's own `run` would load the configuration a second time. */
    static runLoaded(this: void, argv: string[], config: Config): Promise<unknown> {
      return new DeclaredCommand(argv, config)._run();
    }

    async run(): Promise<number> {
      const { argv, values } = takeOptionalValues(this.argv, shared);
      const masked = maskDashedValues(argv, [...own, ...shared]);
      const parsed: { args: Values; flags: Values } = await this.parse(this.ctor, masked).catch((error: unknown) => {
        throw usageError(messageOf(error));
      });
      await setUpShell(parts, subcommand, { ...parsed.flags, ...values });
      const given = { args: argsOf(subcommand, parsed.args), flags: flagsOf(subcommand, parsed.flags) };
      const status = await callPlugin(parts.registry, claim, given);
      return typeof status === 'number' ? status : Status.success;
    }
  }
  return Object.assign(DeclaredCommand, { run: DeclaredCommand.runLoaded });
}

function argsOf({ args = {} }: SubcommandInfo, given: Values): Values {
  return Object.fromEntries(
    Object.entries(args).map(([key, { many }]) => [key, given[key] ?? (many ? [] : undefined)]),
  );
}

function flagsOf({ flags = {} }: SubcommandInfo, given: Values): Values {
  const entries = Object.entries(flags).map(([key, { value, many }]) => {
    const isSwitch = value === undefined;
    const noValue = many ? [] : undefined;
    return [key, given[dashed(key)] ?? (isSwitch ? false : noValue)] as const;
  });
  return Object.fromEntries(entries);
}

function callPlugin(
  registry: PluginRegistry,
  { plugin, value }: Claim<SubcommandInfo>,
  { args, flags }: { args: unknown; flags: unknown },
): Promise<number | void> {
  return registry.call(plugin, `subcommand "${value.name}"`, ({ subcommands }, shell) => {
    const subcommand = subcommands?.find(({ name }) => name === value.name);
    if (!subcommand) throw new Error('the plugin no longer has this subcommand');
    return subcommand.run({ ...shell, args: args as never, flags: flags as never });
  });
}
