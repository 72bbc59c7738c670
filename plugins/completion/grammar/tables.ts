import type { Rules } from './notation.ts';

export const tables: Rules = {
  create_table: `
    TABLE new_name
    { [ ( table_element ,... ) ] [ table_option ... ] [ as_query ]
      | OF <@type> [ inherited_columns ] [ table_option ... ] | partition_of [ table_option ... ] }`,
  partition_of: `PARTITION OF <@partitioned> [ inherited_columns ] partition_bound`,
  inherited_columns: `( { <column> [ WITH OPTIONS ] column_option ... | table_constraint } ,... )`,
  as_query: `AS { query | EXECUTE <prepared-statement> [ ( expressions ) ] } [ WITH [ NO ] DATA ]`,
  table_element: `column_definition | table_constraint | LIKE <readable> [ like_option ... ]`,
  like_option: `
    { INCLUDING | EXCLUDING }
    { ALL | COMMENTS | COMPRESSION | CONSTRAINTS | DEFAULTS | GENERATED | IDENTITY | INDEXES | STATISTICS | STORAGE }`,
  table_option: `
    INHERITS ( <table> ,... ) | PARTITION BY { RANGE | LIST | HASH } ( index_element ,... ) | USING <table-method>
    | WITH storage_parameters | ON COMMIT { PRESERVE ROWS | DELETE ROWS | DROP } | TABLESPACE <tablespace>`,
  partition_bound: `
    DEFAULT | FOR VALUES { IN ( expressions ) | FROM range_edge TO range_edge
      | WITH ( { { MODULUS | REMAINDER } number } ,... ) }`,
  range_edge: `( { MINVALUE | MAXVALUE | ~expression } ,... )`,
  storage_parameters: `( { <storage-parameter> [ = <word> ] } ,... )`,

  column_definition: `<new> { <serial> | type } [ column_option ... ]`,
  column_option: `
    [ CONSTRAINT <new> ] { NOT NULL | NULL | DEFAULT expression | check | PRIMARY KEY [ index_option ... ]
      | UNIQUE [ index_option ... ] | references | GENERATED ALWAYS AS ( expression ) [ STORED | VIRTUAL ] | identity }
    [ constraint_timing ... ]
    | COLLATE <collation> | STORAGE storage | COMPRESSION compression | ~options`,
  identity: `GENERATED { ALWAYS | BY DEFAULT } AS IDENTITY [ ( sequence_option ... ) ]`,
  storage: `PLAIN | EXTERNAL | EXTENDED | MAIN | DEFAULT`,
  compression: `PGLZ | LZ4 | DEFAULT`,
  table_constraint: `
    [ CONSTRAINT <new> ] { check | ~{ NOT NULL } <column> | FOREIGN KEY key_columns references
      | { PRIMARY KEY | UNIQUE [ nulls_distinct ] } { key_columns [ index_option ... ] | USING INDEX <index> }
      | EXCLUDE [ USING <index-method> ] ( { index_element WITH <operator> } ,... ) [ index_option ... ] [ where ] }
    [ constraint_timing ... ]`,
  key_columns: `( { [ ~PERIOD ] <column> [ WITHOUT OVERLAPS ] } ,... )`,
  check: `CHECK ( expression ) [ NO INHERIT ]`,
  references: `
    REFERENCES <table> [ ( <referenced-column> ,... ) ] [ MATCH { FULL | SIMPLE } ]
    [ { ON { DELETE | UPDATE } { NO ACTION | RESTRICT | CASCADE | SET { NULL | DEFAULT } [ columns ] } } ... ]`,
  constraint_timing: `[ NOT ] { DEFERRABLE | ENFORCED } | INITIALLY { DEFERRED | IMMEDIATE }`,
  nulls_distinct: `NULLS [ NOT ] DISTINCT`,
  index_option: `nulls_distinct | INCLUDE columns | WITH storage_parameters | USING INDEX TABLESPACE <tablespace>`,

  create_index: `
    [ UNIQUE ] INDEX [ CONCURRENTLY ] [ new_name ] ON [ ~ONLY ] <@stored> [ USING <index-method> ]
      ( index_element ,... )
    [ INCLUDE columns ] [ nulls_distinct ] [ WITH storage_parameters ] [ TABLESPACE <tablespace> ] [ where ]`,
  index_element: `
    { <column> | <call> ( expressions ) | ( expression ) | ~primary } [ COLLATE <collation> ]
      [ <operator-class> ] direction`,

  alter_table: `
    table_action ,... | RENAME { TO <new> | [ COLUMN ] <column> TO <new> | CONSTRAINT <constraint> TO <new> }
    | set_schema
    | ATTACH PARTITION <table> partition_bound | DETACH PARTITION <partition> [ CONCURRENTLY | FINALIZE ]`,
  table_action: `
    ADD { [ COLUMN ] [ if_not_exists ] column_definition | table_constraint [ NOT VALID ] }
    | DROP { [ COLUMN ] [ IF EXISTS ] <column> | CONSTRAINT [ IF EXISTS ] <constraint> } [ cascade ]
    | ALTER { [ COLUMN ] <column> column_action | CONSTRAINT <constraint> { constraint_timing ... | [ NO ] INHERIT } }
    | VALIDATE CONSTRAINT <constraint> | CLUSTER ON <own-index> | [ NO ] INHERIT <table> | OF <type> | NOT OF | owner_to
    | { ENABLE [ REPLICA | ALWAYS ] | DISABLE } { TRIGGER { <trigger> | ALL | USER } | RULE <rule> }
    | { ENABLE | DISABLE | [ NO ] FORCE } ROW LEVEL SECURITY
    | SET { TABLESPACE <tablespace> | ACCESS METHOD { <table-method> | DEFAULT } | LOGGED | UNLOGGED | WITHOUT CLUSTER }
    | { SET | RESET } storage_parameters | REPLICA IDENTITY { DEFAULT | FULL | NOTHING | USING INDEX <own-index> }
    | ~options`,
  column_action: `
    [ SET DATA ] TYPE type [ COLLATE <collation> ] [ USING expression ] | ADD identity | RESTART [ WITH ] [ number ]
    | SET { DEFAULT expression | NOT NULL | EXPRESSION AS ( expression ) | GENERATED { ALWAYS | BY DEFAULT }
      | STATISTICS { number | DEFAULT } | STORAGE storage | COMPRESSION compression | ~sequence_option }
    | DROP { DEFAULT | NOT NULL | { EXPRESSION | IDENTITY } [ IF EXISTS ] }
    | { SET | RESET } ( { { N_DISTINCT | N_DISTINCT_INHERITED } [ = number ] } ,... ) | ~options`,
};
