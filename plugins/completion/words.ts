/** Lists that the catalog does not hold. */

const list = (words: string): string[] => words.split(/\s+/);

/** The SQL standard's names, which the catalog knows as `int4` and the like. */
export const TYPE_NAMES = [
  ...list('text integer bigint boolean numeric date timestamp timestamptz uuid jsonb varchar'),
  ...list('smallint real decimal character char int interval time bytea'),
  'double precision',
];

export const SERIAL_TYPES = list('serial bigserial smallserial');

export const STORAGE_PARAMETERS = list(`autosummarize autovacuum_analyze_scale_factor autovacuum_analyze_threshold
  autovacuum_enabled autovacuum_freeze_max_age autovacuum_freeze_min_age autovacuum_freeze_table_age
  autovacuum_multixact_freeze_max_age autovacuum_multixact_freeze_min_age autovacuum_multixact_freeze_table_age
  autovacuum_vacuum_cost_delay autovacuum_vacuum_cost_limit autovacuum_vacuum_insert_scale_factor
  autovacuum_vacuum_insert_threshold autovacuum_vacuum_max_threshold autovacuum_vacuum_scale_factor
  autovacuum_vacuum_threshold buffering deduplicate_items fastupdate fillfactor gin_pending_list_limit
  log_autovacuum_min_duration pages_per_range parallel_workers toast_tuple_target user_catalog_table
  vacuum_index_cleanup vacuum_truncate`);

export const DATE_STYLES = list('ISO SQL Postgres German DMY MDY YMD');
