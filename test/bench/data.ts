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
