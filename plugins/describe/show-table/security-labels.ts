import type { Database } from 'tusq';
import { lookUpOne } from 'tusq/kit';
import { OWNED_SEQUENCES, relationName } from './sql.ts';
import type { Table } from './table.ts';

/** `$2` is the table's name. Each branch gives a place in the order, a key of pg_seclabel, and the object. */
const LABELS = `
  select format('SECURITY LABEL FOR %I ON %s IS %L', provider, target, label)
  from (
    select 1, oid, 0, case relkind when 'f' then 'FOREIGN TABLE ' else 'TABLE ' end || $2::text
      from pg_class where oid = $1
    union all select 2, attrelid, attnum, format('COLUMN %s.%I', $2, attname)
      from pg_attribute where attrelid = $1 and attnum > 0
    union all select 3, owned.oid, 0, 'SEQUENCE ' || ${relationName('owned.oid')}
      from (${OWNED_SEQUENCES}) as owned
  ) as objects (place, objoid, objsubid, target)
    join pg_seclabel using (objoid, objsubid)
  where classoid = 'pg_class'::regclass
  order by place, objsubid, target, provider`;

/** The security labels on the table, its columns and its sequences. */
export async function securityLabelStatements(database: Database, table: Table): Promise<string[]> {
  const { rows } = await lookUpOne(database, LABELS, [table.oid, table.name]);
  return rows.map(([statement]) => statement!);
}
