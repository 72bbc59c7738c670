/** The words that are coloured. PostgreSQL has more, but those that often name a column are left out. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `abort add after aggregate all alter always analyse analyze and any array as asc at atomic authorization before begin
  between bigint bigserial boolean both by bytea call cascade case cast char character check checkpoint close cluster
  coalesce collate collation column comment commit committed concurrently conflict constraint constraints copy create
  cross cube current current_catalog current_date current_role current_schema current_time current_timestamp current_user
  cursor database deallocate decimal declare default deferrable deferred definer delete desc disable discard distinct do
  domain double drop each else enable end enum escape except exclude execute exists explain extension extract false fetch
  filter first following for foreign from full function generated grant greatest group grouping having identity if ilike
  immediate immutable in include index inherits initially inner inout insert instead int integer intersect interval into
  is isnull isolation join json jsonb key language last lateral leading least left like limit listen local localtime
  localtimestamp lock locked matched materialized merge natural no not nothing notify notnull nowait null nullif nulls
  numeric of offset on only or order ordinality out outer over overlaps owned owner partition password policy preceding
  precision prepare primary privileges procedure publication range read real reassign recursive references refresh reindex
  release rename repeatable replace reset restart restrict return returning returns revoke right role rollback rollup row
  rows rule savepoint schema security select sequence serial serializable session session_user set setof show similar skip
  smallint some stable start statistics stdin stdout stored strict subscription symmetric table tablesample tablespace
  temp temporary text then ties timestamp timestamptz to trailing transaction trigger true truncate type unbounded union
  unique unlisten unlogged update user using uuid vacuum values varchar variadic varying verbose view volatile when where
  window with within without zone`.split(/\s+/),
);
