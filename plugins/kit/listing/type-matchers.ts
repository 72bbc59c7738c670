import { typeName } from './expressions.ts';
import { byQualifiedName, type PatternMatcher } from './matchers.ts';

/** Matches the type that the SQL expression `oid` refers to, by its internal name or its name in SQL. */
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
const TYPE_ALIASES: Readonly<Record<string, string>> = {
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
};

/** Lets a matcher of type names take aliases such as `int` and `varchar[]` too. */
export function withTypeAliases(matcher: PatternMatcher): PatternMatcher {
  return (pattern, context) => {
    const alias = pattern?.toLowerCase() ?? '';
    const name = Object.hasOwn(TYPE_ALIASES, alias) ? TYPE_ALIASES[alias] : pattern;
    return matcher(name, context);
  };
}
