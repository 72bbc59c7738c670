import type { Queryable } from 'tusq';
import { quoteLiteral } from 'tusq/kit';

/** What decides when work on a table may run. Tables are given by their OIDs. */
export interface TableFacts {
  /** The table, and all its partitions and heirs. */
  readonly family: readonly string[];
  /** The tables that their foreign keys refer to. A key that refers to a partitioned table lists the partitions too. */
  readonly referenced: readonly string[];
  readonly hasTriggers: boolean;
  /** It has a rule, or a check that calls a function which may read other tables. */
  readonly hasOtherCode: boolean;
  readonly bytes: number;
}

// A cast to regclass would need rights on the schema, which the session's present user may lack.
const factsQuery = (names: readonly string[]): string => `
  with recursive family (position, member) as (
    select given.position, c.oid
    from unnest(array[${names.map((name) => quoteLiteral(name)).join(', ')}]) with ordinality as given (name, position)
      join pg_namespace n on n.nspname = (parse_ident(given.name))[1]::name
      join pg_class c on c.relnamespace = n.oid and c.relname = (parse_ident(given.name))[2]::name
    union
    select position, inhrelid from family join pg_inherits on inhparent = member
  ), calling_checks as (
    select k.conrelid, k.contypid
    from pg_constraint k
      join pg_depend d on d.classid = 'pg_constraint'::regclass and d.objid = k.oid
      join pg_proc p on d.refclassid = 'pg_proc'::regclass and d.refobjid = p.oid
    where p.provolatile <> 'i'
  )
  select position,
    string_agg(member::text, ' ') as family,
    string_agg(keys.referenced, ' ') as referenced,
    bool_or(member in (select tgrelid from pg_trigger where not tgisinternal)) as triggers,
    bool_or(member in (
      select ev_class from pg_rewrite
      union select conrelid from calling_checks
      union select attrelid from pg_attribute join calling_checks on contypid = atttypid
    )) as other_code,
    sum(pg_relation_size(member)) as bytes
  from family
    left join (
      select conrelid, string_agg(confrelid::text, ' ') as referenced
      from pg_constraint where contype = 'f' group by conrelid
    ) keys on keys.conrelid = member
  group by position`;

/** Asks the server, since the dump does not tell what was there before it, or what an extension has made. */
export async function readTableFacts(session: Queryable, names: readonly string[]): Promise<Map<string, TableFacts>> {
  const { records } = await session.query(factsQuery(names), [], { lookup: true });
  const facts = new Map<string, TableFacts>();
  for (const record of records) {
    facts.set(names[Number(record.position) - 1]!, {
      family: record.family?.split(' ') ?? [],
      referenced: record.referenced?.split(' ') ?? [],
      hasTriggers: record.triggers === 't',
      hasOtherCode: record.other_code === 't',
      bytes: Number(record.bytes),
    });
  }
  return facts;
}
