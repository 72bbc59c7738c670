import type { Topic } from './topic.ts';

export const triggers: readonly Topic[] = [
  {
    name: 'ALTER EVENT TRIGGER',
    summary: 'modify a trigger on database events',
    syntax: `
ALTER EVENT TRIGGER name DISABLE
ALTER EVENT TRIGGER name ENABLE [ REPLICA | ALWAYS ]
ALTER EVENT TRIGGER name OWNER TO { new_owner | CURRENT_ROLE | CURRENT_USER | SESSION_USER }
ALTER EVENT TRIGGER name RENAME TO new_name`,
  },
  {
    name: 'ALTER POLICY',
    summary: 'modify a policy that limits access to rows',
    syntax: `
ALTER POLICY name ON table_name RENAME TO new_name

ALTER POLICY name ON table_name
    [ TO { role_name | PUBLIC | CURRENT_ROLE | CURRENT_USER | SESSION_USER } [, ...] ]
    [ USING ( using_expression ) ]
    [ WITH CHECK ( check_expression ) ]`,
  },
  {
    name: 'ALTER RULE',
    summary: 'modify a rule that rewrites queries',
    syntax: 'ALTER RULE name ON table_name RENAME TO new_name',
  },
  {
    name: 'ALTER TRIGGER',
    summary: 'modify a trigger',
    syntax: `
ALTER TRIGGER name ON table_name RENAME TO new_name
ALTER TRIGGER name ON table_name [ NO ] DEPENDS ON EXTENSION extension_name`,
  },
  {
    name: 'CREATE EVENT TRIGGER',
    summary: 'make a trigger on database events',
    syntax: `
CREATE EVENT TRIGGER name
    ON event
    [ WHEN filter_variable IN (filter_value [, ... ]) [ AND ... ] ]
    EXECUTE { FUNCTION | PROCEDURE } function_name()`,
  },
  {
    name: 'CREATE POLICY',
    summary: 'make a policy that limits access to rows',
    syntax: `
CREATE POLICY name ON table_name
    [ AS { PERMISSIVE | RESTRICTIVE } ]
    [ FOR { ALL | SELECT | INSERT | UPDATE | DELETE } ]
    [ TO { role_name | PUBLIC | CURRENT_ROLE | CURRENT_USER | SESSION_USER } [, ...] ]
    [ USING ( using_expression ) ]
    [ WITH CHECK ( check_expression ) ]`,
  },
  {
    name: 'CREATE RULE',
    summary: 'make a rule that rewrites queries',
    syntax: `
CREATE [ OR REPLACE ] RULE name AS ON event
    TO table_name [ WHERE condition ]
    DO [ ALSO | INSTEAD ] { NOTHING | command | ( command ; command ... ) }

where event can be one of:

    SELECT | INSERT | UPDATE | DELETE`,
  },
  {
    name: 'CREATE TRIGGER',
    summary: 'make a trigger',
    syntax: `
CREATE [ OR REPLACE ] [ CONSTRAINT ] TRIGGER name { BEFORE | AFTER | INSTEAD OF } { event [ OR ... ] }
    ON table_name
    [ FROM referenced_table_name ]
    [ NOT DEFERRABLE | [ DEFERRABLE ] [ INITIALLY IMMEDIATE | INITIALLY DEFERRED ] ]
    [ REFERENCING { { OLD | NEW } TABLE [ AS ] transition_relation_name } [ ... ] ]
    [ FOR [ EACH ] { ROW | STATEMENT } ]
    [ WHEN ( condition ) ]
    EXECUTE { FUNCTION | PROCEDURE } function_name ( arguments )

where event can be one of:

    INSERT
    UPDATE [ OF column_name [, ... ] ]
    DELETE
    TRUNCATE`,
  },
  {
    name: 'DROP EVENT TRIGGER',
    summary: 'delete a trigger on database events',
    syntax: 'DROP EVENT TRIGGER [ IF EXISTS ] name [ CASCADE | RESTRICT ]',
  },
  {
    name: 'DROP POLICY',
    summary: 'delete a policy that limits access to rows',
    syntax: 'DROP POLICY [ IF EXISTS ] name ON table_name [ CASCADE | RESTRICT ]',
  },
  {
    name: 'DROP RULE',
    summary: 'delete a rule that rewrites queries',
    syntax: 'DROP RULE [ IF EXISTS ] name ON table_name [ CASCADE | RESTRICT ]',
  },
  {
    name: 'DROP TRIGGER',
    summary: 'delete a trigger',
    syntax: 'DROP TRIGGER [ IF EXISTS ] name ON table_name [ CASCADE | RESTRICT ]',
  },
];
