import type { Rules } from './notation.ts';

export const queries: Rules = {
  statement: `data_statement | CREATE created | ALTER altered | DROP dropped | annotation | grant | revoke | utility`,
  data_statement: `[ with ] { selection | insert | update | delete | merge }`,
  /** Where reading starts again after something that the rules do not know. */
  stray_clause: `
    data_statement | FROM sources [ where ] select_tail | join ... [ where ] select_tail | where select_tail
    | { GROUP BY | HAVING | RETURNING | ~AND | ~OR | ~ON } expressions select_tail | order_by | :: type
    | ( expressions )`,

  query: `[ with ] selection`,
  with: `
    WITH [ RECURSIVE ] { <new> [ ( <new> ,... ) ] AS [ [ NOT ] MATERIALIZED ] ( data_statement ) [ search ] } ,...`,
  search: `
    [ ~SEARCH { BREADTH | DEPTH } FIRST BY <new> ,... SET <new> ]
    [ ~CYCLE <new> ,... SET <new> [ TO <constant> DEFAULT <constant> ] USING <new> ]`,
  selection: `select [ { { UNION | INTERSECT | EXCEPT } [ ALL | ~DISTINCT ] select } ... ] [ order_by ] [ limit ... ]`,
  select: `
    SELECT [ ~ALL | DISTINCT [ ON ( expressions ) ] ] { outputs [ into ] [ FROM sources ] | ~FROM sources }
      [ where ] grouping
    | values | TABLE [ ~ONLY ] <readable> | ( query )`,
  select_tail: `grouping [ order_by ] [ limit ... ]`,
  outputs: `{ expression [ AS <word> | <new> ] } ,...`,
  into: `INTO [ TEMPORARY | ~TEMP | UNLOGGED ] [ TABLE ] <new>`,
  values: `VALUES ( { expression | DEFAULT } ,... ) ,...`,
  where: `WHERE { expression | ~CURRENT OF <cursor> }`,
  grouping: `
    [ GROUP BY [ ~ALL | ~DISTINCT ] { <output-column> | expression
      | { ROLLUP | CUBE | GROUPING SETS } ( expressions ) } ,... ]
    [ HAVING expression ] [ WINDOW { <new> AS ( window ) } ,... ]`,
  limit: `
    LIMIT { ALL | ~expression } | OFFSET ~expression [ ~ROW | ~ROWS ]
    | FETCH { FIRST | NEXT } [ ~expression ] { ROW | ROWS } { ONLY | WITH TIES }
    | FOR { UPDATE | NO KEY UPDATE | SHARE | KEY SHARE } [ OF <source> ,... ] [ NOWAIT | SKIP LOCKED ]`,

  sources: `{ source [ join ... ] } ,...`,
  source: `
    [ ~ONLY ] { <cte> | <readable> } [ * ] [ alias ]
      [ TABLESAMPLE { BERNOULLI | SYSTEM } modifiers [ REPEATABLE modifiers ] ]
    | [ LATERAL ] { ( query | ~sources ) | row_function [ WITH ORDINALITY ] } [ alias ]`,
  row_function: `<row-call> ( expressions ) | ~{ ROWS FROM } ( expressions )`,
  alias: `{ [ AS ] <new> | AS } [ ( { <new> [ type ] } ,... ) ]`,
  join: `
    join_type { <join> | source } { ON { <join-condition> | expression } | USING ( <shared-column> ,... ) [ AS <new> ] }
    | { CROSS JOIN | NATURAL join_type } source`,
  join_type: `JOIN | INNER JOIN | LEFT JOIN | RIGHT JOIN | FULL JOIN | ~{ LEFT | RIGHT | FULL } OUTER JOIN`,

  insert: `
    INSERT INTO <@writable> [ AS <new> ] [ columns ] [ overriding ] { DEFAULT VALUES | query }
    [ ON CONFLICT [ ( index_element ,... ) [ where ] | ON CONSTRAINT <constraint> ]
      DO { NOTHING | UPDATE SET assignments [ where ] } ] [ returning ]`,
  update: `UPDATE changed SET assignments [ FROM sources ] [ where ] [ returning ]`,
  delete: `DELETE FROM changed [ USING sources ] [ where ] [ returning ]`,
  merge: `MERGE INTO changed USING sources ON { <join-condition> | expression } merge_case ... [ returning ]`,
  merge_case: `
    WHEN { MATCHED | NOT MATCHED BY SOURCE } [ AND expression ] THEN { UPDATE SET assignments | DELETE | DO NOTHING }
    | WHEN NOT MATCHED [ BY TARGET ] [ AND expression ]
      THEN { INSERT [ columns ] [ overriding ] { values | DEFAULT VALUES } | DO NOTHING }`,
  changed: `[ ~ONLY ] <@writable> [ * ] [ [ ~AS ] <new> ]`,
  columns: `( <column> ,... )`,
  overriding: `OVERRIDING { SYSTEM | USER } VALUE`,
  assignments: `{ { <column> [ (( expression )) ] | columns } = { expression | DEFAULT } } ,...`,
  returning: `RETURNING [ ~WITH ( { { OLD | NEW } AS <new> } ,... ) ] outputs`,
};
