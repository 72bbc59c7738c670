import { flag, withSchema } from '../engine/expressions.ts';
import { byQualifiedName } from '../engine/matchers.ts';
import type { Request, Row } from '../engine/request.ts';
import type { Source } from '../engine/source.ts';

/** By `pg_class.relkind`. Sets of kinds are written as strings of these letters. */
export const KIND_NAMES: Readonly<Record<string, string>> = {
  r: 'table',
  p: 'partitioned table',
  f: 'foreign table',
  t: 'TOAST table',
  v: 'view',
  m: 'materialized view',
  i: 'index',
  I: 'partitioned index',
  S: 'sequence',
  c: 'composite type',
};

/** The kinds that may have indexes, constraints and the like. */
export const TABLE_KINDS = 'rpftm';
export const INDEX_KINDS = 'iI';

export const relationPattern = (complete: string): Source['patterns'] => ({
  pattern: { complete, match: byQualifiedName({ name: 'c.relname', visible: 'pg_table_is_visible(c.oid)' }) },
});

export const RELATIONS = {
  from: withSchema('pg_class c', 'c.relnamespace'),
  patterns: relationPattern('relation'),
  orderBy: 'n.nspname, c.relname',
} satisfies Source;

export const tablespaceOf = (row: string): string =>
  `(select spcname from pg_tablespace where oid = ${row}.reltablespace)`;

export const RELATION_FIELDS = {
  oid: 'c.oid',
  schema: 'n.nspname',
  name: 'c.relname',
  kind: 'c.relkind',
  isUnlogged: flag(`c.relpersistence = 'u'`),
  isPartition: flag('c.relispartition'),
  hasIndexes: flag('c.relhasindex'),
  hasChecks: flag('c.relchecks > 0'),
  hasRules: flag('c.relhasrules'),
  hasTriggers: flag('c.relhastriggers'),
  hasRowSecurity: flag('c.relrowsecurity'),
  forcesRowSecurity: flag('c.relforcerowsecurity'),
  replicaIdentity: 'c.relreplident',
  ofType: 'case when c.reloftype <> 0 then c.reloftype::regtype end',
  tablespace: tablespaceOf('c'),
  accessMethod: '(select amname from pg_am where oid = c.relam)',
  options: `array_to_string(c.reloptions || array(
    select 'toast.' || option from pg_class toast, unnest(toast.reloptions) option
    where toast.oid = c.reltoastrelid), ', ')`,
};

export type Relation = Row<typeof RELATION_FIELDS>;

export const titleOf = ({ kind, isUnlogged, schema, name }: Relation): string => {
  const noun = `${isUnlogged && kind !== 't' ? 'unlogged ' : ''}${KIND_NAMES[kind] ?? `?${kind}?`}`;
  return `${noun.charAt(0).toUpperCase()}${noun.slice(1)} "${schema}.${name}"`;
};

/** Something that is said under a relation's columns. */
export interface Footer {
  /** The kinds of relation that it is for. Defaults to all. */
  readonly kinds?: string;
  readonly when?: (relation: Relation, request: Request) => boolean;
  readonly lines: (relation: Relation, request: Request) => string[] | Promise<string[]>;
}
