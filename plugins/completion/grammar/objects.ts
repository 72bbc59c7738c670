import type { Rules } from './notation.ts';

/** The kinds of object whose name says it all: the keywords, and the name. */
const PLAIN_OBJECTS = {
  TABLE: '<table>',
  VIEW: '<view>',
  'MATERIALIZED VIEW': '<matview>',
  'FOREIGN TABLE': '<foreign-table>',
  INDEX: '<index>',
  SEQUENCE: '<sequence>',
  FUNCTION: 'function',
  PROCEDURE: 'procedure',
  ROUTINE: 'routine',
  AGGREGATE: 'aggregate',
  TYPE: '<user-type>',
  DOMAIN: '<domain>',
  SCHEMA: '<schema>',
  DATABASE: '<database>',
  ROLE: '<role>',
  EXTENSION: '<extension>',
  TABLESPACE: '<tablespace>',
  COLLATION: '<collation>',
  CONVERSION: '<conversion>',
  LANGUAGE: '<language>',
  STATISTICS: '<statistics>',
  PUBLICATION: '<publication>',
  SUBSCRIPTION: '<subscription>',
  SERVER: '<server>',
  'FOREIGN DATA WRAPPER': '<foreign-data-wrapper>',
  'EVENT TRIGGER': '<event-trigger>',
  'ACCESS METHOD': '<access-method>',
  OPERATOR: 'operator',
  CAST: '( type AS type )',
  TRANSFORM: 'FOR type LANGUAGE <language>',
};

const anyPlainObject = (rule: (keywords: string, name: string) => string): string =>
  Object.entries(PLAIN_OBJECTS)
    .map(([keywords, name]) => rule(keywords, `{ ${name} }`))
    .join(' | ');

/** The statements that apply to objects of many kinds. */
export const objects: Rules = {
  object: `${anyPlainObject((keywords, name) => `${keywords} ${name}`)} | other_object`,
  other_object: `trigger_on | rule_on | policy_on | operator_group | text_search_object`,
  function: `<function> [ signature ]`,
  procedure: `<procedure> [ signature ]`,
  routine: `<routine> [ signature ]`,
  aggregate: `<aggregate> signature`,
  operator: `<operator> ( { type | NONE } ,... )`,
  signature: `( <signature> | ~argument [ { , | ~{ ORDER BY } } argument ,... ] )`,
  argument: `[ ~{ IN | OUT | INOUT | VARIADIC } ] [ <new> ] type`,
  trigger_on: `TRIGGER [ IF EXISTS ] <trigger> ON <@writable>`,
  rule_on: `RULE [ IF EXISTS ] <rule> ON <@writable>`,
  policy_on: `POLICY [ IF EXISTS ] <policy> ON <@table>`,
  operator_group: `OPERATOR { CLASS <operator-class> | FAMILY <operator-family> } USING <index-method>`,
  text_search_object: `
    TEXT SEARCH { CONFIGURATION <text-search-configuration> | DICTIONARY <text-search-dictionary>
      | PARSER <text-search-parser> | TEMPLATE <text-search-template> }`,
  role: `<role> | CURRENT_ROLE | CURRENT_USER | SESSION_USER`,
  cascade: `CASCADE | RESTRICT`,

  dropped: `
    { ${anyPlainObject((keywords, name) => `${keywords} [ IF EXISTS ] ${name} ,...`)} | other_object
      | OWNED BY role ,... }
      [ cascade ]
    | ~INDEX CONCURRENTLY [ IF EXISTS ] <index> | DATABASE [ IF EXISTS ] <database> [ WITH ] ( FORCE )
    | { USER | GROUP } [ IF EXISTS ] <role> ,... | USER MAPPING [ IF EXISTS ] user_mapping`,

  annotation: `
    { COMMENT | SECURITY LABEL [ FOR <word> ] } ON { object | COLUMN <qualified-column> | LARGE OBJECT number
      | CONSTRAINT <constraint> ON { <table> | DOMAIN <domain> } } IS { <constant> | NULL }`,

  grant: `
    GRANT { privileges ON privileged granted_to
      | <role> ,... TO role ,... [ WITH { { ADMIN | INHERIT | SET } { OPTION | TRUE | FALSE } } ,... ]
      [ GRANTED BY role ] }`,
  revoke: `
    REVOKE { [ GRANT OPTION FOR ] privileges ON privileged
      | [ { ADMIN | INHERIT | SET } OPTION FOR ] <role> ,... } revoked_from`,
  granted_to: `TO grantee ,... [ WITH GRANT OPTION ] [ GRANTED BY role ]`,
  revoked_from: `FROM grantee ,... [ GRANTED BY role ] [ cascade ]`,
  grantee: `[ ~GROUP ] role | PUBLIC`,
  privileges: `
    { { ALL [ PRIVILEGES ] | SELECT | INSERT | UPDATE | DELETE | TRUNCATE | REFERENCES | TRIGGER | MAINTAIN | USAGE
      | CREATE
      | CONNECT | TEMPORARY | ~TEMP | EXECUTE | SET | ALTER SYSTEM } [ ( <new> ,... ) ] } ,...`,
  privileged: `
    [ TABLE ] <readable> ,... | SEQUENCE <sequence> ,... | SCHEMA <schema> ,... | DATABASE <database> ,...
    | ALL { TABLES | SEQUENCES | FUNCTIONS | PROCEDURES | ROUTINES } IN SCHEMA <schema> ,...
    | FUNCTION function ,... | PROCEDURE procedure ,... | ROUTINE routine ,... | TYPE <user-type> ,...
    | DOMAIN <domain> ,...
    | FOREIGN { DATA WRAPPER <foreign-data-wrapper> ,... | SERVER <server> ,... } | LANGUAGE <language> ,...
    | LARGE OBJECT number ,... | PARAMETER <setting> ,... | TABLESPACE <tablespace> ,...`,
  object_class: `TABLES | SEQUENCES | FUNCTIONS | ROUTINES | TYPES | SCHEMAS | LARGE OBJECTS`,
};
