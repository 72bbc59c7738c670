import { bytesOf, isLocked } from '../relations.ts';
import type { Check } from './check.ts';
import { SERVES_FOREIGN_KEY } from './foreign-keys.ts';

/** Each index `i`, with its row `x` of pg_class and the constraint `own` that it may serve. */
const INDEXES = `
  pg_index i
  join pg_class x on x.oid = i.indexrelid
  left join pg_constraint own on own.conindid = x.oid and own.contype in ('p', 'u', 'x')`;

const DROP = `
  case when own.oid is not null then format('ALTER TABLE %s DROP CONSTRAINT %I;', i.indrelid::regclass, own.conname)
    else format('DROP INDEX %s%s;', case x.relkind when 'i' then 'CONCURRENTLY ' end, x.oid::regclass) end`;

/** What to know about DROP, or null where it is concurrent. */
const DROP_CAUTION = `
  case when own.oid is not null or x.relkind = 'I' then 'Dropping it takes an exclusive lock on the table.' end`;

/** Made again for the whole table, a partitioned index reaches every partition. */
const CREATE_AGAIN = `
  case when own.oid is not null
    then format('ALTER TABLE %s ADD CONSTRAINT %I %s;', i.indrelid::regclass, own.conname, pg_get_constraintdef(own.oid))
    else replace(pg_get_indexdef(x.oid), format('INDEX %I ON ONLY ', x.relname), format('INDEX %I ON ', x.relname)) || ';'
  end`;

const INVALID_CAUTION = `
  case when is_leftover then 'Dropping it does not finish a REINDEX that failed, so run that again if it is still wanted.'
    when x.relkind = 'i' then 'First remove what made the build fail, such as rows that a unique index refuses.'
    when ${isLocked('i.indrelid')} then 'The statements cannot be given while the table is locked.'
    else 'This locks the table and its partitions: writes wait for the whole build, and reads may too. '
      || 'To avoid that, build it concurrently on each partition that lacks it, and use ALTER INDEX ... ATTACH PARTITION.'
  end`;

export const invalidIndexes: Check = {
  problem: 'invalid index',
  query: () => `
    select coalesce((select oid from pg_class where reltoastrelid = i.indrelid), i.indrelid) as relation,
      x.oid::regclass::text as object,
      case when is_leftover then 'left over from REINDEX CONCURRENTLY'
        when x.relkind = 'I' then 'a partition lacks it'
        else 'its build did not finish' end as detail,
      case when is_leftover then ${DROP}
        when x.relkind = 'i' then format('REINDEX INDEX CONCURRENTLY %s;', x.oid::regclass)
        when not ${isLocked('i.indrelid')} then ${DROP} || ' ' || ${CREATE_AGAIN} end as mend,
      ${INVALID_CAUTION} as caution
    from ${INDEXES}
      cross join lateral (select x.relname ~ '_cc(new|old)[0-9]*$' or not i.indislive) as kinds (is_leftover)
    where not i.indisvalid and not (x.relkind = 'I' and x.relispartition)
      -- An index is invalid for as long as it is being built.
      and not exists (
        select from pg_stat_progress_create_index where datname = current_database() and relid = i.indrelid)`,
};

/** A stored expression may record where in its statement each part stood. */
const withoutPositions = (tree: string): string => `regexp_replace(${tree}::text, ' :location -?[0-9]+', '', 'g')`;

/** The indexes that can go, each with the one that does its work. Of equals, the most used or oldest stays. */
const duplicates = (majorVersion: number): string => `
  select * from (
    select x.oid, i.indrelid, i.indisunique, is_needed, uniqueness, ${DROP} as mend, ${DROP_CAUTION} as drop_caution,
      first_value(x.oid) over same as kept, first_value(uniqueness) over same as kept_uniqueness
    from ${INDEXES}
      cross join lateral (
        select i.indisprimary or i.indisexclusion or i.indisreplident or i.indisclustered or x.relispartition
            or x.oid in (select conindid from pg_constraint where contype = 'f'),
          row(i.indisunique, i.indimmediate, ${majorVersion >= 15 ? 'i.indnullsnotdistinct' : 'false'})::text
      ) as traits (is_needed, uniqueness)
    where i.indisvalid
    window same as (
      partition by i.indrelid, x.relam, i.indnkeyatts, i.indkey::text, i.indclass::text, i.indcollation::text,
        i.indoption::text, ${withoutPositions('i.indexprs')}, ${withoutPositions('i.indpred')}
      order by i.indisunique desc, is_needed desc, own.oid is null, pg_stat_get_numscans(x.oid) desc, x.oid)
  ) as ranked
  where oid <> kept and not is_needed and (not indisunique or uniqueness = kept_uniqueness)`;

export const duplicateIndexes: Check = {
  problem: 'duplicate index',
  query: (majorVersion) => `
    select indrelid as relation, oid::regclass::text as object, format('the same as %s', kept::regclass) as detail, mend,
      concat_ws(' ', 'A statement that names it, such as ON CONFLICT ON CONSTRAINT, has to name the other.', drop_caution)
        as caution
    from (${duplicates(majorVersion)}) as duplicates`,
};

export const unusedIndexes: Check = {
  problem: 'unused index',
  query: (majorVersion) => `
    with unscanned as materialized (
      select coalesce(pg_partition_root(part.oid), part.oid)::oid as oid, sum(${bytesOf('part')}) as bytes
      from pg_class part join pg_index i on i.indexrelid = part.oid
      where part.relkind = 'i'
      group by 1
      having sum(pg_stat_get_numscans(part.oid)) = 0
        and not bool_or(exists (select from pg_constraint k where k.contype = 'f' and ${SERVES_FOREIGN_KEY}))
    )
    select i.indrelid as relation, x.oid::regclass::text as object,
      format('never scanned, %s', pg_size_pretty(bytes)) as detail, ${DROP} as mend,
      concat_ws(' ', 'Scans are counted on this server alone, since its statistics were reset. A standby may use the index.',
        ${DROP_CAUTION}) as caution
    from ${INDEXES} join unscanned on unscanned.oid = x.oid
    -- A standby's counters say nothing about the primary, where the index would have to be dropped.
    where not pg_is_in_recovery()
      and i.indisvalid and not (i.indisunique or i.indisexclusion or i.indisclustered)
      -- Of two duplicates, the one that stays takes over the other's scans.
      and x.oid not in (select unnest(array[oid, kept]) from (${duplicates(majorVersion)}) as duplicates)`,
};
