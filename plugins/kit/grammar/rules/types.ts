import type { Rules } from '../notation.ts';

/** Types, and what converts and compares their values. */
export const types: Rules = {
  'CREATE TYPE': `
    CREATE TYPE <user-type> [ AS { ENUM ( [ <string:label> ,... ] ) | RANGE ( range_option ,... ) | ( [ attribute ,... ] ) }
      | ( base_type_option ,... ) ]`,
  'ALTER TYPE': `
    ALTER TYPE <@user-type> { relocation | { attribute_action [ cascade ] } ,...
      | RENAME ATTRIBUTE <column:attribute> TO <new:new-name> [ cascade ]
      | ADD VALUE [ IF NOT EXISTS ] <string:new-label> [ { BEFORE | AFTER } <enum-label> ]
      | RENAME VALUE <enum-label> TO <string:new-label> | SET ( changeable_type_option ,... ) }`,
  'DROP TYPE': `DROP TYPE [ IF EXISTS ] { <user-type> | <?standard-type> } ,... [ cascade ]`,
  attribute: `<new:attribute> type [ COLLATE <collation> ]`,
  attribute_action: `
    ADD ATTRIBUTE attribute | DROP ATTRIBUTE [ IF EXISTS ] <column:attribute>
    | ALTER ATTRIBUTE <column:attribute> [ SET DATA ] TYPE type [ COLLATE <collation> ]`,
  range_option: `
    SUBTYPE = type | SUBTYPE_OPCLASS = <operator-class> | COLLATION = <collation>
    | { CANONICAL | SUBTYPE_DIFF } = <function> | MULTIRANGE_TYPE_NAME = <new>`,
  base_type_option: `
    { INPUT | OUTPUT } = <function> | changeable_type_option | INTERNALLENGTH = { <integer> | VARIABLE }
    | ALIGNMENT = { CHAR | INT2 | INT4 | DOUBLE } | { LIKE | ELEMENT } = type | { CATEGORY | DEFAULT | DELIMITER } = <string>
    | PASSEDBYVALUE [ = boolean ] | { PREFERRED | COLLATABLE } = boolean`,
  changeable_type_option: `
    { RECEIVE | SEND | TYPMOD_IN | TYPMOD_OUT | ANALYZE | SUBSCRIPT } = { <function> | NONE }
    | STORAGE = { PLAIN | EXTERNAL | EXTENDED | MAIN }`,

  'CREATE DOMAIN': `
    CREATE DOMAIN <domain> [ AS ] type
    [ { COLLATE <collation> | DEFAULT arithmetic | [ CONSTRAINT <new> ] { NOT NULL | NULL | check } } ... ]`,
  'ALTER DOMAIN': `
    ALTER DOMAIN <@domain> { SET { DEFAULT expression | NOT NULL } | DROP { DEFAULT | NOT NULL }
      | ADD [ CONSTRAINT <new> ] { check [ NOT VALID ] | @17 NOT NULL }
      | DROP CONSTRAINT [ IF EXISTS ] <constraint> [ cascade ] | VALIDATE CONSTRAINT <constraint> | rename_constraint
      | relocation }`,
  'DROP DOMAIN': `DROP DOMAIN [ IF EXISTS ] <domain> ,... [ cascade ]`,

  'CREATE CAST': `
    CREATE CAST ( type AS type ) { WITH FUNCTION function | WITH INOUT | WITHOUT FUNCTION } [ AS { ASSIGNMENT | IMPLICIT } ]`,
  'DROP CAST': `DROP CAST [ IF EXISTS ] ( type AS type ) [ cascade ]`,

  'CREATE COLLATION': `CREATE COLLATION [ IF NOT EXISTS ] <collation> { FROM <collation> | ( collation_option ,... ) }`,
  'ALTER COLLATION': `ALTER COLLATION <collation> { REFRESH VERSION | relocation }`,
  'DROP COLLATION': `DROP COLLATION [ IF EXISTS ] <collation> ,... [ cascade ]`,
  collation_option: `
    { LOCALE | LC_COLLATE | LC_CTYPE | VERSION | @16 RULES } = <string> | PROVIDER = { LIBC | ICU | @17 BUILTIN }
    | DETERMINISTIC = boolean`,

  'CREATE CONVERSION': `CREATE [ DEFAULT ] CONVERSION <conversion> FOR <encoding> TO <encoding> FROM <function>`,
  'ALTER CONVERSION': `ALTER CONVERSION <conversion> relocation`,
  'DROP CONVERSION': `DROP CONVERSION [ IF EXISTS ] <conversion> ,... [ cascade ]`,
};
