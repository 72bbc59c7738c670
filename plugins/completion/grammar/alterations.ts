import type { Rules } from './notation.ts';

export const alterations: Rules = {
  altered: `
    TABLE { [ IF EXISTS ] [ ~ONLY ] <@table> [ * ] alter_table | all_in_tablespace }
    | FOREIGN TABLE [ IF EXISTS ] [ ~ONLY ] <@foreign-table> { alter_table | options }
    | MATERIALIZED VIEW { [ IF EXISTS ] <@matview> { alter_table | depends } | all_in_tablespace }
    | VIEW [ IF EXISTS ] <@view> { move | RENAME [ COLUMN ] <column> TO <new> | { SET | RESET } view_options
      | ALTER [ COLUMN ] <column> { SET DEFAULT expression | DROP DEFAULT } }
    | INDEX { all_in_tablespace | [ IF EXISTS ] <index>
      { rename | SET TABLESPACE <tablespace> | ATTACH PARTITION <index>
      | { SET | RESET } storage_parameters | ALTER [ COLUMN ] number SET STATISTICS number | depends } }
    | SEQUENCE [ IF EXISTS ] <sequence> { move | SET { LOGGED | UNLOGGED }
      | { sequence_option | RESTART [ WITH ] [ number ] } ... }
    | { FUNCTION function | PROCEDURE procedure | ROUTINE routine } { move | depends | routine_option ... }
    | TYPE <@type> { move | ADD VALUE [ if_not_exists ] <constant> [ { BEFORE | AFTER } <enum-label> ]
      | RENAME { VALUE <enum-label> TO <constant> | ATTRIBUTE <column> TO <new> }
      | { attribute_action [ cascade ] } ,... }
    | DOMAIN <@domain> { move | SET { DEFAULT expression | NOT NULL } | ADD domain_constraint [ NOT VALID ]
      | DROP { DEFAULT | NOT NULL | CONSTRAINT [ IF EXISTS ] <constraint> [ cascade ] }
      | RENAME CONSTRAINT <constraint> TO <new> | VALIDATE CONSTRAINT <constraint> }
    | DATABASE <database> { hand_over | SET TABLESPACE <tablespace> | REFRESH COLLATION VERSION | stored_setting
      | [ WITH ] database_limit ... }
    | { ROLE | USER } { role { rename | [ WITH ] role_option ... }
      | { role | ALL } [ IN DATABASE <database> ] stored_setting }
    | GROUP role { rename | { ADD | DROP } USER role ,... }
    | SYSTEM { SET <@setting> setting_value | RESET { <setting> | ALL } }
    | DEFAULT PRIVILEGES [ { FOR { ROLE | ~USER } role ,... | IN SCHEMA <schema> ,... } ... ]
      { GRANT privileges ON object_class granted_to
      | REVOKE [ GRANT OPTION FOR ] privileges ON object_class revoked_from }
    | EXTENSION <extension> { UPDATE [ TO <word> ] | set_schema | { ADD | DROP } object }
    | { SCHEMA <schema> | LANGUAGE <language> } hand_over
    | TABLESPACE <tablespace> { hand_over | { SET | RESET } ( tablespace_option ,... ) }
    | { AGGREGATE aggregate | CONVERSION <conversion> | OPERATOR operator | operator_group | text_search_object } move
    | OPERATOR FAMILY <operator-family> USING <index-method> { ADD | DROP } class_member ,...
    | TEXT SEARCH CONFIGURATION <text-search-configuration> { ADD | ALTER | DROP } MAPPING [ FOR <word> ,... ]
      [ REPLACE <text-search-dictionary> ] WITH <text-search-dictionary> ,...
    | COLLATION <collation> { move | REFRESH VERSION }
    | STATISTICS <statistics> { move | SET STATISTICS { number | DEFAULT } }
    | trigger_on { rename | depends } | rule_on rename | policy_on { rename | policy }
    | EVENT TRIGGER <event-trigger> { hand_over | DISABLE | ENABLE [ REPLICA | ALWAYS ] }
    | PUBLICATION <publication> { hand_over | { ADD | SET | DROP } published ,... | SET publication_options }
    | SUBSCRIPTION <subscription> { hand_over | ENABLE | DISABLE | CONNECTION <constant> | SET subscription_options
      | { { SET | ADD | DROP } PUBLICATION <new> ,... | REFRESH PUBLICATION } [ WITH subscription_options ]
      | SKIP ( LSN ) }
    | FOREIGN DATA WRAPPER <foreign-data-wrapper> { hand_over | wrapper_option ... }
    | SERVER <server> { hand_over | [ VERSION <constant> ] options }
    | USER MAPPING user_mapping options
    | LARGE OBJECT number owner_to`,

  rename: `RENAME TO <new>`,
  owner_to: `OWNER TO role`,
  set_schema: `SET SCHEMA <schema>`,
  hand_over: `rename | owner_to`,
  move: `hand_over | set_schema`,
  depends: `[ NO ] DEPENDS ON EXTENSION <extension>`,
  all_in_tablespace: `ALL IN TABLESPACE <tablespace> [ OWNED BY role ,... ] SET TABLESPACE <tablespace> [ NOWAIT ]`,
  attribute_action: `
    ADD ATTRIBUTE <new> type | DROP ATTRIBUTE [ IF EXISTS ] <column> | ALTER ATTRIBUTE <column> [ SET DATA ] TYPE type`,
  stored_setting: `SET <@session-setting> { setting_value | FROM CURRENT } | RESET { <session-setting> | ALL }`,
};
