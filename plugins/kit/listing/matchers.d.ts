import type { ListingRequest } from './request.ts';
/** What a matcher is given besides its pattern. */
export interface MatchContext {
    readonly request: ListingRequest;
    /** Adds a parameter to the query, and gives its placeholder. */
    readonly bind: (value: string) => string;
}
/** Turns a command's argument, which may have been left out, into an SQL condition. */
export type PatternMatcher = (pattern: string | undefined, context: MatchContext) => string;
/** Joins SQL conditions with AND. Those that are `false` or `undefined` are left out. */
export declare function allOf(conditions: readonly (string | false | undefined)[]): string;
/** Joins SQL conditions with OR. */
export declare function anyOf(conditions: readonly string[]): string;
/**
 * Matches objects that are in no schema, such as roles, by any of the SQL expressions in `names`.
 * A pattern of `maxParts` dotted parts is taken to name a database, and is refused like one of more. In a pattern of
 * fewer, a dot matches any character.
 */
export declare function byName(names: string | readonly string[], { maxParts }?: {
    maxParts?: number | undefined;
}): PatternMatcher;
/** The SQL expressions that a qualified name is compared with. */
export interface QualifiedNameColumns {
    /** The object's name, or several of which any may match. */
    readonly name: string | readonly string[];
    /** Defaults to `n.nspname`. */
    readonly schema?: string;
    /** The condition that stands in for a schema where the pattern has none, such as `pg_table_is_visible(c.oid)`. */
    readonly visible?: string;
    /** Only `*` and `?` are special in the pattern. */
    readonly wildcardsOnly?: boolean;
}
/** Matches objects in schemas, by a pattern of the form `[[database.]schema.]name`. */
export declare function byQualifiedName(columns: QualifiedNameColumns): PatternMatcher;
