import type { Database } from 'tusq';
import { selectObjects } from 'tusq/kit';
import { OWNED_SEQUENCES, present, relationName } from './sql.ts';
import type { Table } from './table.ts';

/** A sequence that belongs to a column: an identity's, a serial's, or one that is OWNED BY it. */
export interface Sequence {
  readonly name: string;
  readonly column: string;
  readonly identity: 'ALWAYS' | 'BY DEFAULT' | null;
  /** An identity can be declared with its column, unless that comes from a type or a parent. */
  readonly fitsInCreate: boolean;
  readonly hasDefaultName: boolean;
  readonly type: string;
  readonly persistence: Table['persistence'];
  /** An identity's sequence is made logged or unlogged like its table, from version 15 on. */
  readonly hasOwnPersistence: boolean;
  /** Those that are not the defaults. */
  readonly options: string;
}

const SEQUENCES = `
  select ${relationName('c.oid')} as name, quote_ident(a.attname) as column,
    case when owned.is_identity then case a.attidentity when 'a' then 'ALWAYS' else 'BY DEFAULT' end end as identity,
    a.attislocal and t.reloftype = 0 as "fitsInCreate",
    c.relname::text = concat(t.relname, '_', a.attname, '_seq') as "hasDefaultName",
    format_type(s.seqtypid, null) as type, c.relpersistence as persistence,
    c.relpersistence <> t.relpersistence and current_setting('server_version_num')::int >= 150000
      as "hasOwnPersistence",
    concat_ws(' ',
      'START WITH ' || nullif(s.seqstart, case when s.seqincrement > 0 then s.seqmin else s.seqmax end),
      'INCREMENT BY ' || nullif(s.seqincrement, 1),
      'MINVALUE ' || nullif(s.seqmin, case when s.seqincrement > 0 then 1 else -bound end),
      'MAXVALUE ' || nullif(s.seqmax, case when s.seqincrement > 0 then bound - 1 else -1 end),
      'CACHE ' || nullif(s.seqcache, 1),
      case when s.seqcycle then 'CYCLE' end) as options
  from (${OWNED_SEQUENCES}) as owned
    join pg_class c on c.oid = owned.oid
    join pg_sequence s on s.seqrelid = c.oid
    join pg_class t on t.oid = $1
    join pg_attribute a on (a.attrelid, a.attnum) = (t.oid, owned.attnum)
    cross join lateral (select 2::numeric ^ (typlen * 8 - 1) from pg_type where oid = s.seqtypid) as limits (bound)
  order by a.attnum, c.relname`;

export function readSequences(database: Database, table: Table): Promise<Sequence[]> {
  return selectObjects<Sequence>(database, SEQUENCES, [table.oid]);
}

/** It comes before the table, whose defaults use it. An identity makes its own. */
export function createSequence({ name, identity, type, persistence, options }: Sequence): string[] {
  if (identity) return [];
  const words = present(['CREATE', persistence === 'u' && 'UNLOGGED', `SEQUENCE ${name} AS ${type}`, options]);
  return [words.join(' ')];
}

export function identityClause({ name, identity, hasDefaultName, options }: Sequence): string {
  const settings = present([!hasDefaultName && `SEQUENCE NAME ${name}`, options]).join(' ');
  return present([`GENERATED ${identity} AS IDENTITY`, settings && `(${settings})`]).join(' ');
}

/** What has to wait until the table exists. */
export function finishSequence(table: Table, sequence: Sequence): string[] {
  const { name, column, identity, fitsInCreate, persistence, hasOwnPersistence } = sequence;
  if (!identity) return [`ALTER SEQUENCE ${name} OWNED BY ${table.name}.${column}`];
  return present([
    !fitsInCreate && `ALTER TABLE ${table.name} ALTER COLUMN ${column} ADD ${identityClause(sequence)}`,
    hasOwnPersistence && `ALTER SEQUENCE ${name} SET ${persistence === 'u' ? 'UNLOGGED' : 'LOGGED'}`,
  ]);
}
