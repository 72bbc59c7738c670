import { typeName } from './expressions.ts';
import { parsePattern, type PatternPart } from './pattern.ts';
import type { Request } from './request.ts';

/** A query in the making. */
export interface Search {
  readonly request: Request;
  /** Adds a parameter, and gives its placeholder. */
  readonly bind: (value: string) => string;
}

/** Gives the SQL condition for an argument, which may have been left out. */
export type Matcher = (pattern: string | undefined, search: Search) => string;

export function allOf(conditions: readonly (string | false | undefined)[]): string {
  const present = conditions.filter((condition) => condition && condition !== 'true');
  return present.map((condition) => `(${condition})`).join('\n  and ') || 'true';
}

export const anyOf = (conditions: readonly string[]): string => conditions.map((each) => `(${each})`).join(' or ');

/** For objects outside schemas. The pattern may match any of `names`. With more `parts`, a dot is any character. */
export function byName(names: string | readonly string[], { parts: mostParts = 1 } = {}): Matcher {
  return (pattern, search) => {
    if (pattern === undefined) return 'true';
    const parts = parsePattern(pattern);
    checkParts(pattern, parts, mostParts, search, () => false);
    return matches([names].flat(), parts.map(({ regex }) => regex).join('.'), search);
  };
}

interface SchemaTarget {
  readonly name: string | readonly string[];
  /** Defaults to `n.nspname`. */
  readonly schema?: string;
  /** What a pattern without a schema asks for. */
  readonly visible?: string;
  readonly wildcardsOnly?: boolean;
}

/** For objects in schemas: `[[database.]schema.]name`. */
export function byQualifiedName({ name, schema = 'n.nspname', visible, wildcardsOnly }: SchemaTarget): Matcher {
  return (pattern = '*', search) => {
    const parts = parsePattern(pattern, { wildcardsOnly });
    checkParts(pattern, parts, 3, search, (text) => text === search.request.shell.database.connection?.database);
    const [namePart, schemaPart] = parts.toReversed();
    return allOf([
      matches([name].flat(), namePart!.regex, search),
      schemaPart ? matches([schema], schemaPart.regex, search) : visible,
    ]);
  };
}

/** For the type that `oid` refers to, by its internal name or its name in SQL. */
export function byType(oid: string): Matcher {
  const matcher = byQualifiedName({
    name: ['named.typname', typeName('named.oid')],
    schema: 'home.nspname',
    visible: 'pg_type_is_visible(named.oid)',
  });
  return (pattern, search) =>
    `exists (select from pg_type named join pg_namespace home on home.oid = named.typnamespace
      where named.oid = ${oid} and ${matcher(pattern, search)})`;
}

/** Leaves everything in when there is no pattern, even what is off the search path. */
export const ifGiven =
  (matcher: Matcher): Matcher =>
  (pattern, search) =>
    pattern === undefined ? 'true' : matcher(pattern, search);

/** Spellings that SQL's grammar knows, but that are neither a type's internal name nor the one that it prints as. */
const TYPE_SPELLINGS = new Map(
  Object.entries({
    decimal: 'numeric',
    float: 'double precision',
    int: 'integer',
    'bool[]': 'boolean[]',
    'decimal[]': 'numeric[]',
    'float[]': 'double precision[]',
    'float4[]': 'real[]',
    'float8[]': 'double precision[]',
    'int[]': 'integer[]',
    'int2[]': 'smallint[]',
    'int4[]': 'integer[]',
    'int8[]': 'bigint[]',
    'time[]': 'time without time zone[]',
    'timetz[]': 'time with time zone[]',
    'timestamp[]': 'timestamp without time zone[]',
    'timestamptz[]': 'timestamp with time zone[]',
    'varbit[]': 'bit varying[]',
    'varchar[]': 'character varying[]',
  }),
);

export const withTypeSpellings =
  (matcher: Matcher): Matcher =>
  (pattern, search) =>
    matcher(TYPE_SPELLINGS.get(pattern?.toLowerCase() ?? '') ?? pattern, search);

function checkParts(
  pattern: string,
  parts: readonly PatternPart[],
  mostParts: number,
  { request: { shell } }: Search,
  isThisDatabase: (name: string) => boolean,
): void {
  if (parts.length > mostParts) shell.fail(`improper qualified name (too many dotted names): ${pattern}`);
  if (parts.length === 1 || parts.length < mostParts) return;
  if (!shell.database.connection) shell.fail('You are currently not connected to a database.');
  if (!isThisDatabase(parts[0]!.text)) shell.fail(`cross-database references are not implemented: ${pattern}`);
}

function matches(names: readonly string[], regex: string, { bind }: Search): string {
  // A lone `*` takes in rows that have no name, too.
  if (regex === '.*') return 'true';
  // Names have the C collation, in which classes such as \w know only ASCII.
  const anchored = `${bind(`^(${regex})$`)}::text collate pg_catalog.default`;
  return names.map((name) => `${name} ~ ${anchored}`).join(' or ');
}
