// Runs the Command classes of ordinary oclif plugins as subcommands.
import type { Config } from '@oclif/core';
import type { Shell, Writer } from '../../core/api/index.ts';
import { Exit, fail, Failure, Interrupted, Status } from '../../core/errors.ts';
import type { Extension } from '../../core/registry/plugin-index.ts';
import { ownFlags, sharedOptions } from '../options/subcommand-flags.ts';
import { beforeOperands } from '../options/subcommand-names.ts';
import { offerShell } from './connected-shell.ts';
import { setUpShell, type SubcommandParts } from './declared.ts';
import { commandId, oclifFlags } from './oclif-declarations.ts';
import { adaptWords, parseWords, usageError } from './parse.ts';

type Printing = Pick<SubcommandParts, 'output'>;

/** What `this.error` and `this.exit` throw. A plugin has its own copy of oclif, so `instanceof` would not know it. */
interface OclifError extends Error {
  readonly oclif: { readonly exit?: number | false };
  readonly code?: string;
  readonly suggestions?: readonly string[];
}

export const isOclifError = (error: unknown): error is OclifError => error instanceof Error && 'oclif' in error;

/** Prints the error as the shell prints its own, and returns the exit status that it asks for. */
export function reportOclifError({ output }: Printing, error: OclifError): number {
  const isParseError = 'parse' in error;
  if (isParseError) throw usageError(error);
  const isExit = error.code === 'EEXIT';
  if (!isExit) output.error(error.message, { hint: error.suggestions?.join('\n') });
  return typeof error.oclif.exit === 'number' ? error.oclif.exit : Status.failure;
}

/** Returns the exit status. The value that the class returns is its result for `--json`, not a status. */
export async function runClass(
  parts: SubcommandParts,
  config: Config,
  { plugin, info: subcommand }: Extension<'subcommands'>,
  words: readonly string[],
): Promise<number> {
  const shared = sharedOptions(parts.registry, subcommand);
  const optional = shared.filter((flag) => flag.optional);
  const { argv, taken } = adaptWords(words, optional);

  async function connect(): Promise<Shell> {
    if (subcommand.connects === false) fail(`the class of "${subcommand.name}" lacks "static connects = true"`);
    // The class validates its own command line, so this parse ignores mistakes and calls none of the class's parsers.
    const own = ownFlags(subcommand).map((flag) => ({ ...flag, required: false, values: undefined, many: true }));
    const lenient = { flags: oclifFlags(own, shared), strict: false, '--': false };
    const { flags } = await parseWords(parts.host, [...beforeOperands(argv)], lenient);
    await setUpShell(parts, subcommand, { ...flags, ...taken });
    return parts.shell;
  }
  let connecting: Promise<Shell> | undefined;
  offerShell(config, () => (connecting ??= connect()));

  // Until it connects, a class has no way to hear of Ctrl-C.
  const interrupted = new Promise<never>((_, reject) => {
    parts.interruption.listen(() => {
      if (!connecting) reject(new Interrupted());
    });
  });
  try {
    await Promise.race([config.runCommand(commandId(subcommand.name), argv), interrupted]);
    return Number(process.exitCode ?? 0);
  } catch (error) {
    if (error instanceof Failure || error instanceof Exit || isOclifError(error)) throw error;
    throw parts.loader.fault(plugin, `subcommand "${subcommand.name}"`, error);
  }
}

/**
 * oclif plugins print through Node's streams. Sending that through one of the shell's writers keeps it in order with
 * the shell's own output, and none of it is still queued when the process exits.
 */
export function routeStream({ output }: Printing, stream: NodeJS.WriteStream, writer: Writer): void {
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const encoding = rest.find((each) => typeof each === 'string') as BufferEncoding | undefined;
    const done = rest.find((each) => typeof each === 'function') as (() => void) | undefined;
    writer.write(typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk);
    // The plugin may start a program or end the process next.
    output.flush();
    if (done) process.nextTick(done);
    return true;
  };
}
