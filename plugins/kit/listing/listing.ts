import type { Argument, Command, CommandContext, CommandInfo } from '../../../core/api/index.ts';
import { fail } from '../../../core/errors.ts';
import { ListingRequest, type PerRequest, type SqlExpression } from './request.ts';
import { clausesOf, type CatalogSearch } from './search.ts';

/**
 * Declares a command that prints a table of objects, as `\dt` does. Write its SQL without schemas on catalogs,
 * functions and operators: {@link qualifyCatalogNames} adds them.
 */
export interface Listing
  extends CatalogSearch, Pick<CommandInfo, 'name' | 'aliases' | 'summary' | 'anySuffix' | 'watchable'> {
  /** The letters that mean something after the name, such as `Sx+`. Others are ignored, unless `anySuffix` is false. */
  readonly suffixes: string;
  /** The only letters that may come straight after the name, by default all. Any other makes the command invalid. */
  readonly firstSuffixes?: string;
  /** The title above the table. */
  readonly title: PerRequest<string>;
  /** The SQL expression of each column, keyed by the column's heading. */
  readonly columns: Readonly<Record<string, SqlExpression>>;
  /** Returns lines to print under the table instead of the row count. */
  readonly footers?: (request: ListingRequest) => Promise<string[] | undefined>;
  /** Returns the message to print instead of an empty table, unless QUIET is set. The command still succeeds. */
  readonly notFound?: (request: ListingRequest) => string;
  /** Replaces the table by `run` whenever `when` returns true, for example to describe each object in full. */
  readonly instead?: {
    readonly when: (request: ListingRequest) => boolean;
    readonly run: (request: ListingRequest) => void | Promise<void>;
  };
}

type PatternArguments = Record<string, string | string[] | undefined>;

/** Returns the backslash command for a listing, to put in a plugin's `commands`. */
export function listingCommand(listing: Listing): Command {
  const { name, aliases, summary, suffixes, anySuffix = true, watchable, instead } = listing;
  const args: Record<string, Argument> = {};
  for (const [key, pattern] of Object.entries(listing.patterns ?? {})) {
    args[key] = { trimSemicolons: true, complete: pattern.complete, many: 'matchEach' in pattern };
  }

  function run(context: CommandContext): void | Promise<void> {
    checkFirstSuffix(listing, context);
    const given = context.args as PatternArguments;
    const patterns = Object.keys(args).flatMap((key) => given[key] ?? []);
    const request = new ListingRequest(context, patterns);
    if (instead?.when(request)) return instead.run(request);
    return printListing(listing, request);
  }
  return { name, aliases, summary, suffixes, anySuffix, watchable, args, run };
}

function checkFirstSuffix({ firstSuffixes }: Listing, { suffix, typed, input }: CommandContext): void {
  if (firstSuffixes === undefined || suffix === '' || firstSuffixes.includes(suffix[0]!)) return;
  const advice = input.interactive ? { hint: 'Try \\? for help.' } : undefined;
  fail(`invalid command \\${typed}`, advice);
}

async function printListing(listing: Listing, request: ListingRequest): Promise<void> {
  const { clauses, parameters } = clausesOf(listing, request);
  const [{ columns, rows }, footers] = await Promise.all([
    request.selectTable(listing.columns, clauses, parameters),
    listing.footers?.(request),
  ]);
  if (rows.length === 0 && listing.notFound && !request.isOn('QUIET')) {
    request.shell.output.error(listing.notFound(request));
    return;
  }
  await request.print({ title: request.resolve(listing.title), columns, rows, footers });
}
