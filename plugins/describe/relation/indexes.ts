import { asBoolean, since, type FieldValues } from 'tusq/kit';
import { joinPresent, section } from '../lines.ts';
import { INDEX_KINDS, TABLE_KINDS, tablespaceOf, type Footer } from './relation.ts';

const INDEXES = `from pg_index i join pg_class c on c.oid = i.indexrelid
  left join pg_constraint k on k.conrelid = i.indrelid and k.conindid = i.indexrelid and k.contype = any('{p,u,x}')`;

const FLAGS = {
  isPrimary: asBoolean('i.indisprimary'),
  isUnique: asBoolean('i.indisunique'),
  isClustered: asBoolean('i.indisclustered'),
  isInvalid: asBoolean('not i.indisvalid'),
  isDeferrable: asBoolean('k.condeferrable'),
  isDeferred: asBoolean('k.condeferred'),
  isReplicaIdentity: asBoolean('i.indisreplident'),
};

function uniqueness(index: Record<'isPrimary' | 'isUnique' | 'nullsAreEqual', boolean>): string | undefined {
  if (index.isPrimary) return 'primary key';
  if (!index.isUnique) return undefined;
  return index.nullsAreEqual ? 'unique nulls not distinct' : 'unique';
}

/** The line under an index's own columns. */
export const indexSummary: Footer = {
  kinds: INDEX_KINDS,
  async lines({ oid, schema, accessMethod }, request) {
    const fields = {
      ...FLAGS,
      nullsAreEqual: asBoolean(since(15, 'i.indnullsnotdistinct')),
      table: '(select relname from pg_class where oid = i.indrelid)',
      predicate: 'pg_get_expr(i.indpred, i.indrelid, true)',
    };
    const rows = await request.selectRows(fields, `${INDEXES} where i.indexrelid = $1`, [oid]);
    return rows.map((index) =>
      joinPresent(
        ', ',
        uniqueness(index),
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

const INDEX_FIELDS = {
  ...FLAGS,
  name: 'c.relname',
  definition: 'pg_get_indexdef(i.indexrelid, 0, true)',
  constraint: 'pg_get_constraintdef(k.oid, true)',
  isExclusion: asBoolean(since(18, `k.contype = 'x' or k.conperiod`, `k.contype = 'x'`)),
  tablespace: tablespaceOf('c'),
};

export const indexes: Footer = {
  kinds: TABLE_KINDS,
  when: ({ hasIndexes }) => hasIndexes,
  async lines({ oid }, request) {
    const clauses = `${INDEXES} where i.indrelid = $1 order by i.indisprimary desc, c.relname`;
    const rows = await request.selectRows(INDEX_FIELDS, clauses, [oid]);
    return section('Indexes:', rows.map(indexLine));
  },
};

function indexLine(index: FieldValues<typeof INDEX_FIELDS>): string {
  const line = joinPresent(
    ' ',
    `"${index.name}"`,
    index.isExclusion ? index.constraint : shortDefinition(index),
    index.isClustered && 'CLUSTER',
    index.isInvalid && 'INVALID',
    index.isReplicaIdentity && 'REPLICA IDENTITY',
  );
  return joinPresent(', ', line, index.tablespace && `tablespace "${index.tablespace}"`);
}

function keyLabel(index: FieldValues<typeof INDEX_FIELDS>): string | undefined {
  if (index.isPrimary) return 'PRIMARY KEY,';
  if (!index.isUnique) return undefined;
  return index.constraint ? 'UNIQUE CONSTRAINT,' : 'UNIQUE,';
}

function shortDefinition(index: FieldValues<typeof INDEX_FIELDS>): string {
  return joinPresent(
    ' ',
    keyLabel(index),
    index.definition.replace(/^.*? USING /s, ''),
    index.isDeferrable && 'DEFERRABLE',
    index.isDeferred && 'INITIALLY DEFERRED',
  );
}
