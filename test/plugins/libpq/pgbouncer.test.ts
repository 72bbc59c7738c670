import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasPgbouncer, startPgbouncer } from '../../support/pgbouncer.ts';
import { until } from '../../support/until.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { check } from './beside-psql.ts';

describe.skipIf(!hasPgbouncer)('through pgbouncer in transaction mode', () => {
  const workspace = useWorkspace();
  let pooler, target;

  beforeAll(async () => {
    const settings = { pool_mode: 'transaction', auth_type: 'scram-sha-256', admin_users: 'postgres' };
    pooler = await startPgbouncer(workspace, { postgres: 'secret' }, settings);
    target = `port=${pooler.port} password=secret`;
  });
  afterAll(() => pooler.stop());

  test('a script runs', () => {
    const input = String.raw`begin; create temp table t (a int) on commit drop;
      copy t from stdin;
7
\.
      select a * 6 from t; commit;
      \c
      \encoding LATIN1
      show client_encoding;`;
    return check(workspace, `psql -qAt "${target}"`, /^42\nLATIN1\nexit 0/, { input });
  });

  test.each([
    ['password=wrong', 'SASL authentication failed'],
    ['target_session_attrs=read-write', /^1\n/],
    ['target_session_attrs=standby', 'not in hot standby mode'],
    ['options=-cgeqo=off', 'unsupported startup parameter'],
  ])('%s', (more, expected) => check(workspace, `psql "${target} ${more}" -Atc 'select 1'`, expected));

  test('a table is described, and the session goes on after a failed description', () => {
    const input = '\\d pg_am\n\\d (\nselect 42;';
    return check(workspace, `psql -qAt "${target}"`, /amhandler[^]*invalid regular expression[^]*\n42\n/, { input });
  });

  test('its console answers', () =>
    check(workspace, `psql "${target} dbname=pgbouncer" -Atc 'show version'`, /^PgBouncer/));

  test('Ctrl-C cancels', async () => {
    const shell = workspace.run(['-X', target, '-c', 'select pg_sleep(600)']);
    const sleepers = "select from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()";
    await until(async () => (await workspace.sql(sleepers)).length);
    shell.kill('SIGINT');
    expect((await shell).stderr).toContain('canceling statement due to user request');
  });
});
