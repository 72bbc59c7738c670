import type { Cell, Encoding, Shell, SqlText } from 'tusq';
import { askFromOutside, encodingNamed, lookUpQuietly, takesLookups } from 'tusq/internal';
import { secondSessionSetUp } from '../catalog/second-session.ts';
import { SERIAL_TYPES, TYPE_NAMES } from '../words.ts';
import type { UnknownName } from './unknown-name.ts';

export interface KnownName {
  readonly name: string;
  /** As it must be written: in quotes, or after its schema, where it needs that. */
  readonly spelling: string;
  /** It is where the statement looked: in the search path, or in the schema that was named. */
  readonly isInReach: boolean;
}

/** A name to look for in the catalog. A `relation` is whatever `\d` describes. */
export interface SoughtName extends Pick<UnknownName, 'name' | 'qualifier'> {
  readonly kind: Exclude<UnknownName['kind'], 'from-entry'> | 'relation';
  readonly neighbours?: UnknownName['neighbours'];
}

const BUILT_IN = `'pg_catalog'::pg_catalog.regnamespace`;
/** The grammar's own names for types, which the catalog does not have. */
const STANDARD_TYPES = [...TYPE_NAMES, ...SERIAL_TYPES].filter((name) => !name.includes(' '));

/** For each kind of object in a schema, a query for its name, that name as it is written, and its schema. */
const IN_SCHEMAS = {
  relation: `select relname, pg_catalog.quote_ident(relname), relnamespace from pg_catalog.pg_class`,
  table: `
    select relname, pg_catalog.quote_ident(relname), relnamespace from pg_catalog.pg_class
    where relkind in ('r', 'p', 'v', 'm', 'f', 'S')`,
  function: 'select distinct proname, pg_catalog.quote_ident(proname), pronamespace from pg_catalog.pg_proc',
  // Array types are left out. Some built-in types, such as varchar, are keywords that need no quotes.
  type: `
    select typname, case typnamespace when ${BUILT_IN} then typname::text else pg_catalog.quote_ident(typname) end,
      typnamespace
    from pg_catalog.pg_type where typcategory <> 'A'
    union select name, name::text, ${BUILT_IN}
    from pg_catalog.unnest('{${STANDARD_TYPES.join()}}'::pg_catalog.name[]) as name`,
};

const SETTINGS = 'select pg_catalog.lower(name), pg_catalog.lower(name), true from pg_catalog.pg_settings';

function columnsQuery(neighbours: readonly string[], sql: SqlText): string {
  const names = [...new Set(neighbours)].map((name) => sql.quoteLiteral(name)).join(', ');
  return `
    select distinct attname, pg_catalog.quote_ident(attname), true
    from pg_catalog.pg_attribute join pg_catalog.pg_class c on c.oid = attrelid
    where relname in (${names}) and attnum > 0 and not attisdropped
      and (pg_catalog.pg_table_is_visible(c.oid)
        or relnamespace in (select oid from pg_catalog.pg_namespace where nspname in (${names})))`;
}

/** Returns a query for the members of {@link KnownName}. */
function queryFor({ kind, qualifier, neighbours = [] }: SoughtName, sql: SqlText): string {
  if (kind === 'column') return columnsQuery(neighbours, sql);
  if (kind === 'setting') return SETTINGS;
  const inPath = 'nspname = any (pg_catalog.current_schemas(true))';
  const inReach = qualifier === undefined ? inPath : `nspname = ${sql.quoteLiteral(qualifier)}`;
  const needsNoSchema = qualifier === undefined ? inPath : 'false';
  return `
    select name, case when ${needsNoSchema} then '' else pg_catalog.quote_ident(nspname) || '.' end || spelling,
      ${inReach}
    from (${IN_SCHEMAS[kind]}) as named (name, spelling, namespace)
      join pg_catalog.pg_namespace n on n.oid = namespace
    where pg_catalog.has_schema_privilege(n.oid, 'usage') and not pg_catalog.pg_is_other_temp_schema(n.oid)`;
}

/**
 * A failed transaction takes no query, and in one that has no snapshot yet a query would take it too early. A second
 * session is asked then, with the user's search path if known.
 */
async function lookUp({ database }: Shell, sql: string): Promise<readonly Cell[][]> {
  if (!takesLookups(database)) return [];
  const setUp = secondSessionSetUp(database);
  const isHarmless = database.transaction === 'idle' || (database.transaction === 'open' && database.hasSnapshot);
  const results = isHarmless
    ? await lookUpQuietly(database, [{ sql }]).catch(() => undefined)
    : await askFromOutside(database, (side) => side.lookUp([setUp, { sql }]));
  return results?.at(-1)?.rows ?? [];
}

/** One name that the client encoding cannot hold would fail the whole query, so names travel as the server's bytes. */
const inHex = (text: string): string =>
  `pg_catalog.encode(pg_catalog.convert_to(${text}, pg_catalog.getdatabaseencoding()), 'hex')`;

const serverEncoding = ({ database }: Shell): Encoding => encodingNamed(database.reported('server_encoding') ?? 'UTF8');

/**
 * The names of the unknown one's kind, and that name itself, all in the server's encoding.
 * A look-up that fails has none, since the user has had their error.
 */
export async function knownNames(shell: Shell, unknown: SoughtName): Promise<{ typed: string; known: KnownName[] }> {
  const query = `
    select ${inHex(shell.sql.quoteLiteral(unknown.name))}, ${inHex('name')}, ${inHex('spelling')}, is_in_reach
    from (${queryFor(unknown, shell.sql)}) as known (name, spelling, is_in_reach)`;
  const rows = await lookUp(shell, query);
  const encoding = serverEncoding(shell);
  const decode = (hex: Cell | undefined): string => encoding.decode(Buffer.from(hex ?? '', 'hex'));
  const known = rows.map(([, name, spelling, isInReach]) => ({
    name: decode(name),
    spelling: decode(spelling),
    isInReach: isInReach === 't',
  }));
  return { typed: decode(rows[0]?.[0]), known };
}

/** A known name's spelling in the client encoding, or `undefined` if that cannot hold it. */
export async function inClientEncoding(shell: Shell, spelling: string): Promise<string | undefined> {
  const encoding = serverEncoding(shell);
  if (encoding.name === shell.database.encoding.name || /^\p{ASCII}*$/u.test(spelling)) return spelling;
  const bytes = `pg_catalog.decode('${encoding.encode(spelling).toString('hex')}', 'hex')`;
  const rows = await lookUp(shell, `select pg_catalog.convert_from(${bytes}, pg_catalog.getdatabaseencoding())`);
  return rows[0]?.[0] ?? undefined;
}
