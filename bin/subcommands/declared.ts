// Runs a subcommand that a plugin declares with `subcommand()`.
import type { SubcommandInfo } from '../../core/api/index.ts';
import { Status } from '../../core/errors.ts';
import type { Extension } from '../../core/registry/plugin-index.ts';
import { hasCode } from '../../core/text/explain.ts';
import { connect, type ConnectingParts } from '../command-line/connect.ts';
import { UsageError } from '../options/getopt.ts';
import { emptyInvocation } from '../options/invocation.ts';
import { dashed, ownFlags, sharedOptions } from '../options/subcommand-flags.ts';
import type { ShellParts } from '../shell.ts';
import { oclifArgs, oclifFlags } from './oclif-declarations.ts';
import { adaptWords, parseWords, type Values } from './parse.ts';

/** The parts that running a subcommand needs. `shell` is only passed on to the plugin. */
export type SubcommandParts = ConnectingParts &
  Pick<ShellParts, 'variables' | 'printing' | 'formats' | 'activities' | 'interruption' | 'loader' | 'shell'>;

/** Parses the subcommand's words, connects, and runs it. Returns the exit status. */
export async function runDeclared(
  parts: SubcommandParts,
  extension: Extension<'subcommands'>,
  words: readonly string[],
): Promise<number> {
  const subcommand = extension.info;
  const own = ownFlags(subcommand);
  const shared = sharedOptions(parts.registry, subcommand);
  const { argv, taken } = adaptWords(words, [...own, ...shared]);
  const parsed = await parseWords(parts.host, argv, { args: oclifArgs(subcommand), flags: oclifFlags(own, shared) });
  await setUpShell(parts, subcommand, { ...parsed.flags, ...taken });

  const args: Values = {};
  for (const [key, { many }] of Object.entries(subcommand.args ?? {})) {
    args[key] = parsed.args[key] ?? (many ? [] : undefined);
  }
  const flags: Values = {};
  for (const [key, { value, many }] of Object.entries(subcommand.flags ?? {})) {
    const noValue = many ? [] : undefined;
    flags[key] = parsed.flags[dashed(key)] ?? (value === undefined ? false : noValue);
  }
  if (!extension.plugin.builtIn) process.stdout.on('error', ignoreClosedPipe);
  const status = await parts.registry.call(extension, `subcommand "${subcommand.name}"`, (declared, shell) =>
    declared.run({ ...shell, args: args as never, flags: flags as never }),
  );
  return typeof status === 'number' ? status : Status.success;
}

/** An installed plugin may write to `process.stdout`, and it is no fault of the plugin's if `head` stops reading. */
function ignoreClosedPipe(error: Error): void {
  if (!hasCode(error, 'EPIPE')) throw error;
}

/** Applies the common flags and the format, and connects if the subcommand needs a database. */
export async function setUpShell(parts: SubcommandParts, subcommand: SubcommandInfo, given: Values): Promise<void> {
  const { variables, output, registry } = parts;
  const invocation = emptyInvocation();
  variables.set('ON_ERROR_STOP', 'on');
  for (const option of sharedOptions(registry, subcommand)) {
    const values = [given[option.long[0]!] ?? []].flat();
    const texts = values.map((value) => (typeof value === 'string' ? value : ''));
    for (const text of texts) await option.apply(text, { invocation, variables, output });
  }
  const formatFlag = ownFlags(subcommand).find(({ setsFormat }) => setsFormat);
  const format = formatFlag && given[formatFlag.long[0]!];
  if (typeof format === 'string') selectFormat(parts, format);
  if (subcommand.connects !== false) await connect(parts, invocation);
  parts.activities.show();
}

function selectFormat({ printing, formats, variables }: SubcommandParts, format: string): void {
  if (!formats.names.includes(format)) {
    throw new UsageError(`there is no format "${format}"; the formats are ${formats.names.join(', ')}`);
  }
  printing.options = { ...printing.options, format };
  // QUIET drops command tags and confirmations, and has an empty listing printed as a table.
  if (formats.named(format).forPrograms) variables.set('QUIET', 'on');
}
