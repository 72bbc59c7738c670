import { beforeAll, expect, test } from 'vitest';
import { useWorkspace } from '../../../support/workspace.ts';

const { sql, script, read, run } = useWorkspace();

const ORDERS = `CREATE TABLE sales."Orders" (
    id integer GENERATED ALWAYS AS IDENTITY NOT NULL,
    total numeric(8,2) DEFAULT 0
);

ALTER TABLE sales."Orders" ADD CONSTRAINT "Orders_pkey" PRIMARY KEY (id);

ALTER TABLE sales."Orders" OWNER TO postgres;
`;

beforeAll(() =>
  sql(`
    create schema sales;
    create table sales."Orders" (id int generated always as identity primary key, total numeric(8, 2) default 0);
    create view recent as select 1`),
);

test('finds the table on the search path, and leaves the path and the transaction as they were', async () => {
  const lines = 'begin; set search_path = sales;\n\\st "Orders";\n\\st absent\nshow search_path;';
  expect(await script(lines, '-qAt')).toBe(`${ORDERS}ERROR:  relation "absent" does not exist\nsales\n`);
});

test('works on a replication connection', async () => {
  expect(await script('\\st sales."Orders"', 'replication=database')).toBe(ORDERS);
});

test('+ numbers the lines, and \\o takes them', async () => {
  expect(await script('\\o out.sql\n\\st+ sales."Orders"')).toBe('');
  expect(read('out.sql')).toMatch(/^1 {7}CREATE TABLE .*\n2 {11}id /);
});

test('a temporary table can be made again in another session', async () => {
  const definition = await script('create temp table scratch (id serial primary key, n int);\n\\st scratch', '-q');
  expect(definition).toContain('CREATE TEMPORARY TABLE pg_temp.scratch');
  expect(await script(`${definition}\\st scratch`, '-q')).toBe(definition);
});

test('gives up on a locked table, and leaves the transaction usable', async () => {
  const holder = run(['-XqAt'], { stdin: 'pipe' });
  holder.stdin.write('begin; lock sales."Orders"; select 1;\n');
  await new Promise((resolve) => holder.stdout.once('data', resolve));
  const printed = await script('begin;\n\\st sales."Orders"\nshow lock_timeout;', '-qAt');
  holder.stdin.end();
  await holder;
  expect(printed).toBe('gave up after waiting 2s for a lock that another session holds\n0\n');
});

test('an index whose build failed is left out', async () => {
  await sql('create table twins as select 1 as n from generate_series(1, 2)');
  await expect(sql('create unique index concurrently broken on twins (n)')).rejects.toThrow('could not create');
  await sql(`comment on index broken is 'failed'`);
  expect(await script('\\st twins')).toMatch(/^CREATE TABLE [^;]*;\n\nALTER TABLE public.twins OWNER TO postgres;\n$/);
});

test('gives the security labels of a table, its columns and its sequences', async () => {
  // No label provider comes with the server, so the labels go straight into the catalog.
  await sql(`
    create table people (id serial, "Name" text);
    insert into pg_seclabel values
      ('people'::regclass, 'pg_class'::regclass, 2, 'anon', 'MASKED WITH VALUE ''x'''),
      ('people'::regclass, 'pg_class'::regclass, 0, 'Odd one', 'secret'),
      ('people_id_seq'::regclass, 'pg_class'::regclass, 0, 'anon', 'open')`);
  const labels = (await script('\\st people')).match(/^SECURITY .*/gm);
  expect(labels).toEqual([
    `SECURITY LABEL FOR "Odd one" ON TABLE public.people IS 'secret';`,
    `SECURITY LABEL FOR anon ON COLUMN public.people."Name" IS 'MASKED WITH VALUE ''x''';`,
    `SECURITY LABEL FOR anon ON SEQUENCE public.people_id_seq IS 'open';`,
  ]);
  // The server gets as far as looking for the provider, so it has parsed them.
  expect((await script(labels.join('\n'))).match(/provider ".*" is not loaded/g)).toHaveLength(3);
});

test.each([
  ['\\st', 'table name is required'],
  ['\\st recent', 'public.recent is not a table'],
  ['\\st 1', 'there is no table with OID 1'],
  ['\\st "open', 'invalid name syntax'],
])('%s is refused', async (line, message) => {
  expect(await script(line)).toContain(message);
});
