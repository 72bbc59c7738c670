import { typeName } from './expressions.ts';
import { byQualifiedName, type PatternMatcher } from './matchers.ts';

/** Returns a matcher for the type whose OID is the SQL expression `oid`, by its internal name or its SQL name. */
export function byType(oid: string): PatternMatcher {
  const matcher = byQualifiedName({
    name: ['named.typname', typeName('named.oid')],
    schema: 'home.nspname',
    visible: 'pg_type_is_visible(named.oid)',
  });
  return (pattern, context) =>
    `exists (select from pg_type named join pg_namespace home on home.oid = named.typnamespace
      where named.oid = ${oid} and ${matcher(pattern, context)})`;
}

/** Spellings that SQL's grammar knows, but that are neither a type's internal name nor the one that it prints as. */
const KEYWORD_TYPES = new Map([
  ['int', 'integer'],
  ['float', 'double precision'],
  ['decimal', 'numeric'],
]);

/** The types that print under another name than their internal one. */
const PRINTED_NAMES = new Map([
  ['int2', 'smallint'],
  ['int4', 'integer'],
  ['int8', 'bigint'],
  ['float4', 'real'],
  ['float8', 'double precision'],
  ['bool', 'boolean'],
  ['varchar', 'character varying'],
  ['varbit', 'bit varying'],
  ...['time', 'timestamp'].flatMap((type): [string, string][] => [
    [type, `${type} without time zone`],
    [`${type}tz`, `${type} with time zone`],
  ]),
]);

/** An array type's internal name has no brackets, so `int4[]` can be found only under the name that it prints as. */
function searchableName(pattern: string): string {
  const spelling = pattern.toLowerCase();
  if (!spelling.endsWith('[]')) return KEYWORD_TYPES.get(spelling) ?? pattern;
  const element = spelling.slice(0, -'[]'.length);
  const printed = KEYWORD_TYPES.get(element) ?? PRINTED_NAMES.get(element);
  return printed === undefined ? pattern : `${printed}[]`;
}

/** Returns a matcher of type names that also accepts aliases such as `int` and `varchar[]`. */
export function withTypeAliases(matcher: PatternMatcher): PatternMatcher {
  return (pattern, context) => matcher(pattern && searchableName(pattern), context);
}
