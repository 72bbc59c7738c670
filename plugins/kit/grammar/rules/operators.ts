import type { Rules } from '../notation.ts';

/** Operators, and the access methods that group them. */
export const operators: Rules = {
  'CREATE OPERATOR': `
    CREATE OPERATOR operator_name ( { { FUNCTION | ~PROCEDURE | RESTRICT | JOIN } = <function> | { LEFTARG | RIGHTARG } = type
      | operator_property } ,... )`,
  'ALTER OPERATOR': `
    ALTER OPERATOR operator
    { SET ( { { RESTRICT | JOIN } = { <function> | NONE } | @17 operator_property } ,... ) | owner_to | set_schema }`,
  'DROP OPERATOR': `DROP OPERATOR [ IF EXISTS ] operator ,... [ cascade ]`,
  operator_name: `[ ~{ <schema> . } ] <operator>`,
  operator: `operator_name ( { type | NONE } , type )`,
  operator_property: `HASHES | MERGES | { COMMUTATOR | NEGATOR } = <operator>`,

  'CREATE OPERATOR CLASS': `
    CREATE OPERATOR CLASS <operator-class> [ DEFAULT ] FOR TYPE type USING <index-method> [ FAMILY <operator-family> ]
    AS { family_member | STORAGE type } ,...`,
  'ALTER OPERATOR CLASS': `ALTER OPERATOR CLASS <operator-class> USING <index-method> relocation`,
  'DROP OPERATOR CLASS': `DROP OPERATOR CLASS [ IF EXISTS ] <operator-class> USING <index-method> [ cascade ]`,
  'CREATE OPERATOR FAMILY': `CREATE OPERATOR FAMILY <operator-family> USING <index-method>`,
  'ALTER OPERATOR FAMILY': `
    ALTER OPERATOR FAMILY <operator-family> USING <index-method>
    { ADD family_member ,... | DROP { { OPERATOR | FUNCTION } <integer> ( type [ , type ] ) } ,... | relocation }`,
  'DROP OPERATOR FAMILY': `DROP OPERATOR FAMILY [ IF EXISTS ] <operator-family> USING <index-method> [ cascade ]`,
  family_member: `
    OPERATOR <integer:strategy> { <operator> | operator } [ FOR { SEARCH | ORDER BY <operator-family> } ] [ @..17 ~RECHECK ]
    | FUNCTION <integer:support-number> [ ( type [ , type ] ) ] function`,

  'CREATE ACCESS METHOD': `CREATE ACCESS METHOD <access-method> TYPE { INDEX | TABLE } HANDLER <function>`,
  'DROP ACCESS METHOD': `DROP ACCESS METHOD [ IF EXISTS ] <access-method> ,... [ cascade ]`,
};
