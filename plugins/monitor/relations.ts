/** SQL for whether the schema `n` holds the user's objects. */
export const IS_USER_SCHEMA = `n.nspname !~ '^pg_' and n.nspname <> 'information_schema'`;

/**
 * SQL for whether a look at a relation would have to wait, because another session has one of the lock `modes` on it or
 * is in the queue for one.
 */
export function isLocked(oid: string, modes = ['AccessExclusiveLock']): string {
  return `${oid} in (
    select relation from pg_locks
    where locktype = 'relation' and mode = any('{${modes.join(',')}}') and pid is distinct from pg_backend_pid()
      and database in (0, (select oid from pg_database where datname = current_database())))`;
}

/** SQL for the bytes of a row of pg_class. If it is locked, they are what the last vacuum or analysis recorded. */
export function bytesOf(relation: string): string {
  return `case
    when ${isLocked(`${relation}.oid`)} then greatest(${relation}.relpages, 0) * current_setting('block_size')::bigint
    else (select sum(pg_relation_size(${relation}.oid, fork)) from unnest('{main,fsm,vm,init}'::text[]) as fork)
  end`;
}
