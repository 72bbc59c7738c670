import type { Rules } from './notation.ts';

export const expressions: Rules = {
  expressions: `expression ,...`,
  expression: `operand [ { infix operand } ... ]`,
  operand: `[ { NOT | <sign> } ... ] primary [ postfix ... ]`,
  primary: `
    <visible-column> | <constant> | <compared-label> | ~* | call | ~{ type <constant> [ ~interval_fields ] }
    | ( query | expressions ) | CASE [ expression ] { WHEN expression THEN expression } ... [ ELSE expression ] END
    | CAST ( expression AS type ) | EXISTS ( query ) | ARRAY { ( query ) | (( expressions )) } | ~(( expressions ))
    | { COALESCE | NULLIF | GREATEST | LEAST | ROW | GROUPING } ( expressions ) | EXTRACT ( time_unit FROM expression )
    | { ANY | ALL | ~SOME } ( query | expression ) | INTERVAL <constant> | NULL | TRUE | FALSE | ~DEFAULT
    | CURRENT_DATE | CURRENT_TIME | CURRENT_TIMESTAMP | LOCALTIME | LOCALTIMESTAMP
    | CURRENT_USER | CURRENT_ROLE | SESSION_USER | CURRENT_SCHEMA | CURRENT_CATALOG | ~USER`,
  infix: `
    <operator> | AND | OR | [ NOT ] { LIKE | ILIKE | BETWEEN [ ~SYMMETRIC ] | SIMILAR TO } | IS [ NOT ] DISTINCT FROM
    | ~ESCAPE | ~OVERLAPS | ~{ OPERATOR ( <any> ... ) }`,
  postfix: `
    :: type | IS [ NOT ] { NULL | TRUE | FALSE | UNKNOWN | JSON } | [ NOT ] IN ( query | expressions )
    | COLLATE <collation> | AT TIME ZONE { <time-zone> | ~primary } | ~{ AT LOCAL | ISNULL | NOTNULL }
    | (( [ expression ] [ : expression ] )) | . { <new> | * }`,

  call: `
    { <call> | ~LEFT | ~RIGHT } ( [ DISTINCT | ~ALL | ~VARIADIC ] arguments [ order_by ] )
    [ WITHIN GROUP ( order_by ) ] [ FILTER ( WHERE expression ) ] [ OVER { <new> | ( window ) } ]`,
  arguments: `
    [ ~{ BOTH | LEADING | TRAILING } ] expression [ { { , | ~{ FROM | FOR | IN | PLACING } } expression } ... ]`,
  window: `
    [ ~<new> ] [ PARTITION BY expressions ] [ order_by ] [ { ROWS | RANGE | GROUPS }
    { BETWEEN frame_edge AND frame_edge | frame_edge } [ EXCLUDE { CURRENT ROW | GROUP | TIES | NO OTHERS } ] ]`,
  frame_edge: `{ UNBOUNDED | ~expression } { PRECEDING | FOLLOWING } | CURRENT ROW`,
  order_by: `ORDER BY { { <output-column> | expression } [ direction ] } ,...`,
  direction: `[ ASC | DESC | ~USING <operator> ] [ NULLS { FIRST | LAST } ]`,
  time_unit: `
    CENTURY | DAY | DECADE | DOW | DOY | EPOCH | HOUR | ISODOW | ISOYEAR | MICROSECONDS | MILLENNIUM | MILLISECONDS
    | MINUTE | MONTH | QUARTER | SECOND | TIMEZONE | WEEK | YEAR`,

  type: `
    { <type> [ modifiers ] | ~DOUBLE PRECISION | ~{ INTERVAL ~interval_fields }
      | ~{ CHARACTER | BIT } [ VARYING ] [ modifiers ]
      | ~{ TIMESTAMP | TIME } [ modifiers ] { WITH | WITHOUT } TIME ZONE } [ (( <constant> )) ... ]`,
  interval_fields: `time_unit [ TO time_unit ]`,
  modifiers: `( <constant> ,... )`,
  boolean: `TRUE | FALSE | ON | OFF | ~<constant>`,
  number: `[ <sign> ] <constant>`,
};
