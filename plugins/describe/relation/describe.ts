import type { Request } from '../engine/request.ts';
import { findAll } from '../engine/source.ts';
import { columnsOf } from './columns.ts';
import { checks, foreignKeys, notNulls, referencedBy } from './constraints.ts';
import { children, parents, partitionKey, partitionOf, typedTable } from './family.ts';
import { indexes, indexSummary } from './indexes.ts';
import { policies, publications, statistics } from './attachments.ts';
import { RELATION_FIELDS, RELATIONS, titleOf, type Footer, type Relation } from './relation.ts';
import { tableRules, triggers, viewDefinition, viewRules } from './rules.ts';
import { describeSequence } from './sequence.ts';
import { accessMethod, foreignServer, options, replicaIdentity, tablespace, toastOwner } from './storage.ts';

/** In the order in which they are printed. */
const FOOTERS: readonly Footer[] = [
  partitionOf,
  partitionKey,
  toastOwner,
  indexSummary,
  indexes,
  checks,
  foreignKeys,
  referencedBy,
  policies,
  statistics,
  tableRules,
  publications,
  notNulls,
  viewDefinition,
  viewRules,
  triggers,
  foreignServer,
  parents,
  children,
  typedTable,
  replicaIdentity,
  tablespace,
  accessMethod,
  options,
];

/** `\d PATTERN` */
export async function describeRelations(request: Request): Promise<void> {
  for (const relation of await findAll(request, 'relation', RELATIONS, RELATION_FIELDS))
    await (relation.kind === 'S' ? describeSequence : describeColumns)(relation, request);
}

async function describeColumns(relation: Relation, request: Request): Promise<void> {
  const table = await columnsOf(relation, request);
  const footers: string[][] = [];
  for (const { kinds, when, lines } of FOOTERS) {
    const applies = (kinds?.includes(relation.kind) ?? true) && (when?.(relation, request) ?? true);
    if (applies) footers.push(await lines(relation, request));
  }
  await request.print({ title: titleOf(relation), ...table, footers: footers.flat() }, { expanded: 'off' });
}
