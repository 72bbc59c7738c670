import {
  asBoolean,
  byName,
  findObjects,
  roleName,
  since,
  verboseOnly,
  type CatalogSearch,
  type Listing,
  type ListingRequest,
} from 'tusq/kit';
import { publishedLine, section } from '../lines.ts';
import { labelled, publishedColumns } from '../sql.ts';
import { RELATIONS } from '../relation/relation.ts';

const PUBLICATIONS: CatalogSearch = {
  from: 'pg_publication p',
  patterns: { pattern: { complete: 'publication', match: byName('p.pubname') } },
  orderBy: 'p.pubname',
};

const PUBLICATION_PROPERTIES = {
  Owner: roleName('p.pubowner'),
  'All tables': 'p.puballtables',
  Inserts: 'p.pubinsert',
  Updates: 'p.pubupdate',
  Deletes: 'p.pubdelete',
  Truncates: 'p.pubtruncate',
  'Generated columns': since(18, labelled('p.pubgencols', { n: 'none', s: 'stored' })),
  'Via root': 'p.pubviaroot',
};

async function describePublications(request: ListingRequest): Promise<void> {
  const fields = { oid: 'p.oid', name: 'p.pubname', hasAllTables: asBoolean('p.puballtables') };
  const found = await findObjects(request, 'publication', PUBLICATIONS, fields);
  for (const { oid, name, hasAllTables } of found) {
    const clauses = 'from pg_publication p where oid = $1';
    const { columns, rows } = await request.selectTable(PUBLICATION_PROPERTIES, clauses, [oid]);
    const members = hasAllTables ? [] : await membersOf(oid, request);
    const footers = members.length > 0 ? members : undefined;
    await request.print({ title: `Publication ${name}`, columns, rows, footers });
  }
}

async function membersOf(publication: string, request: ListingRequest): Promise<string[]> {
  const tables = await tablesOf(publication, request);
  const schemas = await schemasOf(publication, request);
  return [...tables, ...schemas];
}

async function tablesOf(publication: string, request: ListingRequest): Promise<string[]> {
  const tables = await request.selectRows(
    {
      name: `concat(n.nspname, '.', c.relname)`,
      columns: since(15, publishedColumns('r')),
      filter: since(15, 'pg_get_expr(r.prqual, r.prrelid)'),
    },
    `from ${RELATIONS.from} join pg_publication_rel r on r.prrelid = c.oid
      where r.prpubid = $1 order by ${RELATIONS.orderBy}`,
    [publication],
  );
  return section('Tables:', tables.map(publishedLine));
}

async function schemasOf(publication: string, request: ListingRequest): Promise<string[]> {
  if (request.majorVersion < 15) return [];
  const schemas = await request.selectRows(
    { name: 'n.nspname' },
    'from pg_publication_namespace s join pg_namespace n on n.oid = s.pnnspid where s.pnpubid = $1 order by n.nspname',
    [publication],
  );
  const lines = schemas.map(({ name }) => `"${name}"`);
  return section('Tables from schemas:', lines);
}

const publications: Listing = {
  name: 'dRp',
  suffixes: 'x+',
  summary: 'List publications.',
  title: 'List of publications',
  columns: { Name: 'p.pubname', ...PUBLICATION_PROPERTIES },
  ...PUBLICATIONS,
  instead: { when: ({ verbose }) => verbose, run: describePublications },
};

const subscriptions: Listing = {
  name: 'dRs',
  suffixes: 'x+',
  summary: 'List subscriptions.',
  title: 'List of subscriptions',
  columns: {
    Name: 's.subname',
    Owner: roleName('s.subowner'),
    Enabled: 's.subenabled',
    Publication: 's.subpublications',
    Binary: verboseOnly('s.subbinary'),
    Streaming: verboseOnly(since(16, labelled('s.substream', { f: 'off', t: 'on', p: 'parallel' }), 's.substream')),
    'Two-phase commit': verboseOnly(since(15, 's.subtwophasestate')),
    'Disable on error': verboseOnly(since(15, 's.subdisableonerr')),
    Origin: verboseOnly(since(16, 's.suborigin')),
    'Password required': verboseOnly(since(16, 's.subpasswordrequired')),
    'Run as owner?': verboseOnly(since(16, 's.subrunasowner')),
    Failover: verboseOnly(since(17, 's.subfailover')),
    'Synchronous commit': verboseOnly('s.subsynccommit'),
    Conninfo: verboseOnly('s.subconninfo'),
    'Skip LSN': verboseOnly(since(15, 's.subskiplsn')),
  },
  from: 'pg_subscription s join pg_database d on d.oid = s.subdbid',
  where: 'd.datname = current_database()',
  patterns: { pattern: { complete: 'subscription', match: byName('s.subname') } },
  orderBy: '"Name"',
};

export const replicationListings = [publications, subscriptions];
