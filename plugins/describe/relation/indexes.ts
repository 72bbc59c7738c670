import { flag, since } from '../engine/expressions.ts';
import type { Row } from '../engine/request.ts';
import { phrase, section } from '../engine/text.ts';
import { INDEX_KINDS, TABLE_KINDS, tablespaceOf, type Footer } from './relation.ts';

const INDEXES = `from pg_index i join pg_class c on c.oid = i.indexrelid
  left join pg_constraint k on k.conrelid = i.indrelid and k.conindid = i.indexrelid and k.contype = any('{p,u,x}')`;

const FLAGS = {
  isPrimary: flag('i.indisprimary'),
  isUnique: flag('i.indisunique'),
  isClustered: flag('i.indisclustered'),
  isInvalid: flag('not i.indisvalid'),
  isDeferrable: flag('k.condeferrable'),
  isDeferred: flag('k.condeferred'),
  isReplicaIdentity: flag('i.indisreplident'),
};

/** The line under an index's own columns. */
export const indexSummary: Footer = {
  kinds: INDEX_KINDS,
  async lines({ oid, schema, accessMethod }, request) {
    const fields = {
      ...FLAGS,
      nullsAreEqual: flag(since(15, 'i.indnullsnotdistinct')),
      table: '(select relname from pg_class where oid = i.indrelid)',
      predicate: 'pg_get_expr(i.indpred, i.indrelid, true)',
    };
    return (await request.rows(fields, `${INDEXES} where i.indexrelid = $1`, [oid])).map((index) =>
      phrase(
        ', ',
        index.isPrimary ? 'primary key' : index.isUnique && `unique${index.nullsAreEqual ? ' nulls not distinct' : ''}`,
        accessMethod,
        `for table "${schema}.${index.table}"`,
        index.predicate && `predicate (${index.predicate})`,
        index.isClustered && 'clustered',
        index.isInvalid && 'invalid',
        index.isDeferrable && 'deferrable',
        index.isDeferred && 'initially deferred',
        index.isReplicaIdentity && 'replica identity',
      ),
    );
  },
};

const LISTED = {
  ...FLAGS,
  name: 'c.relname',
  definition: 'pg_get_indexdef(i.indexrelid, 0, true)',
  constraint: 'pg_get_constraintdef(k.oid, true)',
  excludes: flag(since(18, `k.contype = 'x' or k.conperiod`, `k.contype = 'x'`)),
  tablespace: tablespaceOf('c'),
};

export const indexes: Footer = {
  kinds: TABLE_KINDS,
  when: ({ hasIndexes }) => hasIndexes,
  async lines({ oid }, request) {
    const rest = `${INDEXES} where i.indrelid = $1 order by i.indisprimary desc, c.relname`;
    return section('Indexes:', (await request.rows(LISTED, rest, [oid])).map(indexLine));
  },
};

function indexLine(index: Row<typeof LISTED>): string {
  const line = phrase(
    ' ',
    `"${index.name}"`,
    index.excludes ? index.constraint : shortDefinition(index),
    index.isClustered && 'CLUSTER',
    index.isInvalid && 'INVALID',
    index.isReplicaIdentity && 'REPLICA IDENTITY',
  );
  return phrase(', ', line, index.tablespace && `tablespace "${index.tablespace}"`);
}

function shortDefinition(index: Row<typeof LISTED>): string {
  return phrase(
    ' ',
    index.isPrimary ? 'PRIMARY KEY,' : index.isUnique && (index.constraint ? 'UNIQUE CONSTRAINT,' : 'UNIQUE,'),
    index.definition.replace(/^.*? USING /s, ''),
    index.isDeferrable && 'DEFERRABLE',
    index.isDeferred && 'INITIALLY DEFERRED',
  );
}
