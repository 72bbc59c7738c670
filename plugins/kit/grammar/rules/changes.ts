import type { Rules } from '../notation.ts';

/** The statements that change rows. */
export const changes: Rules = {
  INSERT: `
    [ with_queries ] INSERT INTO <@writable> [ AS <new:alias> ]
    { [ assigned_columns ] [ overriding ] { VALUES new_row ,... | query } | DEFAULT VALUES } [ on_conflict ] [ returning ]`,
  UPDATE: `[ with_queries ] UPDATE changed_table SET assignment ,... [ FROM sources ] [ changed_rows ] [ returning ]`,
  DELETE: `[ with_queries ] DELETE FROM changed_table [ USING sources ] [ changed_rows ] [ returning ]`,
  MERGE: `
    @15 [ with_queries ] MERGE INTO target_table [ [ AS ] <new:alias> ] USING source [ join ... ] ON { <?join-condition> | expression }
    merge_case ... [ @17 returning ]`,
  TRUNCATE: `TRUNCATE [ TABLE ] { [ ONLY ] <truncatable> | <truncatable> ~* } ,... [ { RESTART | CONTINUE } IDENTITY ] [ cascade ]`,

  data_statement: `query | insert | update | delete | merge`,
  target_table: `[ only ] <@writable> | <@writable> ~*`,
  changed_table: `target_table [ [ ~AS ] <new:alias> ]`,
  changed_rows: `WHERE { expression | ~CURRENT OF <cursor> }`,
  columns: `( <column> ,... )`,
  new_row: `( { expression | DEFAULT } ,... )`,
  overriding: `OVERRIDING { SYSTEM VALUE | USER VALUE }`,
  assigned_column: `<column> [ ~selector ... ]`,
  assigned_columns: `( assigned_column ,... )`,
  assignment: `assigned_column = { expression | DEFAULT } | assigned_columns = { [ ROW ] new_row | ( query ) }`,
  on_conflict: `
    ON CONFLICT [ ( index_element ,... ) [ where ] | ON CONSTRAINT <arbiter:constraint> ]
    DO { NOTHING | UPDATE SET assignment ,... [ where ] | @19 SELECT [ lock_strength ] [ where ] }`,
  returning: `RETURNING [ @18 ~WITH ( { { OLD | NEW } AS <new:alias> } ,... ) ] outputs`,
  merge_case: `
    WHEN { MATCHED | @17 NOT MATCHED BY SOURCE } [ AND expression ]
      THEN { UPDATE SET assignment ,... | DELETE | DO NOTHING }
    | WHEN NOT MATCHED [ @17 BY TARGET ] [ AND expression ]
      THEN { INSERT { [ assigned_columns ] [ overriding ] VALUES new_row | DEFAULT VALUES } | DO NOTHING }`,
};
