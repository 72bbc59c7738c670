import { flag } from '../engine/expressions.ts';
import { phrase, section } from '../engine/text.ts';
import { TABLE_KINDS, type Footer } from './relation.ts';

const CONSTRAINT = {
  name: 'conname',
  definition: 'pg_get_constraintdef(oid, true)',
  table: 'conrelid::regclass',
  isOwn: flag('conrelid = $1'),
};

/** The foreign keys that were declared with the table, or one that it is a partition of, at the given end. */
const declaredKeys = (end: 'conrelid' | 'confrelid'): string =>
  `from pg_constraint where contype = 'f' and conparentid = 0
    and ${end} = any(array(select relid::oid from pg_partition_ancestors($1::oid)) || $1::oid)`;

export const checks: Footer = {
  kinds: TABLE_KINDS,
  when: ({ hasChecks }) => hasChecks,
  async lines({ oid }, request) {
    const rest = `from pg_constraint where conrelid = $1 and contype = 'c' order by conname`;
    const rows = await request.rows(CONSTRAINT, rest, [oid]);
    return section(
      'Check constraints:',
      rows.map(({ name, definition }) => `"${name}" ${definition}`),
    );
  },
};

export const foreignKeys: Footer = {
  kinds: TABLE_KINDS,
  async lines({ oid }, request) {
    const rows = await request.rows(CONSTRAINT, `${declaredKeys('conrelid')} order by "isOwn" desc, conname`, [oid]);
    const lines = rows.map(({ name, definition, table, isOwn }) =>
      phrase(' ', !isOwn && `TABLE "${table}" CONSTRAINT`, `"${name}"`, definition),
    );
    return section('Foreign-key constraints:', lines);
  },
};

export const referencedBy: Footer = {
  kinds: TABLE_KINDS,
  async lines({ oid }, request) {
    const rows = await request.rows(CONSTRAINT, `${declaredKeys('confrelid')} order by conname`, [oid]);
    const lines = rows.map(({ name, definition, table }) => `TABLE "${table}" CONSTRAINT "${name}" ${definition}`);
    return section('Referenced by:', lines);
  },
};

export const notNulls: Footer = {
  kinds: TABLE_KINDS,
  when: (_, { verbose, majorVersion }) => verbose && majorVersion >= 18,
  async lines({ oid }, request) {
    const rows = await request.rows(
      {
        name: 'k.conname',
        column: 'a.attname',
        inheritance: `case when k.connoinherit then 'NO INHERIT'
          when k.coninhcount > 0 and k.conislocal then '(local, inherited)'
          when k.coninhcount > 0 then '(inherited)' end`,
        isValid: flag('k.convalidated'),
      },
      `from pg_constraint k join pg_attribute a on a.attrelid = k.conrelid and a.attnum = k.conkey[1]
        where k.conrelid = $1 and k.contype = 'n' order by a.attnum`,
      [oid],
    );
    const lines = rows.map(({ name, column, inheritance, isValid }) =>
      phrase(' ', `"${name}" NOT NULL "${column}"`, inheritance, !isValid && 'NOT VALID'),
    );
    return section('Not-null constraints:', lines);
  },
};
