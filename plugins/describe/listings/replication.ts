import { flag, labelled, owner, plus, publishedColumns, since } from '../engine/expressions.ts';
import type { Listing } from '../engine/listing.ts';
import { byName } from '../engine/matchers.ts';
import type { Request } from '../engine/request.ts';
import { findAll, type Source } from '../engine/source.ts';
import { publishedLine, section } from '../engine/text.ts';
import { RELATIONS } from '../relation/relation.ts';

const PUBLICATIONS: Source = {
  from: 'pg_publication p',
  patterns: { pattern: { complete: 'publication', match: byName('p.pubname') } },
  orderBy: 'p.pubname',
};

const PUBLICATION_PROPERTIES = {
  Owner: owner('p.pubowner'),
  'All tables': 'p.puballtables',
  Inserts: 'p.pubinsert',
  Updates: 'p.pubupdate',
  Deletes: 'p.pubdelete',
  Truncates: 'p.pubtruncate',
  'Generated columns': since(18, labelled('p.pubgencols', { n: 'none', s: 'stored' })),
  'Via root': 'p.pubviaroot',
};

async function describePublications(request: Request): Promise<void> {
  const fields = { oid: 'p.oid', name: 'p.pubname', hasAllTables: flag('p.puballtables') };
  for (const { oid, name, hasAllTables } of await findAll(request, 'publication', PUBLICATIONS, fields)) {
    const { columns, rows } = await request.table(PUBLICATION_PROPERTIES, 'from pg_publication p where oid = $1', [
      oid,
    ]);
    const members = hasAllTables ? [] : [...(await tablesOf(oid, request)), ...(await schemasOf(oid, request))];
    await request.print({ title: `Publication ${name}`, columns, rows, footers: members.length ? members : undefined });
  }
}

async function tablesOf(publication: string, request: Request): Promise<string[]> {
  const tables = await request.rows(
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

async function schemasOf(publication: string, request: Request): Promise<string[]> {
  if (request.majorVersion < 15) return [];
  const schemas = await request.rows(
    { name: 'n.nspname' },
    'from pg_publication_namespace s join pg_namespace n on n.oid = s.pnnspid where s.pnpubid = $1 order by n.nspname',
    [publication],
  );
  return section(
    'Tables from schemas:',
    schemas.map(({ name }) => `"${name}"`),
  );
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
    Owner: owner('s.subowner'),
    Enabled: 's.subenabled',
    Publication: 's.subpublications',
    Binary: plus('s.subbinary'),
    Streaming: plus(since(16, labelled('s.substream', { f: 'off', t: 'on', p: 'parallel' }), 's.substream')),
    'Two-phase commit': plus(since(15, 's.subtwophasestate')),
    'Disable on error': plus(since(15, 's.subdisableonerr')),
    Origin: plus(since(16, 's.suborigin')),
    'Password required': plus(since(16, 's.subpasswordrequired')),
    'Run as owner?': plus(since(16, 's.subrunasowner')),
    Failover: plus(since(17, 's.subfailover')),
    'Synchronous commit': plus('s.subsynccommit'),
    Conninfo: plus('s.subconninfo'),
    'Skip LSN': plus(since(15, 's.subskiplsn')),
  },
  from: 'pg_subscription s join pg_database d on d.oid = s.subdbid',
  where: 'd.datname = current_database()',
  patterns: { pattern: { complete: 'subscription', match: byName('s.subname') } },
  orderBy: '"Name"',
};

export const replicationListings = [publications, subscriptions];
