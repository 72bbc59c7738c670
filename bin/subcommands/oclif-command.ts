import { Command } from '@oclif/core';
import type { SubcommandInfo } from '../../core/api/index.ts';
import type { Engine } from '../../core/engine.ts';
import { messageOf, Status } from '../../core/errors.ts';
import type { Claim } from '../../core/registry/names.ts';
import { connect } from '../command-line/connect.ts';
import { UsageError } from '../command-line/getopt.ts';
import type { Invocation, Option } from '../command-line/options.ts';
import { dashed, ownFlags, sharedOptions } from './flags.ts';
import { commandId, oclifArgs, oclifFlags } from './oclif-declarations.ts';
import { beforeOperands } from './select.ts';

type Values = Record<string, string | string[] | boolean | undefined>;

/** We give our own hint, and the note on the order of flags is untrue of flags that take one value at a time. */
const OCLIF_ADVICE = /\n+(See more help with --help|Note: --).*/s;

/** The oclif command that reads a subcommand's words, connects, and runs it. It gives the exit status. */
export function oclifCommand(engine: Engine, claim: Claim<SubcommandInfo>): Command.Class {
  const subcommand = claim.value;
  const shared = sharedOptions(engine, subcommand);

  return class extends Command {
    static override id = commandId(subcommand.name);
    static override args = oclifArgs(subcommand);
    static override flags = oclifFlags(subcommand, shared);

    async run(): Promise<number> {
      const { argv, values } = takeOptionalValues(this.argv, shared);
      const parsed: { args: Values; flags: Values } = await this.parse(this.ctor, argv).catch((error: unknown) => {
        throw new UsageError(messageOf(error).replace(OCLIF_ADVICE, ''));
      });

      engine.variables.set('ON_ERROR_STOP', 'on');
      const invocation = await applyOptions(engine, shared, { ...parsed.flags, ...values });
      applyFormat(engine, subcommand, parsed.flags);
      if (subcommand.connects !== false) await connect(engine, invocation);
      engine.activities.watch();
      const status = await engine.registry.runSubcommand(
        claim,
        argsOf(subcommand, parsed.args),
        flagsOf(subcommand, parsed.flags),
      );
      return typeof status === 'number' ? status : Status.success;
    }
  };
}

/** Turns `--embedded=DIR` into the switch that oclif knows, and keeps the value. */
function takeOptionalValues(words: string[], options: readonly Option[]): { argv: string[]; values: Values } {
  const values: Values = {};
  const flagWords = beforeOperands(words).map((word) => {
    const [, name = '', value] = /^--([^=]+)=([^]*)$/.exec(word) ?? [];
    if (!options.some(({ long, optional }) => optional && long.includes(name))) return word;
    values[name] = value;
    return `--${name}`;
  });
  return { argv: [...flagWords, ...words.slice(flagWords.length)], values };
}

async function applyOptions(engine: Engine, options: readonly Option[], given: Values): Promise<Invocation> {
  const invocation: Invocation = { actions: [], parameters: {} };
  for (const option of options) {
    for (const value of [given[option.long[0]!] ?? []].flat())
      await option.apply(typeof value === 'string' ? value : '', invocation, engine);
  }
  return invocation;
}

function applyFormat({ printing, registry }: Engine, subcommand: SubcommandInfo, given: Values): void {
  const format = given[ownFlags(subcommand).find(({ value }) => value === 'FORMAT')?.long[0] ?? ''];
  if (typeof format !== 'string') return;
  if (!registry.formatNames.includes(format))
    throw new UsageError(`there is no format "${format}"; the formats are ${registry.formatNames.join(', ')}`);
  printing.options = { ...printing.options, format };
}

function argsOf({ args = {} }: SubcommandInfo, given: Values): Values {
  return Object.fromEntries(
    Object.entries(args).map(([key, { many }]) => [key, given[key] ?? (many ? [] : undefined)]),
  );
}

function flagsOf({ flags = {} }: SubcommandInfo, given: Values): Values {
  const entries = Object.entries(flags).map(([key, { value, many }]) => {
    const absent = value === undefined ? false : many ? [] : undefined;
    return [key, given[dashed(key)] ?? absent] as const;
  });
  return Object.fromEntries(entries);
}
