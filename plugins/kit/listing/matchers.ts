import { fail } from '../../../core/errors.ts';
import { parsePattern, type PatternPart } from './pattern.ts';
import type { ListingRequest } from './request.ts';

/** What a {@link PatternMatcher} receives besides the pattern. */
export interface MatchContext {
  /** The run of the listing that the pattern belongs to. */
  readonly request: ListingRequest;
  /** Adds a parameter to the query, and returns its placeholder, such as `$1`. */
  readonly bind: (value: string) => string;
}

/** A function that returns the SQL condition for a pattern. The pattern is `undefined` if the user gave none. */
export type PatternMatcher = (pattern: string | undefined, context: MatchContext) => string;

/** Returns SQL conditions joined with AND, or `true` if there are none. `false` and `undefined` are left out. */
export function allOf(conditions: readonly (string | false | undefined)[]): string {
  const present = conditions.filter((condition) => condition && condition !== 'true');
  if (present.length === 0) return 'true';
  return present.map((condition) => `(${condition})`).join('\n  and ');
}

/** Returns SQL conditions joined with OR. With none, it returns `false`. */
export function anyOf(conditions: readonly string[]): string {
  if (conditions.length === 0) return 'false';
  return conditions.map((condition) => `(${condition})`).join(' or ');
}

/**
 * Returns a matcher for objects that are in no schema, such as roles. Any of the SQL expressions in `names` may match.
 * A dotted pattern is refused if it has `maxParts` parts or more, and by default any is. In a pattern of fewer parts, a
 * dot matches any character.
 */
export function byName(names: string | readonly string[], { maxParts = 1 } = {}): PatternMatcher {
  return (pattern, context) => {
    if (pattern === undefined) return 'true';
    const parts = parsePattern(pattern);
    if (databaseIn(pattern, parts, maxParts, context) !== undefined) refuseOtherDatabase(pattern);
    const regex = parts.map((part) => part.regex).join('.');
    return matchesRegex(names, regex, context);
  };
}

/** The SQL expressions that {@link byQualifiedName} compares a pattern with. */
export interface QualifiedNameColumns {
  /** SQL for the object's name, or several expressions of which any may match. */
  readonly name: string | readonly string[];
  /** SQL for the name of the object's schema. The default is `n.nspname`. */
  readonly schema?: string;
  /** The condition to use when the pattern has no schema, such as `pg_table_is_visible(c.oid)`. */
  readonly visible?: string;
  /** Whether only `*` and `?` are special in the pattern. By default the syntax of regular expressions works too. */
  readonly wildcardsOnly?: boolean;
}

/** Returns a matcher for objects in schemas, which takes patterns of the form `[[database.]schema.]name`. */
export function byQualifiedName(columns: QualifiedNameColumns): PatternMatcher {
  const { name, schema = 'n.nspname', visible, wildcardsOnly } = columns;
  return (pattern = '*', context) => {
    const parts = parsePattern(pattern, { wildcardsOnly });
    const database = databaseIn(pattern, parts, 3, context);
    const currentDatabase = context.request.shell.database.connection?.database;
    if (database !== undefined && database !== currentDatabase) refuseOtherDatabase(pattern);

    const [namePart, schemaPart] = parts.toReversed();
    const nameMatches = matchesRegex(name, namePart!.regex, context);
    const schemaMatches = schemaPart ? matchesRegex(schema, schemaPart.regex, context) : visible;
    return allOf([nameMatches, schemaMatches]);
  };
}

/** Returns the database that a pattern names. Only a dotted pattern of `maxParts` parts names one. */
function databaseIn(
  pattern: string,
  parts: readonly PatternPart[],
  maxParts: number,
  { request }: MatchContext,
): string | undefined {
  if (parts.length > maxParts) fail(`improper qualified name (too many dotted names): ${pattern}`);
  if (parts.length === 1 || parts.length < maxParts) return undefined;
  if (!request.shell.database.connection) fail('You are currently not connected to a database.');
  return parts[0]!.text;
}

function refuseOtherDatabase(pattern: string): never {
  fail(`cross-database references are not implemented: ${pattern}`);
}

function matchesRegex(names: string | readonly string[], regex: string, { bind }: MatchContext): string {
  // A lone `*` also matches rows whose name is null.
  if (regex === '.*') return 'true';
  const placeholder = bind(`^(${regex})$`);
  // Names have the C collation, in which classes such as \w know only ASCII.
  const operand = `${placeholder}::text collate pg_catalog.default`;
  const conditions = [names].flat().map((name) => `${name} ~ ${operand}`);
  return conditions.join(' or ');
}
