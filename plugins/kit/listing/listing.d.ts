import type { Command, CommandInfo } from '../../../core/api/index.ts';
import { ListingRequest, type PerRequest, type SqlExpression } from './request.ts';
import { type CatalogSearch } from './search.ts';
/**
 * A command that prints a table of objects, as `\dt` does. Its SQL names catalogs, functions and operators without a
 * schema: `qualifyCatalogNames` adds that.
 */
export interface Listing extends CatalogSearch, Pick<CommandInfo, 'name' | 'aliases' | 'summary' | 'anySuffix'> {
    /** The letters that mean something after its name. Others are ignored, unless `anySuffix` is false. */
    readonly suffixes: string;
    /** The letters that may come straight after the name, where any other would make it a different command. */
    readonly firstSuffixes?: string;
    readonly title: PerRequest<string>;
    /** The SQL of each column, by its heading. */
    readonly columns: Readonly<Record<string, SqlExpression>>;
    /** Lines in place of the row count. */
    readonly footers?: (request: ListingRequest) => Promise<string[] | undefined>;
    /** What to report in place of an empty table, unless QUIET is set. It is not a failure. */
    readonly notFound?: (request: ListingRequest) => string;
    /** Something else to do in place of the table, such as describing each object in full. */
    readonly instead?: {
        readonly when: (request: ListingRequest) => boolean;
        readonly run: (request: ListingRequest) => void | Promise<void>;
    };
}
/** Makes a listing into a command for a plugin's `commands`. */
export declare function listingCommand(listing: Listing): Command;
