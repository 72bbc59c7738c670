import { flag, labelled, plus } from '../engine/expressions.ts';
import { phrase } from '../engine/text.ts';
import { TABLE_KINDS, type Footer } from './relation.ts';

// What a relation is derived from, and what is derived from it.

const BOUND = 'pg_get_expr(c.relpartbound, c.oid)';

/** Items one under the other, the first of them after the label. */
const hanging = (label: string, items: readonly string[]): string[] =>
  items.map(
    (item, index) => `${index === 0 ? label : ' '.repeat(label.length)} ${item}${index < items.length - 1 ? ',' : ''}`,
  );

export const partitionOf: Footer = {
  when: ({ isPartition }) => isPartition,
  async lines({ oid }, request) {
    const rows = await request.rows(
      {
        parent: 'i.inhparent::regclass',
        bound: BOUND,
        isLeaving: flag('i.inhdetachpending'),
        constraint: plus('pg_get_partition_constraintdef(c.oid)'),
      },
      'from pg_class c join pg_inherits i on i.inhrelid = c.oid where c.oid = $1',
      [oid],
    );
    return rows.flatMap(({ parent, bound, isLeaving, constraint }) => {
      const line = `Partition of: ${parent} ${bound}${isLeaving ? ' DETACH PENDING' : ''}`;
      if (!request.verbose) return [line];
      return [line, constraint ? `Partition constraint: ${constraint}` : 'No partition constraint'];
    });
  },
};

export const partitionKey: Footer = {
  kinds: 'p',
  async lines({ oid }, request) {
    const rows = await request.rows({ key: 'pg_get_partkeydef($1::oid)' }, '', [oid]);
    return rows.map(({ key }) => `Partition key: ${key}`);
  },
};

export const parents: Footer = {
  kinds: TABLE_KINDS,
  when: ({ isPartition }) => !isPartition,
  async lines({ oid }, request) {
    const rest = 'from pg_inherits where inhrelid = $1 order by inhseqno';
    const rows = await request.rows({ name: 'inhparent::regclass' }, rest, [oid]);
    return hanging(
      'Inherits:',
      rows.map(({ name }) => name),
    );
  },
};

export const children: Footer = {
  kinds: `${TABLE_KINDS}I`,
  async lines({ oid, kind }, request) {
    const rows = await request.rows(
      {
        name: 'c.oid::regclass::text',
        bound: BOUND,
        remark: labelled('c.relkind', { p: 'PARTITIONED', I: 'PARTITIONED', f: 'FOREIGN' }),
        isLeaving: flag('i.inhdetachpending'),
      },
      `from pg_inherits i join pg_class c on c.oid = i.inhrelid where i.inhparent = $1
        order by ${BOUND} = 'DEFAULT', "name"`,
      [oid],
    );
    const isPartitioned = 'pI'.includes(kind);
    if (rows.length === 0) return isPartitioned ? ['Number of partitions: 0'] : [];
    if (!request.verbose)
      return [`Number of ${isPartitioned ? 'partitions' : 'child tables'}: ${rows.length} (Use \\d+ to list them.)`];
    const items = rows.map(({ name, bound, remark, isLeaving }) =>
      phrase(' ', phrase(', ', phrase(' ', name, bound), remark), isLeaving && '(DETACH PENDING)'),
    );
    return hanging(isPartitioned ? 'Partitions:' : 'Child tables:', items);
  },
};

export const typedTable: Footer = { lines: ({ ofType }) => (ofType ? [`Typed table of type: ${ofType}`] : []) };
