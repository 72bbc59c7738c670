import type { Topic } from './topic.ts';

export const transactions: readonly Topic[] = [
  {
    name: 'ABORT',
    summary: 'undo the open transaction, as ROLLBACK does',
    syntax: 'ABORT [ WORK | TRANSACTION ] [ AND [ NO ] CHAIN ]',
  },
  {
    name: 'BEGIN',
    summary: 'open a transaction',
    syntax: `
BEGIN [ WORK | TRANSACTION ] [ transaction_mode [, ...] ]

where transaction_mode is one of:

    ISOLATION LEVEL { SERIALIZABLE | REPEATABLE READ | READ COMMITTED | READ UNCOMMITTED }
    READ WRITE | READ ONLY
    [ NOT ] DEFERRABLE`,
  },
  {
    name: 'COMMIT',
    summary: 'end the open transaction and keep its changes',
    syntax: 'COMMIT [ WORK | TRANSACTION ] [ AND [ NO ] CHAIN ]',
  },
  {
    name: 'COMMIT PREPARED',
    summary: 'finish a two-phase transaction and keep its changes',
    page: 'commit-prepared',
    syntax: 'COMMIT PREPARED transaction_id',
  },
  {
    name: 'END',
    summary: 'end the open transaction, as COMMIT does',
    syntax: 'END [ WORK | TRANSACTION ] [ AND [ NO ] CHAIN ]',
  },
  {
    name: 'LOCK',
    summary: 'hold a table lock until the transaction ends',
    syntax: `
LOCK [ TABLE ] [ ONLY ] name [ * ] [, ...] [ IN lockmode MODE ] [ NOWAIT ]

where lockmode is one of:

    ACCESS SHARE | ROW SHARE | ROW EXCLUSIVE | SHARE UPDATE EXCLUSIVE
    | SHARE | SHARE ROW EXCLUSIVE | EXCLUSIVE | ACCESS EXCLUSIVE`,
  },
  {
    name: 'PREPARE TRANSACTION',
    summary: 'do the first phase of a two-phase commit',
    page: 'prepare-transaction',
    syntax: 'PREPARE TRANSACTION transaction_id',
  },
  {
    name: 'RELEASE SAVEPOINT',
    summary: 'forget a savepoint and keep the changes made since',
    page: 'release-savepoint',
    syntax: 'RELEASE [ SAVEPOINT ] savepoint_name',
  },
  {
    name: 'ROLLBACK',
    summary: 'undo the open transaction',
    syntax: 'ROLLBACK [ WORK | TRANSACTION ] [ AND [ NO ] CHAIN ]',
  },
  {
    name: 'ROLLBACK PREPARED',
    summary: 'undo a two-phase transaction',
    page: 'rollback-prepared',
    syntax: 'ROLLBACK PREPARED transaction_id',
  },
  {
    name: 'ROLLBACK TO SAVEPOINT',
    summary: 'undo the changes made since a savepoint',
    page: 'rollback-to',
    syntax: 'ROLLBACK [ WORK | TRANSACTION ] TO [ SAVEPOINT ] savepoint_name',
  },
  {
    name: 'SAVEPOINT',
    summary: 'mark a point that the transaction can return to',
    syntax: 'SAVEPOINT savepoint_name',
  },
  {
    name: 'SET CONSTRAINTS',
    summary: 'choose when this transaction checks deferrable constraints',
    page: 'set-constraints',
    syntax: 'SET CONSTRAINTS { ALL | name [, ...] } { DEFERRED | IMMEDIATE }',
  },
  {
    name: 'SET TRANSACTION',
    summary: "choose a transaction's isolation, access mode or snapshot",
    page: 'set-transaction',
    syntax: `
SET TRANSACTION transaction_mode [, ...]
SET TRANSACTION SNAPSHOT snapshot_id
SET SESSION CHARACTERISTICS AS TRANSACTION transaction_mode [, ...]

where transaction_mode is one of:

    ISOLATION LEVEL { SERIALIZABLE | REPEATABLE READ | READ COMMITTED | READ UNCOMMITTED }
    READ WRITE | READ ONLY
    [ NOT ] DEFERRABLE`,
  },
  {
    name: 'START TRANSACTION',
    summary: 'open a transaction, as BEGIN does',
    page: 'start-transaction',
    syntax: `
START TRANSACTION [ transaction_mode [, ...] ]

where transaction_mode is one of:

    ISOLATION LEVEL { SERIALIZABLE | REPEATABLE READ | READ COMMITTED | READ UNCOMMITTED }
    READ WRITE | READ ONLY
    [ NOT ] DEFERRABLE`,
  },
];
