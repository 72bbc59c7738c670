import { Command } from '@oclif/core';
import type { SubcommandInfo } from '../../core/api/index.ts';
import type { ShellParts } from '../shell.ts';
import { messageOf, Status } from '../../core/errors.ts';
import type { Claim } from '../../core/registry/names.ts';
import { runSubcommand } from '../../core/registry/extensions.ts';
import { connect, showProgress } from '../command-line/connect.ts';
import { UsageError } from '../command-line/getopt.ts';
import { emptyInvocation } from '../command-line/invocation.ts';
import type { Option, OptionTarget } from '../command-line/own-options.ts';
import { dashed, ownFlags, sharedOptions } from './flags.ts';
import { commandId, oclifArgs, oclifFlags } from './oclif-declarations.ts';
import { beforeOperands } from './select.ts';

type Values = Record<string, string | string[] | boolean | undefined>;

/** We give our own hint, and the note on the order of flags is untrue of flags that take one value at a time. */
const OCLIF_ADVICE = /\n+(See more help with --help|Note: --).*/s;

/** The oclif command that reads a subcommand's words, connects, and runs it. It gives the exit status. */
export function oclifCommand(parts: ShellParts, claim: Claim<SubcommandInfo>): Command.Class {
  const subcommand = claim.value;
  const shared = sharedOptions(parts.registry, subcommand);

  return class extends Command {
    static override id = commandId(subcommand.name);
    static override args = oclifArgs(subcommand);
    static override flags = oclifFlags(subcommand, shared);

    async run(): Promise<number> {
      const { argv, values } = takeOptionalValues(this.argv, shared);
      const parsed: { args: Values; flags: Values } = await this.parse(this.ctor, argv).catch((error: unknown) => {
        throw new UsageError(messageOf(error).replace(OCLIF_ADVICE, ''));
      });

      const { variables, output, registry } = parts;
      const invocation = emptyInvocation();
      variables.set('ON_ERROR_STOP', 'on');
      await applyOptions(shared, { ...parsed.flags, ...values }, { invocation, variables, output });
      applyFormat(parts, subcommand, parsed.flags);
      if (subcommand.connects !== false) await connect(parts, invocation);
      showProgress(parts);
      const given = { args: argsOf(subcommand, parsed.args), flags: flagsOf(subcommand, parsed.flags) };
      const status = await runSubcommand(registry, claim, given);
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

async function applyOptions(options: readonly Option[], given: Values, target: OptionTarget): Promise<void> {
  for (const option of options) {
    const values = [given[option.long[0]!] ?? []].flat();
    for (const value of values) await option.apply(typeof value === 'string' ? value : '', target);
  }
}

function applyFormat(
  { printing, formats }: Pick<ShellParts, 'printing' | 'formats'>,
  subcommand: SubcommandInfo,
  given: Values,
): void {
  const flag = ownFlags(subcommand).find(({ setsFormat }) => setsFormat);
  const format = flag && given[flag.long[0]!];
  if (typeof format !== 'string') return;
  if (!formats.names.includes(format)) {
    throw new UsageError(`there is no format "${format}"; the formats are ${formats.names.join(', ')}`);
  }
  printing.options = { ...printing.options, format };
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
