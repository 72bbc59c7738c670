import type { AnyCommand, Argument, CommandContext, CommandInfo } from 'tusq';
import { Request, type Expression, type Varying } from './request.ts';
import { clausesOf, type Source } from './source.ts';

/** A command that prints a table of the objects in a source. */
export interface Listing extends Source, Pick<CommandInfo, 'name' | 'aliases' | 'summary' | 'anySuffix'> {
  /** The letters that mean something to it. Others are passed over, unless `anySuffix` is false. */
  readonly suffixes: string;
  /** The letters that may come straight after the name, where any other would make it a different command. */
  readonly firstSuffixes?: string;
  readonly title: Varying<string>;
  /** By heading. */
  readonly columns: Readonly<Record<string, Expression>>;
  /** Lines in place of the row count. */
  readonly footers?: (request: Request) => Promise<string[] | undefined>;
  /** What to report in place of an empty table, unless QUIET is set. It is not a failure. */
  readonly notFound?: (request: Request) => string;
  /** Something else to do in place of the table. */
  readonly instead?: {
    readonly when: (request: Request) => boolean;
    readonly run: (request: Request) => void | Promise<void>;
  };
}

type Patterns = Record<string, string | string[] | undefined>;

export function toCommand(listing: Listing): AnyCommand {
  const { name, aliases, summary, suffixes, anySuffix = true, firstSuffixes, instead } = listing;
  const args = Object.entries(listing.patterns).map(([argument, declared]): [string, Argument] => [
    argument,
    { trimSemicolons: true, complete: declared.complete, many: 'matchEach' in declared },
  ]);
  return {
    ...{ name, aliases, summary, suffixes, anySuffix },
    args: Object.fromEntries(args),
    run(context: CommandContext<Patterns>) {
      const { suffix, typed, input, fail } = context;
      if (firstSuffixes?.includes(suffix.charAt(0)) === false)
        fail(`invalid command \\${typed}`, input.interactive ? { hint: 'Try \\? for help.' } : undefined);
      const patterns = Object.values(context.args).flatMap((value) => value ?? []);
      const request = new Request(context, patterns);
      return instead?.when(request) ? instead.run(request) : list(listing, request);
    },
  };
}

async function list(listing: Listing, request: Request): Promise<void> {
  const { columns, rows } = await request.table(listing.columns, ...clausesOf(listing, request));
  if (rows.length === 0 && listing.notFound && !request.isOn('QUIET'))
    return request.shell.output.error(listing.notFound(request));
  const footers = await listing.footers?.(request);
  await request.print({ title: request.resolve(listing.title), columns, rows, footers });
}
