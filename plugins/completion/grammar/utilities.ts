import type { Rules } from './notation.ts';

export const utilities: Rules = {
  utility: `transaction | configuration | maintenance | session | copy`,

  transaction: `
    { BEGIN [ ~WORK | TRANSACTION ] | START TRANSACTION } [ transaction_modes ]
    | { COMMIT | END | ROLLBACK | ABORT } [ ~WORK | TRANSACTION ] [ AND [ NO ] CHAIN ]
    | ROLLBACK [ ~WORK | TRANSACTION ] TO [ SAVEPOINT ] <new> | SAVEPOINT <new> | RELEASE [ SAVEPOINT ] <new>
    | { ~PREPARE TRANSACTION | { COMMIT | ROLLBACK } PREPARED } <constant>
    | LOCK [ TABLE ] { [ ~ONLY ] <writable> } ,... [ IN lock_mode ] [ NOWAIT ]`,
  transaction_modes: `
    { { ISOLATION LEVEL { SERIALIZABLE | REPEATABLE READ | READ { COMMITTED | UNCOMMITTED } } | READ { ONLY | WRITE }
      | [ NOT ] DEFERRABLE } [ , ] } ...`,
  lock_mode: `
    ACCESS SHARE MODE | ROW SHARE MODE | ROW EXCLUSIVE MODE | SHARE UPDATE EXCLUSIVE MODE | SHARE MODE
    | SHARE ROW EXCLUSIVE MODE | EXCLUSIVE MODE | ACCESS EXCLUSIVE MODE`,

  configuration: `
    SET [ SESSION | LOCAL ] { <@session-setting> setting_value | ROLE { <role> | NONE } | SCHEMA <constant>
      | TIME ZONE { <time-zone> | LOCAL | DEFAULT } | SESSION AUTHORIZATION { <role> | DEFAULT } }
    | SET { TRANSACTION { transaction_modes | SNAPSHOT <constant> }
      | SESSION CHARACTERISTICS AS TRANSACTION transaction_modes
      | CONSTRAINTS { ALL | <constraint> ,... } { DEFERRED | IMMEDIATE } }
    | RESET { <session-setting> | ALL | ROLE | SESSION AUTHORIZATION } | SHOW { <setting> | ALL }`,
  setting_value: `{ TO | = } { <setting-value> ,... | DEFAULT }`,

  maintenance: `
    EXPLAIN [ ( explain_option ,... ) | [ ANALYZE ] [ VERBOSE ] ]
      { data_statement | execute | ~CREATE created | ~declare }
    | VACUUM [ ( vacuum_option ,... ) | [ FULL ] [ FREEZE ] [ VERBOSE ] [ ANALYZE ] ] maintained
    | ANALYZE [ ( { { VERBOSE | SKIP_LOCKED } [ boolean ] | BUFFER_USAGE_LIMIT <constant> } ,... )
      | VERBOSE ] maintained
    | CLUSTER [ ( VERBOSE [ boolean ] ) | VERBOSE ] <@stored> [ USING <own-index> ]
    | REINDEX [ ( { { CONCURRENTLY | VERBOSE } [ boolean ] | TABLESPACE <tablespace> } ,... ) ]
      { INDEX [ CONCURRENTLY ] <index> | TABLE [ CONCURRENTLY ] <stored> | SCHEMA [ CONCURRENTLY ] <schema>
        | { DATABASE [ CONCURRENTLY ] | SYSTEM } <database> }
    | REFRESH MATERIALIZED VIEW [ CONCURRENTLY ] <matview> [ WITH [ NO ] DATA ]
    | TRUNCATE [ TABLE ] { [ ~ONLY ] <table> } ,... [ { RESTART | CONTINUE } IDENTITY ] [ cascade ]
    | REASSIGN OWNED BY role ,... TO role | CHECKPOINT
    | IMPORT FOREIGN SCHEMA <new> [ { LIMIT TO | EXCEPT } ( <new> ,... ) ] FROM SERVER <server> INTO <schema>
      [ options ]`,
  maintained: `{ [ ~ONLY ] <@stored> [ columns ] } ,...`,
  explain_option: `
    { ANALYZE | VERBOSE | COSTS | SETTINGS | GENERIC_PLAN | BUFFERS | WAL | TIMING | SUMMARY | MEMORY } [ boolean ]
    | SERIALIZE [ NONE | TEXT | BINARY ] | FORMAT { TEXT | XML | JSON | YAML }`,
  vacuum_option: `
    { FULL | FREEZE | VERBOSE | ANALYZE | DISABLE_PAGE_SKIPPING | SKIP_LOCKED | PROCESS_MAIN | PROCESS_TOAST | TRUNCATE
      | SKIP_DATABASE_STATS | ONLY_DATABASE_STATS } [ boolean ]
    | INDEX_CLEANUP { AUTO | boolean } | { PARALLEL | BUFFER_USAGE_LIMIT } <constant>`,

  session: `
    CALL <procedure-call> ( expressions ) | DO [ LANGUAGE <language> ] <constant> [ LANGUAGE <language> ] | LOAD <file>
    | PREPARE <new> [ ( type ,... ) ] AS data_statement | execute
    | DEALLOCATE [ PREPARE ] { <prepared-statement> | ALL }
    | declare | { FETCH | MOVE } [ fetch_direction ] [ FROM | IN ] <cursor> | CLOSE { <cursor> | ALL }
    | { LISTEN | NOTIFY | UNLISTEN } <channel> | DISCARD { ALL | PLANS | SEQUENCES | TEMP }`,
  execute: `EXECUTE <prepared-statement> [ ( expressions ) ]`,
  declare: `
    DECLARE <new> [ { BINARY | INSENSITIVE | [ NO ] SCROLL } ... ] CURSOR [ { WITH | WITHOUT } HOLD ] FOR query`,
  fetch_direction: `
    NEXT | PRIOR | FIRST | LAST | ALL | [ ABSOLUTE | RELATIVE ] number | { FORWARD | BACKWARD } [ number | ALL ]`,

  copy: `COPY copied { FROM { <file> | STDIN | program } | TO { <file> | STDOUT | program } } copy_options`,
  /** The line after a backslash command, where a file's name need not be in quotes. */
  client_copy: `
    copied { FROM [ STDIN | PSTDIN | program ] | TO [ STDOUT | PSTDOUT | program ] }
    { <file> | ~{ <any> ... } copy_options }`,
  copied: `<@readable> [ columns ] | ( data_statement )`,
  program: `PROGRAM <constant>`,
  copy_options: `
    [ WITH ] [ ( copy_option ,... ) | { CSV | HEADER | BINARY | { DELIMITER | NULL } <constant> } ... ] [ where ]`,
  copy_option: `
    FORMAT { CSV | TEXT | BINARY } | HEADER [ boolean | MATCH ] | FREEZE [ boolean ] | ENCODING <encoding>
    | { DELIMITER | NULL | DEFAULT | QUOTE | ESCAPE | REJECT_LIMIT } <constant> | ON_ERROR { STOP | IGNORE }
    | { FORCE_QUOTE | FORCE_NOT_NULL | FORCE_NULL } { columns | * } | LOG_VERBOSITY { DEFAULT | VERBOSE | SILENT }`,
};
