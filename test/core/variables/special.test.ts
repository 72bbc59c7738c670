import { expect, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';

const { script, sql, database } = useWorkspace();

test('settings refuse bad values and fall back when unset', async () => {
  const output = await script(String.raw`
\set ECHO loud
\set QUIET 2
\set HISTSIZE 1.5
\set WATCH_INTERVAL -1
\set IGNOREEOF many
\set ON_ERROR_STOP
\unset VERBOSITY
\echo :ECHO :QUIET :HISTSIZE :WATCH_INTERVAL :IGNOREEOF :ON_ERROR_STOP :VERBOSITY`);
  expect(output).toBe(`unrecognized value "loud" for "ECHO"
Available values are: none, errors, queries, all.
unrecognized value "2" for "QUIET": Boolean expected
invalid value "1.5" for "HISTSIZE": integer expected
invalid value "-1" for variable "WATCH_INTERVAL": must be greater than 0.00
none off 500 2 10 on default
`);
});

test('the shell reports on the session and the last statement', async () => {
  const report = '\\echo :ERROR :SQLSTATE :ROW_COUNT :LAST_ERROR_SQLSTATE :LAST_ERROR_MESSAGE';
  const output = await script(
    `\\echo :DBNAME :USER :ENCODING :VERSION_NUM\nselect 1/0;\n${report}\nvalues (1), (2);\n${report}`,
    '-At',
  );
  expect(output).toBe(
    `${database} postgres UTF8 180003\nERROR:  division by zero\ntrue 22012 0 22012 division by zero\n1\n2\nfalse 00000 2 22012 division by zero\n`,
  );
});

test('AUTOCOMMIT off commits nothing by itself, and ON_ERROR_ROLLBACK keeps a transaction alive', async () => {
  await sql('create table t (a int)');
  const flags = '-v AUTOCOMMIT=off -v ON_ERROR_ROLLBACK=on';
  await script(
    'vacuum t; insert into t values (1); nope; savepoint s; insert into t values (2); rollback to s; commit; insert into t values (3);',
    flags,
  );
  expect(await sql('table t')).toEqual([{ a: 1 }]);
});

test('ECHO, ECHO_HIDDEN and SHOW_ALL_RESULTS', async () => {
  const output = await script(
    String.raw`\set ECHO queries
select 1 \; select 2;
\set SHOW_ALL_RESULTS off
\set ECHO errors
select 3 \; select 4;
select 1/0;
\set ECHO_HIDDEN noexec
\lo_list`,
    '-At',
  );
  expect(output).toMatch(
    /^select 1 ; select 2;\n1\n2\n4\nERROR: {2}division by zero\nSTATEMENT: {2}select 1\/0;\n\/\*+ QUERY \*+\/\n[^]*pg_largeobject_metadata[^]*\*\/\n\n$/,
  );
});

test('FETCH_COUNT prints the rows that came before an error', async () => {
  const output = await script('select 12 / (4 - n) as q from generate_series(1, 5) n;', '-v FETCH_COUNT=2');
  expect(output).toBe(' q \n---\n 4\n 6\nERROR:  division by zero\n');
});
