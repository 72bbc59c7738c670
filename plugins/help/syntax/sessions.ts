import type { Topic } from './topic.ts';

export const sessions: readonly Topic[] = [
  {
    name: 'CALL',
    summary: 'run a procedure',
    syntax: 'CALL name ( [ argument ] [, ...] )',
  },
  {
    name: 'CLOSE',
    summary: 'free a cursor',
    syntax: 'CLOSE { name | ALL }',
  },
  {
    name: 'DEALLOCATE',
    summary: 'forget a prepared statement',
    syntax: 'DEALLOCATE [ PREPARE ] { name | ALL }',
  },
  {
    name: 'DECLARE',
    summary: 'open a cursor over a query',
    syntax: `
DECLARE name [ BINARY ] [ ASENSITIVE | INSENSITIVE ] [ [ NO ] SCROLL ]
    CURSOR [ { WITH | WITHOUT } HOLD ] FOR query`,
  },
  {
    name: 'DISCARD',
    summary: 'clear what the session has accumulated',
    syntax: 'DISCARD { ALL | PLANS | SEQUENCES | TEMPORARY | TEMP }',
  },
  {
    name: 'DO',
    summary: 'run a block of procedural code once',
    syntax: 'DO [ LANGUAGE lang_name ] code',
  },
  {
    name: 'EXECUTE',
    summary: 'run a prepared statement',
    syntax: 'EXECUTE name [ ( parameter [, ...] ) ]',
  },
  {
    name: 'FETCH',
    summary: 'read rows from a cursor',
    syntax: `
FETCH [ direction ] [ FROM | IN ] cursor_name

where direction can be one of:

    NEXT
    PRIOR
    FIRST
    LAST
    ABSOLUTE count
    RELATIVE count
    count
    ALL
    FORWARD
    FORWARD count
    FORWARD ALL
    BACKWARD
    BACKWARD count
    BACKWARD ALL`,
  },
  {
    name: 'LISTEN',
    summary: 'receive the notifications on a channel',
    syntax: 'LISTEN channel',
  },
  {
    name: 'LOAD',
    summary: 'bring a shared library into the session',
    syntax: "LOAD 'filename'",
  },
  {
    name: 'MOVE',
    summary: 'step a cursor without reading rows',
    syntax: `
MOVE [ direction ] [ FROM | IN ] cursor_name

where direction can be one of:

    NEXT
    PRIOR
    FIRST
    LAST
    ABSOLUTE count
    RELATIVE count
    count
    ALL
    FORWARD
    FORWARD count
    FORWARD ALL
    BACKWARD
    BACKWARD count
    BACKWARD ALL`,
  },
  {
    name: 'NOTIFY',
    summary: 'send a notification on a channel',
    syntax: 'NOTIFY channel [ , payload ]',
  },
  {
    name: 'PREPARE',
    summary: 'parse a statement once, to run it many times',
    syntax: 'PREPARE name [ ( data_type [, ...] ) ] AS statement',
  },
  {
    name: 'RESET',
    summary: 'put a setting back to its default',
    syntax: `
RESET configuration_parameter
RESET ALL`,
  },
  {
    name: 'SET',
    summary: 'give a setting a value',
    syntax: `
SET [ SESSION | LOCAL ] configuration_parameter { TO | = } { value | 'value' | DEFAULT }
SET [ SESSION | LOCAL ] TIME ZONE { value | 'value' | LOCAL | DEFAULT }`,
  },
  {
    name: 'SET ROLE',
    summary: 'act as another role',
    page: 'set-role',
    syntax: `
SET [ SESSION | LOCAL ] ROLE role_name
SET [ SESSION | LOCAL ] ROLE NONE
RESET ROLE`,
  },
  {
    name: 'SET SESSION AUTHORIZATION',
    summary: 'act as though logged in as another role',
    page: 'set-session-authorization',
    syntax: `
SET [ SESSION | LOCAL ] SESSION AUTHORIZATION user_name
SET [ SESSION | LOCAL ] SESSION AUTHORIZATION DEFAULT
RESET SESSION AUTHORIZATION`,
  },
  {
    name: 'SHOW',
    summary: 'print a setting',
    syntax: `
SHOW name
SHOW ALL`,
  },
  {
    name: 'UNLISTEN',
    summary: 'stop receiving the notifications on a channel',
    syntax: 'UNLISTEN { channel | * }',
  },
];
