import type { Rules } from '../notation.ts';

/** The syntax for JSON and XML. */
export const documents: Rules = {
  json_call: `
    @16 ~JSON_OBJECT ( json_member ,... [ json_nulls ] [ unique_keys ] [ json_returning ] )
    | @16 JSON_ARRAY ( json_input ,... [ json_nulls ] [ json_returning ] | query )
    | @17 ~JSON ( json_input [ unique_keys ] ) | @17 JSON_SCALAR ( expression )
    | @17 JSON_SERIALIZE ( json_input [ json_returning ] )
    | @17 JSON_EXISTS ( json_search [ { TRUE | FALSE | UNKNOWN | ERROR } ON ERROR ] )
    | @17 JSON_VALUE ( json_search [ json_returning ] json_fallbacks )
    | @17 JSON_QUERY ( json_search [ json_returning ] json_wrapping json_fallbacks )`,
  json_aggregate: `
    @16 JSON_OBJECTAGG ( json_member [ json_nulls ] [ unique_keys ] [ json_returning ] )
    | @16 JSON_ARRAYAGG ( json_input [ order_by ] [ json_nulls ] [ json_returning ] )`,
  json_member: `primary { VALUE | : } json_input`,
  json_input: `term [ json_format ]`,
  json_format: `FORMAT JSON [ ENCODING UTF8 ]`,
  json_nulls: `{ NULL | ABSENT } ON NULL`,
  unique_keys: `{ WITH | WITHOUT } UNIQUE [ KEYS ]`,
  json_returning: `RETURNING type [ json_format ]`,
  json_search: `json_input , term [ json_passing ]`,
  json_passing: `PASSING { json_input AS <new:variable> } ,...`,
  json_wrapping: `
    [ { WITHOUT | WITH [ CONDITIONAL | UNCONDITIONAL ] } [ ARRAY ] WRAPPER ]
    [ { KEEP | OMIT } QUOTES [ ON SCALAR STRING ] ]`,
  json_fallbacks: `[ json_fallback ON EMPTY ] [ json_fallback ON ERROR ]`,
  json_fallback: `ERROR | NULL | EMPTY [ ARRAY | OBJECT ] | DEFAULT expression`,
  json_table: `
    JSON_TABLE ( json_input , <string:path> [ AS <new> ] [ json_passing ] json_columns
      [ { ERROR | EMPTY [ ARRAY ] } ON ERROR ] )`,
  json_columns: `COLUMNS ( json_column ,... )`,
  json_column: `
    <new:column> { FOR ORDINALITY | type [ json_format ] [ PATH <string:path> ] json_wrapping json_fallbacks
      | type EXISTS [ PATH <string:path> ] [ { TRUE | FALSE | UNKNOWN | ERROR } ON ERROR ] }
    | NESTED [ PATH ] <string:path> [ AS <new> ] json_columns`,

  xml_call: `
    XMLCONCAT ( expressions ) | XMLFOREST ( xml_fields ) | XMLEXISTS ( xml_search ) | XMLPI ( NAME <new> [ , expression ] )
    | XMLELEMENT ( NAME <new> [ , XMLATTRIBUTES ( xml_fields ) ] [ , expressions ] )
    | XMLPARSE ( { DOCUMENT | CONTENT } expression [ { PRESERVE | STRIP } WHITESPACE ] )
    | XMLROOT ( expression , VERSION { expression | NO VALUE } [ , STANDALONE { YES | NO [ VALUE ] } ] )
    | XMLSERIALIZE ( { DOCUMENT | CONTENT } expression AS <type> [ @16 [ NO ] INDENT ] )`,
  xml_fields: `{ expression [ AS <new> ] } ,...`,
  xml_search: `primary PASSING [ BY { REF | VALUE } ] primary [ BY { REF | VALUE } ]`,
  xml_table: `
    XMLTABLE ( [ XMLNAMESPACES ( { <string:uri> AS <new> | DEFAULT <string:uri> } ,... ) , ]
      xml_search COLUMNS xml_column ,... )`,
  xml_column: `<new:column> { FOR ORDINALITY | type [ PATH arithmetic ] [ DEFAULT arithmetic ] [ [ NOT ] NULL ] }`,
};
