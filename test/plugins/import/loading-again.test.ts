import pg from 'pg';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { hasPgbouncer, startPgbouncer } from '../../support/pgbouncer.ts';
import { oldServerVersions, serverVersions, startServer } from '../../support/server.ts';
import { useWorkspace } from '../../support/workspace.ts';

/** Runs a script, and returns its output without the lines that describe each file. */
function scriptRunner({ script, write }) {
  return async (files, text) => {
    for (const [name, content] of Object.entries(files)) write(name, content);
    const printed = await script(text.replace(/^ +/gm, ''), '-At -P null=NULL');
    return printed.replace(/^(\S+: UTF-8, | {2}|(CREATE|INSERT|ALTER|GRANT|SET|BEGIN|COMMIT)\b).*\n/gm, '');
  };
}

const workspace = useWorkspace();
const printedBy = scriptRunner(workspace);

describe('--on-conflict', () => {
  test('updates only the columns that the file has, and uses up no ids', async () => {
    const printed = await printedBy(
      { 'u.csv': 'mail,age\na,30\nb,41\nc,50\n' },
      `create table users (id int generated always as identity primary key, mail text unique, age int, note text default 'new');
      insert into users (mail, age, note) values ('a', 30, 'old'), ('b', 40, 'old');
      \\import u.csv users --on-conflict=update
      \\import u.csv users --on-conflict=update --conflict-key=mail
      \\import u.csv users --on-conflict=skip --conflict-key=users_mail_key
      select * from users order by id;`,
    );
    expect(printed).toBe(
      'u.csv: the key\'s column "id" is not loaded from the file\nUse --conflict-key=mail.\n' +
        'Imported 3 rows into table users: 1 added, 1 changed, 1 skipped.\n' +
        'u.csv: left out 3 rows whose key was taken\n' +
        'Imported 3 rows into table users: 0 added, 0 changed, 3 skipped.\n' +
        '1|a|30|old\n2|b|41|old\n3|c|50|new\n',
    );
  });

  test('a key that is there twice is refused by update, and its first row is kept by skip', async () => {
    const printed = await printedBy(
      { 'd.csv': 'id,v\n1,a\n2,b\n1,c\n' },
      `create table doubles (id int primary key, v text);
      \\import d.csv doubles --on-conflict=update
      \\import d.csv doubles --on-conflict=skip
      table doubles;`,
    );
    expect(printed).toMatch(/^d.csv, line 4: an earlier row of the file has the same key\n.*\(id\)=\(1\)/);
    expect(printed).toMatch(/2 added, 0 changed, 1 skipped.\n1\|a\n2\|b\n$/);
  });

  test('a null key matches nothing, unless the key says so', async () => {
    const printed = await printedBy(
      { 'n.csv': 'k,v\n,1\n,2\n' },
      `create table apart (k int unique, v int);
      create table alike (k int unique nulls not distinct, v int);
      \\import n.csv n.csv --into apart --on-conflict=skip --conflict-key=k
      \\import n.csv n.csv --into alike --on-conflict=skip --conflict-key=k`,
    );
    expect(printed).toMatch(/apart: 4 added, 0 changed, 0 skipped.\n.*alike: 1 added, 0 changed, 3 skipped/s);
  });

  test('works on partitions, generated columns and types with no equality, and a later file wins', async () => {
    const printed = await printedBy(
      {
        'p.csv': 'id;doc;spot;twice\n1;{"a":1};(1,2);0\n11;[];(3,4);0\n',
        'q.csv': 'id;doc;spot\n1;{"a":1};(1,2)\n11;[];(3,5)\n',
      },
      `create table parts (id int primary key deferrable, doc json, spot point, twice int generated always as (id * 2) stored)
        partition by range (id);
      create table low partition of parts for values from (0) to (10);
      create table high partition of parts default;
      \\import p.csv q.csv --into parts --on-conflict=update
      select * from parts order by id;`,
    );
    expect(printed).toBe(
      'p.csv: left out column "twice", whose values the table generates\n' +
        'Imported 4 rows into table parts: 2 added, 1 changed, 1 skipped.\n1|{"a":1}|(1,2)|2\n11|[]|(3,5)|22\n',
    );
  });
});

describe('--replace', () => {
  test('a failure leaves the old rows', async () => {
    const printed = await printedBy(
      { 'good.csv': 'id\n2\n3\n', 'bad.csv': 'id\n4\n4\n' },
      `create table swapped (id int primary key); insert into swapped values (1), (2), (9);
      \\import good.csv swapped --replace
      \\import bad.csv swapped --replace
      table swapped;`,
    );
    expect(printed).toMatch(
      /^Imported 2 rows into table swapped, in place of 3 rows.\nbad.csv, line 3: duplicate.*\n2\n3\n$/s,
    );
  });

  test('loads nothing if a trigger keeps old rows from being deleted', async () => {
    const printed = await printedBy(
      { 'one.csv': 'id\n1\n' },
      `create table undeletable (id int); insert into undeletable values (9);
      create function keep_row() returns trigger language plpgsql as 'begin return null; end';
      create trigger keep before delete on undeletable for each row execute procedure keep_row();
      \\import one.csv undeletable --replace
      table undeletable;`,
    );
    expect(printed).toMatch(/^[^\n]*keeps some from being deleted\n[^\n]*\n9\n$/);
  });

  test('never reaches the rows of another table', async () => {
    const printed = await printedBy(
      { 'one.csv': 'id\n1\n' },
      `create table parent (id int primary key); insert into parent values (1);
      create table child (cascades int references parent on delete cascade, plain int references parent,
        later int references parent initially deferred);
      insert into child values (1, null, null);
      \\import one.csv parent --replace
      update child set cascades = null, plain = 1;
      \\import one.csv parent --replace
      update child set plain = null, later = 1;
      \\import one.csv parent --replace
      create table heir () inherits (parent);
      \\import one.csv parent --replace
      table child;`,
    );
    expect(printed.split('\n').filter((line) => /parent/.test(line) && !/^Key/.test(line))).toEqual([
      'replacing the rows of parent would delete or change rows of child, through its foreign key child_cascades_fkey',
      'the rows of parent cannot be replaced, since other rows refer to them',
      'Imported 1 row into table parent, in place of 1 row.',
      'replacing the rows of parent would delete those of the tables that inherit from it',
    ]);
    expect(printed).toMatch(/\nNULL\|NULL\|1\n$/);
  });

  test('under REPEATABLE READ, deletes the rows that were committed while it waited for its lock', async () => {
    await workspace.sql('create table awaited (id int)');
    const { PGHOST: host, PGPORT: port, PGUSER: user } = inject('server').env;
    const writer = new pg.Client({ host, port, user, database: workspace.database });
    await writer.connect();
    await writer.query('begin; insert into awaited values (9)');
    const printed = printedBy(
      { 'one.csv': 'id\n1\n' },
      `set default_transaction_isolation = 'repeatable read';
      \\import one.csv awaited --replace
      table awaited;`,
    );
    const waiting = "select from pg_locks where relation = 'awaited'::regclass and not granted";
    await expect.poll(async () => (await writer.query(waiting)).rowCount, { timeout: 30_000 }).toBe(1);
    await writer.query('commit');
    await writer.end();
    expect(await printed).toBe('Imported 1 row into table awaited, in place of 1 row.\n1\n');
  });

  test('warns in an open transaction whose snapshot can hide rows', async () => {
    const printed = await printedBy(
      { 'one.csv': 'id\n1\n' },
      `create table hidden (id int);
      begin isolation level repeatable read;
      \\import one.csv hidden --replace
      commit; begin;
      \\import one.csv hidden --replace
      commit;`,
    );
    expect(printed).toMatch(/^this transaction is REPEATABLE READ, so --replace keeps .*\nImported .*\nImported .*\n$/);
  });

  test('a reader that began earlier goes on seeing the old rows', async () => {
    await workspace.sql('create table read (id int); insert into read values (7)');
    const { PGHOST: host, PGPORT: port, PGUSER: user } = inject('server').env;
    const reader = new pg.Client({ host, port, user, database: workspace.database });
    await reader.connect();
    await reader.query('begin isolation level repeatable read; table read');
    expect(await printedBy({ 'one.csv': 'id\n1\n' }, '\\import one.csv read --replace')).toContain('in place of 1 row');
    expect((await reader.query('table read')).rows).toEqual([{ id: 7 }]);
    await reader.end();
  });
});

test('what the table does not take is told under -q too', async () => {
  await workspace.sql(`create table picky (id int primary key, twice int generated always as (id * 2) stored);
    create function drop_even() returns trigger language plpgsql as
      'begin return case when new.id % 2 = 1 then new end; end';
    create trigger drop_even before insert on picky for each row execute procedure drop_even()`);
  workspace.write('ids.csv', 'id\n1\n2\n3\n4\n');
  workspace.write('twice.csv', 'id,twice\n5,77\n');
  const dropped = 'ids.csv: a trigger kept 2 rows out of table picky\n';
  const expected = {
    'ids.csv picky': dropped,
    'ids.csv picky --on-conflict=update': dropped,
    'ids.csv picky --on-conflict=skip': `${dropped}ids.csv: left out 2 rows whose key was taken\n`,
    'ids.csv picky --rejects=picky.csv': `${dropped}2 rows were rejected, and written to picky.csv\n`,
    'twice.csv picky': 'twice.csv: left out column "twice", whose values the table generates\n',
    'twice.csv picky --replace --ignore=twice': '',
  };
  const steps = Object.keys(expected).map((words) => `\\import ${words}\n\\echo ===\n`);
  const printed = await workspace.script(steps.join(''), '-q');
  expect(printed.split('===\n').slice(0, -1)).toEqual(Object.values(expected));
});

test('Parquet’s strings prove no decimal mark, so they are asked about as CSV’s are', async () => {
  const printed = await printedBy(
    {},
    `select '1,250' as n \\g (format=parquet) spelled.parquet
    \\import spelled.parquet --type=n=numeric`,
  );
  expect(printed).toMatch(/"1,250" can be .*--decimal=comma/s);
});

test('a sequence moves past the loaded ids, never back, and a role that may not move it is told how', async () => {
  const role = `${workspace.database}_loader`;
  const printed = await printedBy(
    { 'ids.csv': 'a,b,c,d\n5,6,7,21\n', 'more.csv': 'a\n50\n' },
    `create sequence steps increment 10;
    create table ids (a serial, b int generated always as identity, c serial, d int default nextval('steps'));
    alter sequence ids_c_seq restart 100;
    \\import ids.csv ids
    insert into ids default values returning a, b, c;
    create role ${role}; grant all on ids to ${role}; grant usage on all sequences in schema public to ${role}; set role ${role};
    \\import more.csv ids`,
  );
  expect(printed.split('\n')).toEqual([
    `sequence steps was not moved past the loaded ids (it counts by 10); to move it: SELECT setval('steps', (SELECT max("d")::bigint FROM ids));`,
    'Imported 1 row into table ids.',
    'Moved sequence ids_a_seq past 5.',
    'Moved sequence ids_b_seq past 6.',
    '6|7|100',
    expect.stringMatching(/^sequence ids_a_seq was not moved .*permission denied.*SELECT setval\('ids_a_seq'/),
    'Imported 1 row into table ids.',
    '',
  ]);
});

describe.each([...oldServerVersions, ...serverVersions])('on server %i', (version) => {
  let server;
  beforeAll(async () => {
    server = await startServer({ version });
  });
  afterAll(() => server.stop());
  const printedThere = scriptRunner(useWorkspace(() => server.env));

  test('each way of loading works', async () => {
    const printed = await printedThere(
      { 'a.csv': 'id,v\n1,a\n2,b\n', 'b.csv': 'id,v\n2,c\n3,d\n4,long\n' },
      `\\import a.csv fresh --type v=char(2)
      create table t (id int generated always as identity primary key, v varchar(1));
      \\import a.csv t --replace
      \\import b.csv t --on-conflict=update --rejects=unfit.csv
      \\import a.csv t --on-conflict=skip
      select * from t order by id;`,
    );
    expect(printed).toBe(
      'Imported 2 rows into new table fresh.\n' +
        'Imported 2 rows into table t, in place of 0 rows.\nMoved sequence t_id_seq past 2.\n' +
        'Imported 2 rows into table t: 1 added, 1 changed, 0 skipped.\nMoved sequence t_id_seq past 3.\n' +
        '1 row was rejected, and written to unfit.csv\n' +
        'a.csv: left out 2 rows whose key was taken\n' +
        'Imported 2 rows into table t: 0 added, 0 changed, 2 skipped.\n1|a\n2|c\n3|d\n',
    );
  });
});

test.skipIf(!hasPgbouncer)('under statement pooling it refuses first, and the connection lives on', async () => {
  const pooler = await startPgbouncer(
    workspace,
    { postgres: 'secret' },
    { auth_type: 'trust', pool_mode: 'statement' },
  );
  workspace.write('one.csv', 'id\n1\n');
  const printed = await workspace
    .script('\\import one.csv pooled\nselect 42;', `-At -p ${pooler.port}`)
    .finally(pooler.stop);
  expect(printed).toMatch(/import .*transaction.*\n42\n$/s);
  expect(await workspace.sql(`select to_regclass('pooled') as made`)).toEqual([{ made: null }]);
});
