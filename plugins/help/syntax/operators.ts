import type { Topic } from './topic.ts';

export const operators: readonly Topic[] = [
  {
    name: 'ALTER OPERATOR',
    summary: 'modify an operator',
    syntax: `
ALTER OPERATOR name ( { left_type | NONE } , right_type )
    OWNER TO { new_owner | CURRENT_ROLE | CURRENT_USER | SESSION_USER }

ALTER OPERATOR name ( { left_type | NONE } , right_type )
    SET SCHEMA new_schema

ALTER OPERATOR name ( { left_type | NONE } , right_type )
    SET ( {  RESTRICT = { res_proc | NONE }
           | JOIN = { join_proc | NONE }
           | COMMUTATOR = com_op
           | NEGATOR = neg_op
           | HASHES
           | MERGES
          } [, ... ] )`,
  },
  {
    name: 'ALTER OPERATOR CLASS',
    summary: 'modify an operator class for indexes',
    page: 'alteropclass',
    syntax: `
ALTER OPERATOR CLASS name USING index_method
    RENAME TO new_name

ALTER OPERATOR CLASS name USING index_method
    OWNER TO { new_owner | CURRENT_ROLE | CURRENT_USER | SESSION_USER }

ALTER OPERATOR CLASS name USING index_method
    SET SCHEMA new_schema`,
  },
  {
    name: 'ALTER OPERATOR FAMILY',
    summary: 'modify a family of operator classes',
    page: 'alteropfamily',
    syntax: `
ALTER OPERATOR FAMILY name USING index_method ADD
  {  OPERATOR strategy_number operator_name ( op_type, op_type )
              [ FOR SEARCH | FOR ORDER BY sort_family_name ]
   | FUNCTION support_number [ ( op_type [ , op_type ] ) ]
              function_name [ ( argument_type [, ...] ) ]
  } [, ... ]

ALTER OPERATOR FAMILY name USING index_method DROP
  {  OPERATOR strategy_number ( op_type [ , op_type ] )
   | FUNCTION support_number ( op_type [ , op_type ] )
  } [, ... ]

ALTER OPERATOR FAMILY name USING index_method
    RENAME TO new_name

ALTER OPERATOR FAMILY name USING index_method
    OWNER TO { new_owner | CURRENT_ROLE | CURRENT_USER | SESSION_USER }

ALTER OPERATOR FAMILY name USING index_method
    SET SCHEMA new_schema`,
  },
  {
    name: 'CREATE ACCESS METHOD',
    summary: 'make a table or index access method',
    page: 'create-access-method',
    syntax: `
CREATE ACCESS METHOD name
    TYPE access_method_type
    HANDLER handler_function`,
  },
  {
    name: 'CREATE OPERATOR',
    summary: 'make an operator',
    syntax: `
CREATE OPERATOR name (
    {FUNCTION|PROCEDURE} = function_name
    [, LEFTARG = left_type ] [, RIGHTARG = right_type ]
    [, COMMUTATOR = com_op ] [, NEGATOR = neg_op ]
    [, RESTRICT = res_proc ] [, JOIN = join_proc ]
    [, HASHES ] [, MERGES ]
)`,
  },
  {
    name: 'CREATE OPERATOR CLASS',
    summary: 'make an operator class for indexes',
    page: 'createopclass',
    syntax: `
CREATE OPERATOR CLASS name [ DEFAULT ] FOR TYPE data_type
  USING index_method [ FAMILY family_name ] AS
  {  OPERATOR strategy_number operator_name [ ( op_type, op_type ) ] [ FOR SEARCH | FOR ORDER BY sort_family_name ]
   | FUNCTION support_number [ ( op_type [ , op_type ] ) ] function_name ( argument_type [, ...] )
   | STORAGE storage_type
  } [, ... ]`,
  },
  {
    name: 'CREATE OPERATOR FAMILY',
    summary: 'make a family of operator classes',
    page: 'createopfamily',
    syntax: 'CREATE OPERATOR FAMILY name USING index_method',
  },
  {
    name: 'DROP ACCESS METHOD',
    summary: 'delete a table or index access method',
    page: 'drop-access-method',
    syntax: 'DROP ACCESS METHOD [ IF EXISTS ] name [ CASCADE | RESTRICT ]',
  },
  {
    name: 'DROP OPERATOR',
    summary: 'delete an operator',
    syntax: 'DROP OPERATOR [ IF EXISTS ] name ( { left_type | NONE } , right_type ) [, ...] [ CASCADE | RESTRICT ]',
  },
  {
    name: 'DROP OPERATOR CLASS',
    summary: 'delete an operator class for indexes',
    page: 'dropopclass',
    syntax: 'DROP OPERATOR CLASS [ IF EXISTS ] name USING index_method [ CASCADE | RESTRICT ]',
  },
  {
    name: 'DROP OPERATOR FAMILY',
    summary: 'delete a family of operator classes',
    page: 'dropopfamily',
    syntax: 'DROP OPERATOR FAMILY [ IF EXISTS ] name USING index_method [ CASCADE | RESTRICT ]',
  },
];
