import { Readable } from 'node:stream';

export const rowsQuery = (count) => `
  select n as id, md5(n::text) as hash, 'row number ' || n as label, (n * 1.37)::numeric(12, 2) as amount,
    date '2000-01-01' + n % 9000 as day, n % 2 = 0 as flag
  from generate_series(1, ${count}) n`;

export const SCHEMA = `
  create table plain as ${rowsQuery(1_000_000)};
  create table worldly as
    select id, 'Привет, мир ' || id as russian, repeat('日本語のテキスト', 1 + id % 3) as japanese, 'Größe ' || amount || ' €' as german from plain;
  create unlogged table target (like plain);`;

const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('');

export const selects = (count) => lines(count, (n) => `select ${n};`);
export const sums = (count) => lines(count, (n) => `select ${n} + 1;`);

export const inserts = (count) =>
  `begin;\n${lines(count, (n) => `insert into target values (${n}, 'hash ${n}', 'row number ${n}', 1.37, '2000-01-01', true);`)}commit;\n`;

/** A dump of about `megabytes`, half in COPY form and half as INSERTs. */
export function dump(megabytes) {
  const label = 'some text '.repeat(100);
  const copyLines = lines(1000, (n) => `${n}\thash\t${label}\t1.37\t2000-01-01\tt`);
  const insertLines = lines(
    1000,
    (n) => `INSERT INTO target VALUES (${n}, 'hash', '${label}', 1.37, '2000-01-01', true);`,
  );
  return Readable.from(
    (function* () {
      yield '\\restrict key\nCOPY target FROM stdin;\n';
      for (let done = 0; done < megabytes / 2; done += 1) yield copyLines;
      yield '\\.\n';
      for (let done = 0; done < megabytes / 2; done += 1) yield insertLines;
      yield '\\unrestrict key\n';
    })(),
  );
}

/** A dump in pg_dump's layout, of tables of 50 rows with a sequence, keys, an index and a grant each. */
export function smallTables(count) {
  const each = (statement) =>
    lines(count, (n) => `--\n-- Name: t${n}; Schema: small; Owner: postgres\n--\n\n${statement(`small.t${n}`, n)}\n`);
  const rows = lines(50, (n) => `${n + 1}\trow number ${n}\t\\N`);
  return [
    "\\restrict key\nSET client_encoding = 'UTF8';\nSET standard_conforming_strings = on;\n",
    "SELECT pg_catalog.set_config('search_path', '', false);\nCREATE SCHEMA small;\n",
    each(
      (t) =>
        `CREATE TABLE ${t} (\n    id integer NOT NULL,\n    label text,\n    parent integer\n);\nALTER TABLE ${t} OWNER TO postgres;`,
    ),
    each((t) => `CREATE SEQUENCE ${t}_id_seq;\nALTER SEQUENCE ${t}_id_seq OWNED BY ${t}.id;`),
    each((t) => `COPY ${t} (id, label, parent) FROM stdin;\n${rows}\\.`),
    each((t) => `SELECT pg_catalog.setval('${t}_id_seq', 50, true);`),
    each((t) => `ALTER TABLE ONLY ${t}\n    ADD PRIMARY KEY (id);`),
    each((t) => `CREATE INDEX ON ${t} USING btree (label);`),
    each((t) => `ALTER TABLE ONLY ${t}\n    ADD FOREIGN KEY (parent) REFERENCES small.t0(id);`),
    each((t) => `GRANT SELECT ON TABLE ${t} TO PUBLIC;`),
    '\\unrestrict key\n',
  ].join('');
}

const BIG_TABLES = Array.from({ length: 8 }, (_, n) => `t${n}`);

/** The parts of a 200 MB dump in pg_dump's form, of 8 tables with 3 indexes each. `rows` is the COPY text of `plain`. */
export function bigTables(rows) {
  const data = rows.subarray(0, rows.indexOf('\n', 25_000_000) + 1);
  const each = (parts) => BIG_TABLES.flatMap(parts);
  return [
    "--\n-- PostgreSQL database dump\n--\nSET client_encoding = 'UTF8';\n",
    "SELECT pg_catalog.set_config('search_path', '', false);\nCREATE SCHEMA big;\n",
    ...each((name) => `CREATE TABLE big.${name} (LIKE public.plain);\n`),
    ...each((name) => [`COPY big.${name} (id, hash, label, amount, day, flag) FROM stdin;\n`, data, '\\.\n']),
    ...each((name) => `ALTER TABLE ONLY big.${name}\n    ADD CONSTRAINT ${name}_pkey PRIMARY KEY (id);\n`),
    ...each((name) =>
      ['hash', 'day'].map((key) => `CREATE INDEX ${name}_${key} ON big.${name} USING btree (${key});\n`),
    ),
    '--\n-- PostgreSQL database dump complete\n--\n',
  ];
}

/** Queries that show all that `bigTables` restores. */
export const BIG_TABLES_CONTENT = [
  ...BIG_TABLES.map((name) => `select md5(string_agg(t::text, ',' order by id)) from big.${name} t`),
  "select indexdef from pg_indexes where schemaname = 'big' order by 1",
];
