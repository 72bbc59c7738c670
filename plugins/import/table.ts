import type { Database, Shell } from 'tusq';

export interface TableColumn {
  readonly name: string;
  /** As `\d` shows it. */
  readonly type: string;
  /** The catalog's name for the type, below any domains. */
  readonly baseType: string;
  readonly isText: boolean;
  readonly notNull: boolean;
  readonly isGenerated: boolean;
}

export interface Table {
  /** Ready to stand in SQL. */
  readonly name: string;
  /** `undefined` if there is no such table yet. */
  readonly columns: readonly TableColumn[] | undefined;
}

// Names from the file are Unicode, whatever the client encoding is, so the catalog's are fetched in UTF-8 to match.
const COLUMNS = `
  with recursive typed as (
    select attnum, attname, attnotnull, attgenerated, pg_catalog.format_type(atttypid, atttypmod) as shown, atttypid as type
    from pg_catalog.pg_attribute
    where attrelid = pg_catalog.to_regclass($1) and attnum > 0 and not attisdropped
    union all
    select attnum, attname, attnotnull or typnotnull, attgenerated, shown, typbasetype
    from typed join pg_catalog.pg_type t on t.oid = type and typtype = 'd')
  select pg_catalog.encode(pg_catalog.convert_to(attname, 'UTF8'), 'hex'), shown, typname, typcategory = 'S', attnotnull,
    attgenerated <> ''
  from typed join pg_catalog.pg_type t on t.oid = type and typtype <> 'd'
  order by attnum`;

const NAME = `
  select name, pg_catalog.to_regclass(name) is not null
  from (select pg_catalog.string_agg(pg_catalog.quote_ident(part), '.') as name
        from pg_catalog.unnest(pg_catalog.parse_ident($1)) as part) as parsed`;

/** `typed` is a name as SQL reads it. The server takes it apart, so nothing else can pass for one. */
export async function findTable(database: Database, typed: string): Promise<Table> {
  const [name, exists] = (await database.query(NAME, [typed], { lookup: true })).rows[0] as [string, string];
  if (exists !== 't') return { name, columns: undefined };
  const { rows } = await database.query(COLUMNS, [name], { lookup: true });
  const columns = rows.map(([hex, type, baseType, isText, notNull, isGenerated]) => ({
    name: Buffer.from(hex!, 'hex').toString(),
    type: type!,
    baseType: baseType!,
    isText: isText === 't',
    notNull: notNull === 't',
    isGenerated: isGenerated === 't',
  }));
  return { name, columns };
}

/** Quotes a Unicode name so that it arrives whole in any client encoding. */
export function quoteName({ database, sql }: Shell, name: string): string {
  const quoted = sql.quoteIdentifier(name);
  if (['UTF8', 'SQL_ASCII'].includes(database.encoding.name) || /^[ -~]*$/.test(name)) return quoted;
  const escaped = (char: string): string => `\\+${char.codePointAt(0)!.toString(16).padStart(6, '0')}`;
  return `U&${quoted.replace(/[^ -~]|\\/gu, escaped)}`;
}
