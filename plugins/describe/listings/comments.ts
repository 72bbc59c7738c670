import { byQualifiedName, type Listing } from 'tusq/kit';
import { USER_SCHEMA, withSchema } from '../sql.ts';

/** A kind of object that can have a comment. In its SQL, the row of `catalog` is called `o`. */
interface ObjectKind {
  readonly kind: string;
  readonly catalog: string;
  readonly name: string;
  readonly join?: string;
  readonly namespace: string;
  readonly visible: string;
}

const onTable = (table: string): Pick<ObjectKind, 'join' | 'namespace' | 'visible'> => ({
  join: `join pg_class c on c.oid = o.${table}`,
  namespace: 'c.relnamespace',
  visible: 'pg_table_is_visible(c.oid)',
});

/** The objects whose comments no other listing shows. */
const KINDS: readonly ObjectKind[] = [
  { kind: 'table constraint', catalog: 'pg_constraint', name: 'conname', ...onTable('conrelid') },
  { kind: 'rule', catalog: 'pg_rewrite', name: 'rulename', ...onTable('ev_class') },
  { kind: 'trigger', catalog: 'pg_trigger', name: 'tgname', ...onTable('tgrelid') },
  {
    kind: 'domain constraint',
    catalog: 'pg_constraint',
    name: 'conname',
    join: 'join pg_type t on t.oid = o.contypid',
    namespace: 't.typnamespace',
    visible: 'pg_type_is_visible(t.oid)',
  },
  {
    kind: 'operator class',
    catalog: 'pg_opclass',
    name: 'opcname',
    namespace: 'o.opcnamespace',
    visible: 'pg_opclass_is_visible(o.oid)',
  },
  {
    kind: 'operator family',
    catalog: 'pg_opfamily',
    name: 'opfname',
    namespace: 'o.opfnamespace',
    visible: 'pg_opfamily_is_visible(o.oid)',
  },
];

const OBJECTS = KINDS.map(
  ({ kind, catalog, name, join = '', namespace, visible }) =>
    `select o.oid, o.tableoid, '${kind}', o.${name}, ${namespace}, ${visible} from ${catalog} o ${join}`,
).join('\n  union all ');

export const comments: Listing = {
  name: 'dd',
  suffixes: 'Sx',
  summary: 'List the comments on constraints, rules, triggers, operator classes and operator families.',
  title: 'Object descriptions',
  columns: { Schema: 'n.nspname', Name: 'o.name', Object: 'o.kind', Description: 'd.description' },
  from: `${withSchema(`(${OBJECTS}) as o (id, catalog, kind, name, namespace, visible)`, 'o.namespace')}
    join pg_description d on d.objoid = o.id and d.classoid = o.catalog and d.objsubid = 0`,
  where: `o.kind <> 'rule' or o.name <> '_RETURN'`,
  userObjects: USER_SCHEMA,
  patterns: { pattern: { match: byQualifiedName({ name: 'o.name', visible: 'o.visible' }) } },
  orderBy: '"Schema", "Name", "Object"',
};
