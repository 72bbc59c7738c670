import { asBoolean, typeName, type ListingRequest } from 'tusq/kit';
import { yesNo } from '../sql.ts';
import { publicationsOfSequence } from './publications.ts';
import { RELATIONS, titleOf, type Relation } from './relation.ts';

const PROPERTIES = {
  Type: typeName('seqtypid'),
  Start: 'seqstart',
  Minimum: 'seqmin',
  Maximum: 'seqmax',
  Increment: 'seqincrement',
  'Cycles?': yesNo('seqcycle'),
  Cache: 'seqcache',
};

export async function describeSequence(sequence: Relation, request: ListingRequest): Promise<void> {
  const [{ columns, rows }, owners, publications] = await Promise.all([
    request.selectTable(PROPERTIES, 'from pg_sequence where seqrelid = $1', [sequence.oid]),
    ownerLines(sequence, request),
    publicationsOfSequence(sequence.oid, request),
  ]);
  await request.print({ title: titleOf(sequence), columns, rows, footers: [...owners, ...publications] });
}

async function ownerLines(sequence: Relation, request: ListingRequest): Promise<string[]> {
  const owners = await request.selectRows(
    { column: `format('%I.%I.%I', n.nspname, c.relname, a.attname)`, isIdentity: asBoolean(`d.deptype = 'i'`) },
    `from ${RELATIONS.from}
      join pg_depend d on d.refclassid = c.tableoid and d.refobjid = c.oid
      join pg_attribute a on a.attrelid = c.oid and a.attnum = d.refobjsubid
      where d.classid = 'pg_catalog.pg_class'::regclass and d.objid = $1 and d.deptype = any('{a,i}')`,
    [sequence.oid],
  );
  return owners.map(
    ({ column, isIdentity }) => `${isIdentity ? 'Sequence for identity column' : 'Owned by'}: ${column}`,
  );
}
