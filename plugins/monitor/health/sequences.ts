import { byQualifiedName, countOf, lookUpOne, type ListingRequest } from 'tusq/kit';
import { isLocked } from '../relations.ts';
import { patternFilter } from '../report.ts';
import type { Check } from './check.ts';

const PERCENT_USED = 75;

/** Reading a sequence's value takes a ROW EXCLUSIVE lock, which these modes refuse. */
const BLOCKING_MODES = ['ShareLock', 'ShareRowExclusiveLock', 'ExclusiveLock', 'AccessExclusiveLock'];

/** The sequences that can run out. A standby cannot read one that is unlogged. */
const SEQUENCES = `
  select s.*, has_sequence_privilege(s.seqrelid, 'select, usage') and not ${isLocked('s.seqrelid', BLOCKING_MODES)}
    and (c.relpersistence = 'p' or not pg_is_in_recovery()) as is_readable
  from pg_sequence s join pg_class c on c.oid = s.seqrelid
  where not s.seqcycle and c.relpersistence <> 't'`;

/** A pattern finds a sequence by the table that owns it, or else by its own name. */
const OWNER = `coalesce((
  select refobjid from pg_depend
  where classid = 'pg_class'::regclass and objid = seqrelid and refobjsubid > 0 limit 1), seqrelid)`;

/** The columns that take a sequence's values: as an identity, by a default, or by a foreign key to one of those. */
const FED_COLUMNS = `
  select objid, refobjid, refobjsubid from pg_depend
    where classid = 'pg_class'::regclass and refclassid = 'pg_class'::regclass and deptype = 'i' and refobjsubid > 0
  union select refobjid, adrelid, adnum from pg_depend join pg_attrdef on pg_attrdef.oid = objid
    where classid = 'pg_attrdef'::regclass and refclassid = 'pg_class'::regclass
      and refobjid in (select seqrelid from pg_sequence)
  union select seqrelid, conrelid, conkey[array_position(confkey, fed.attnum::int2)]
    from fed join pg_constraint on confrelid = fed.attrelid and fed.attnum = any(confkey)`;

export const exhaustedSequences: Check = {
  problem: 'sequence near its end',
  caution: "Changing a column's type rewrites its table under an exclusive lock. Views on it must be dropped first.",
  query: () => `
    with recursive fed (seqrelid, attrelid, attnum) as (${FED_COLUMNS}
    ), narrow as (
      select seqrelid, min(case attlen when 2 then 32767 else 2147483647 end) as largest,
        string_agg(format('ALTER TABLE %s ALTER COLUMN %I TYPE bigint;', attrelid::regclass, attname), ' '
          order by attrelid, attnum) as widening
      from fed join pg_attribute using (attrelid, attnum)
      where atttypid in ('smallint'::regtype, 'integer'::regtype) and attinhcount = 0
      group by seqrelid
    ), ranges as materialized (
      select seqrelid, widening, case when is_readable then pg_sequence_last_value(seqrelid) end as reached,
        -- One that counts up from below zero has its whole range to use.
        case when seqincrement > 0 then seqmin else seqmax end::numeric as origin,
        case when seqincrement > 0 then least(seqmax, largest) else greatest(seqmin, -largest - 1) end as last,
        case when seqincrement > 0 and seqmax < 9223372036854775807 then 'NO MAXVALUE'
          when seqincrement < 0 and seqmin > -9223372036854775807 then 'NO MINVALUE' end as lifting
      from (${SEQUENCES}) as sequences left join narrow using (seqrelid)
    )
    select ${OWNER} as relation, seqrelid::regclass::text as object, format('at %s of %s', reached, last) as detail,
      nullif(concat_ws(' ', widening, 'ALTER SEQUENCE ' || seqrelid::regclass || ' AS bigint ' || lifting || ';'), '')
        as mend
    from ranges
    where 100 * (reached - origin) / nullif(last - origin, 0) >= ${PERCENT_USED}`,
};

/** Says so if some could not be checked, lest an empty table be taken for good news. */
export async function sequenceNotes(request: ListingRequest): Promise<string[]> {
  const { condition, parameters } = patternFilter(request, byQualifiedName({ name: 'c.relname' }));
  const sql = `
    select count(*)
    from (${SEQUENCES}) as sequences join pg_class c on c.oid = ${OWNER} join pg_namespace n on n.oid = c.relnamespace
    where not is_readable and ${condition}`;
  const { rows } = await lookUpOne(request.shell.database, sql, parameters);
  const count = Number(rows[0]?.[0]);
  return count === 0 ? [] : [`Not checked: ${countOf(count, 'sequence')}, locked or not readable by this role.`];
}
