/** Keeps the parts that apply, so that a list may be written with `condition && text`. */
export function present(parts: readonly (string | false | null | undefined)[]): string[] {
  return parts.filter((part): part is string => Boolean(part));
}

/** SQL for the name of the relation with an OID. A temporary schema's own name would be wrong in another session. */
export function relationName(oid: string): string {
  return `(
    select format('%I.%I', case named.relpersistence when 't' then 'pg_temp' else space.nspname end, named.relname)
    from pg_class named join pg_namespace space on space.oid = named.relnamespace
    where named.oid = ${oid})`;
}

/** SQL for a role's name in a statement. */
export function roleReference(oid: string): string {
  return `case ${oid} when 0 then 'PUBLIC' else quote_ident(pg_get_userbyid(${oid})) end`;
}

/** SQL for what stands in `WITH (...)`, or null if there are no options. */
export function storageOptions(array: string, prefix = ''): string {
  return `(
    select string_agg(format('${prefix}%I = %L', option_name, option_value), ', ')
    from pg_options_to_table(${array}))`;
}

/** SQL for what stands in a foreign table's `OPTIONS (...)`, or null if there are none. */
export function foreignOptions(array: string): string {
  return `(select string_agg(format('%I %L', option_name, option_value), ', ') from pg_options_to_table(${array}))`;
}

/** SQL for the name of a tablespace, or null for the database's own. */
export function tablespaceName(oid: string): string {
  return `(select quote_ident(spcname) from pg_tablespace where pg_tablespace.oid = ${oid})`;
}

/** SQL for the sequences that belong to columns of the table `$1`. */
export const OWNED_SEQUENCES = `
  select d.objid as oid, d.refobjsubid as attnum, d.deptype = 'i' as is_identity
  from pg_depend d join pg_sequence on seqrelid = d.objid
  where d.classid = 'pg_class'::regclass and d.refclassid = 'pg_class'::regclass
    and d.refobjid = $1 and d.deptype in ('a', 'i')`;
