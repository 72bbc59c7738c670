import type { Rules } from '../notation.ts';

export const expressions: Rules = {
  expressions: `expression ,...`,
  expression: `condition [ { { AND | OR } condition } ... ]`,
  condition: `
    [ NOT ... ] { term [ comparison ] | ~{ ( expression , expression ) OVERLAPS ( expression , expression ) } }
    [ { test [ <operator> operand ] } ... ] [ IS [ NOT ] DISTINCT FROM term ]`,
  comparison: `
    [ NOT ] { { LIKE | ILIKE } { term [ ~ESCAPE term ] | quantified } | SIMILAR TO term [ ~ESCAPE term ]
      | BETWEEN [ ~SYMMETRIC | ~ASYMMETRIC ] arithmetic AND term | IN ( query | expressions ) }`,
  test: `
    IS [ NOT ] { NULL | TRUE | FALSE | UNKNOWN | DOCUMENT | [ ~normal_form ] NORMALIZED
      | @16 JSON [ VALUE | SCALAR | ARRAY | OBJECT ] [ unique_keys ] }
    | ~ISNULL | ~NOTNULL`,
  term: `
    operand [ { infix { operand | quantified } | COLLATE <collation> | AT TIME ZONE { <?time-zone> | ~operand }
      | @17 ~AT LOCAL } ... ]`,
  /** Where a keyword may follow an expression, the expression may hold none outside parentheses. */
  arithmetic: `operand [ { infix operand } ... ]`,
  infix: `<operator> | ~OPERATOR ( operator_name )`,
  quantified: `{ ANY | ALL | ~SOME } ( query | expression )`,
  operand: `[ <sign> ] primary [ ~{ :: type } ... ]`,
  primary: `
    <constant> | { <visible-column> | ~( query | expression ) } [ ~selector ... ] | <?compared-label>
    | <?counterpart> | <?relation-name> | function_call
    | ~{ <type> [ modifiers ] <string> | standard_type <string> | ( expression , expressions ) }
    | INTERVAL <string> [ ~interval_fields ] | NULL | TRUE | FALSE
    | CASE [ expression ] { WHEN expression THEN expression } ... [ ELSE expression ] END
    | EXISTS ( query ) | ARRAY { ( query ) | array } | ROW ( [ expressions ] ) | GROUPING ( expressions )`,
  array: `(( [ expressions | ~array ,... ] ))`,
  selector: `(( expression | [ expression ] : [ expression ] )) | . { <field> | * }`,

  order_by: `ORDER BY { { <?output-column> | expression } [ ASC | DESC | USING <operator> ] [ nulls_order ] } ,...`,
  nulls_order: `NULLS { FIRST | LAST }`,

  type: `{ <type> [ ~modifiers ] | ~standard_type | ~INTERVAL interval_fields } [ ~(( [ <integer> ] )) ... | ~ARRAY ]`,
  standard_type: `
    DOUBLE PRECISION | { CHARACTER | CHAR | BIT } [ VARYING ] [ ( <integer> ) ]
    | { TIMESTAMP | TIME } [ ( <integer> ) ] { WITH | WITHOUT } TIME ZONE`,
  interval_fields: `
    YEAR [ TO MONTH ] | MONTH | DAY [ TO { HOUR | MINUTE | SECOND } ] | HOUR [ TO { MINUTE | SECOND } ]
    | MINUTE [ TO SECOND ] | SECOND [ ( <integer> ) ]`,
  modifiers: `( <constant> ,... )`,
  boolean: `TRUE | FALSE | ON | OFF | ~<constant>`,
  number: `[ <sign> ] <integer>`,
};
