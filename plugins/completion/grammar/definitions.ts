import type { Rules } from './notation.ts';

export const definitions: Rules = {
  created: `
    [ persistence ] { create_table | SEQUENCE new_name [ sequence_option ... ] } | create_index
    | [ OR REPLACE ] replaceable
    | MATERIALIZED VIEW new_name [ ( <new> ,... ) ] [ USING <table-method> ] [ WITH storage_parameters ]
      [ TABLESPACE <tablespace> ] as_query
    | SCHEMA [ new_name ] [ AUTHORIZATION role ] [ { ~CREATE created } ... ]
    | DATABASE <new> [ WITH ] [ database_option ... ]
    | TABLESPACE <new> [ OWNER role ] LOCATION <constant> [ WITH ( tablespace_option ,... ) ]
    | EXTENSION [ if_not_exists ] <available-extension> [ WITH ] [ { SCHEMA <schema> | VERSION <word> | CASCADE } ... ]
    | { ROLE | USER | GROUP } <new> [ WITH ] [ { role_option | { IN ROLE | ROLE | ADMIN } role ,... } ... ]
    | TYPE <new> AS { ENUM modifiers | RANGE ( { SUBTYPE = type | property } ,... ) | ( { <new> type } ,... ) }
    | DOMAIN <new> [ AS ] type [ { COLLATE <collation> | DEFAULT expression | domain_constraint } ... ]
    | COLLATION new_name { FROM <collation> | ( { { LOCALE | PROVIDER | DETERMINISTIC | RULES } = <word> } ,... ) }
    | CAST ( type AS type ) { WITH FUNCTION function | WITH INOUT | WITHOUT FUNCTION } [ AS { ASSIGNMENT | IMPLICIT } ]
    | [ ~DEFAULT ] CONVERSION <new> FOR <encoding> TO <encoding> FROM <function>
    | POLICY <new> ON <@table> [ AS { PERMISSIVE | RESTRICTIVE } ]
      [ FOR { ALL | SELECT | INSERT | UPDATE | DELETE } ] policy
    | EVENT TRIGGER <new> ON { DDL_COMMAND_START | DDL_COMMAND_END | SQL_DROP | TABLE_REWRITE | LOGIN }
      [ WHEN TAG IN modifiers ] execute_function
    | STATISTICS [ new_name ] [ ( { NDISTINCT | DEPENDENCIES | MCV } ,... ) ] ON expressions FROM <stored>
    | PUBLICATION <new> [ FOR { ALL TABLES | published ,... } ] [ WITH publication_options ]
    | SUBSCRIPTION <new> CONNECTION <constant> PUBLICATION <new> ,... [ WITH subscription_options ]
    | FOREIGN TABLE new_name { ( table_element ,... ) [ INHERITS ( <table> ,... ) ] | partition_of } SERVER <server>
      [ options ]
    | FOREIGN DATA WRAPPER <new> [ wrapper_option ... ]
    | SERVER new_name [ TYPE <constant> ] [ VERSION <constant> ] FOREIGN DATA WRAPPER <foreign-data-wrapper> [ options ]
    | USER MAPPING [ if_not_exists ] user_mapping [ options ]
    | ACCESS METHOD <new> TYPE { INDEX | TABLE } HANDLER <function>
    | OPERATOR { <operator> ( { { LEFTARG | RIGHTARG } = type | { FUNCTION | RESTRICT | JOIN } = <function> | HASHES
      | MERGES
        | { COMMUTATOR | NEGATOR } = <operator> } ,... )
      | CLASS <new> [ DEFAULT ] FOR TYPE type USING <index-method> [ FAMILY <operator-family> ] AS class_member ,...
      | FAMILY <new> USING <index-method> }
    | TEXT SEARCH { CONFIGURATION <new> ( PARSER = <text-search-parser> | COPY = <text-search-configuration> )
      | DICTIONARY <new> ( TEMPLATE = <text-search-template> [ , property ,... ] ) | PARSER | TEMPLATE }`,
  replaceable: `
    [ TEMPORARY | ~TEMP ] [ RECURSIVE ] VIEW { <view> | <new> } [ ( <new> ,... ) ] [ WITH view_options ]
      AS query [ WITH [ CASCADED | LOCAL ] CHECK OPTION ]
    | FUNCTION <new> parameters [ RETURNS { [ SETOF ] type | TRIGGER | VOID | TABLE parameters } ] routine_part ...
    | PROCEDURE <new> parameters routine_part ...
    | AGGREGATE <new> parameters ( { { SFUNC | FINALFUNC | COMBINEFUNC } = <function> | STYPE = type | property } ,... )
    | [ CONSTRAINT ] TRIGGER <new> { BEFORE | AFTER | INSTEAD OF } trigger_event
      [ { OR trigger_event } ... ] ON <@writable>
      [ constraint_timing ... ] [ REFERENCING { { OLD | NEW } TABLE [ AS ] <new> } ... ]
      [ FOR [ EACH ] { ROW | STATEMENT } ] [ WHEN ( expression ) ] execute_function
    | RULE <new> AS ON { SELECT | INSERT | UPDATE | DELETE } TO <@writable> [ where ] DO [ ALSO | INSTEAD ]
      { NOTHING | data_statement | NOTIFY <new> }
    | [ ~TRUSTED ] LANGUAGE <new> [ HANDLER <function> ] [ INLINE <function> ] [ VALIDATOR <function> ]
    | TRANSFORM FOR type LANGUAGE <language> ( { { FROM | TO } SQL WITH FUNCTION function } ,... )`,

  new_name: `[ if_not_exists ] <new>`,
  if_not_exists: `IF NOT EXISTS`,
  persistence: `[ ~GLOBAL | ~LOCAL ] { TEMPORARY | TEMP } | UNLOGGED`,
  property: `<new> [ = <word> ]`,
  options: `OPTIONS ( { [ ADD | SET | DROP ] <word> [ <constant> ] } ,... )`,
  view_options: `( { { CHECK_OPTION | SECURITY_BARRIER | SECURITY_INVOKER } [ = <word> ] } ,... )`,
  sequence_option: `
    AS { SMALLINT | INTEGER | BIGINT } | { INCREMENT [ BY ] | MINVALUE | MAXVALUE | START [ WITH ] | CACHE } number
    | CYCLE | NO { MINVALUE | MAXVALUE | CYCLE } | OWNED BY { <qualified-column> | NONE }`,
  database_option: `
    OWNER [ = ] role | TEMPLATE [ = ] <database> | ENCODING [ = ] <encoding> | TABLESPACE [ = ] <tablespace>
    | STRATEGY [ = ] { WAL_LOG | FILE_COPY } | LOCALE_PROVIDER [ = ] { BUILTIN | ICU | LIBC } | database_limit
    | { LOCALE | LC_COLLATE | LC_CTYPE | BUILTIN_LOCALE | ICU_LOCALE | ICU_RULES | OID } [ = ] <word>`,
  database_limit: `{ ALLOW_CONNECTIONS | IS_TEMPLATE } [ = ] boolean | CONNECTION LIMIT [ = ] number`,
  tablespace_option: `
    { SEQ_PAGE_COST | RANDOM_PAGE_COST | EFFECTIVE_IO_CONCURRENCY | MAINTENANCE_IO_CONCURRENCY } [ = number ]`,
  role_option: `
    SUPERUSER | NOSUPERUSER | CREATEDB | NOCREATEDB | CREATEROLE | NOCREATEROLE | INHERIT | NOINHERIT | LOGIN | NOLOGIN
    | REPLICATION | NOREPLICATION | BYPASSRLS | NOBYPASSRLS | CONNECTION LIMIT number | VALID UNTIL <constant>
    | [ ~ENCRYPTED ] PASSWORD { <constant> | NULL }`,
  domain_constraint: `[ CONSTRAINT <new> ] { NOT NULL | CHECK ( expression ) }`,
  class_member: `
    OPERATOR number [ <operator> ] [ ( type ,... ) ] [ FOR { SEARCH | ORDER BY <operator-family> } ]
    | FUNCTION number [ ( type ,... ) ] [ function ] | STORAGE type`,
  policy: `[ TO grantee ,... ] [ USING ( expression ) ] [ WITH CHECK ( expression ) ]`,
  wrapper_option: `{ HANDLER | VALIDATOR } <function> | NO { HANDLER | VALIDATOR } | options`,
  user_mapping: `FOR { grantee | USER } SERVER <server>`,

  parameters: `( { [ IN | OUT | INOUT | VARIADIC ] [ <new> ] type [ { DEFAULT | = } expression ] } ,... )`,
  routine_part: `
    LANGUAGE <language> | AS <constant> ,... | RETURN expression | BEGIN ATOMIC data_statement | WINDOW
    | routine_option`,
  routine_option: `
    IMMUTABLE | STABLE | VOLATILE | STRICT | CALLED ON NULL INPUT | RETURNS NULL ON NULL INPUT | [ NOT ] LEAKPROOF
    | [ ~EXTERNAL ] SECURITY { INVOKER | DEFINER } | PARALLEL { SAFE | RESTRICTED | UNSAFE } | { COST | ROWS } number
    | SUPPORT <function> | stored_setting`,
  trigger_event: `INSERT | UPDATE [ OF <new> ,... ] | DELETE | TRUNCATE`,
  execute_function: `EXECUTE { FUNCTION | ~PROCEDURE } <trigger-call> modifiers`,

  published: `
    TABLE { [ ~ONLY ] <@table> [ columns ] [ where ] } ,... | TABLES IN SCHEMA { <schema> | CURRENT_SCHEMA } ,...`,
  publication_options: `( { { PUBLISH | PUBLISH_GENERATED_COLUMNS | PUBLISH_VIA_PARTITION_ROOT } [ = <word> ] } ,... )`,
  subscription_options: `
    ( { { BINARY | CONNECT | COPY_DATA | CREATE_SLOT | DISABLE_ON_ERROR | ENABLED | FAILOVER | ORIGIN
      | PASSWORD_REQUIRED
      | RUN_AS_OWNER | SLOT_NAME | STREAMING | SYNCHRONOUS_COMMIT | TWO_PHASE } [ = <word> ] } ,... )`,
};
