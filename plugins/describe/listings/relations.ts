import { comment, labelled, oneOf, owner, plus, USER_SCHEMA, when } from '../engine/expressions.ts';
import type { Listing } from '../engine/listing.ts';
import type { Request } from '../engine/request.ts';
import { describeRelations } from '../relation/describe.ts';
import { KIND_NAMES, RELATIONS, relationPattern } from '../relation/relation.ts';

/** The letters after `\d` that pick kinds of relation, and may be mixed. */
const GROUPS = [
  { letter: 't', plural: 'tables', kinds: 'rp', systemKinds: 't', complete: 'table' },
  { letter: 'i', plural: 'indexes', kinds: 'iI', complete: 'index' },
  { letter: 'v', plural: 'views', kinds: 'v', complete: 'view' },
  { letter: 'm', plural: 'materialized views', kinds: 'm', complete: 'matview' },
  { letter: 's', plural: 'sequences', kinds: 'S', complete: 'sequence' },
  { letter: 'E', plural: 'foreign tables', kinds: 'f', complete: 'foreign-table' },
];

function relationListing(lettersOf: (request: Request) => string): Omit<Listing, 'name' | 'summary' | 'suffixes'> {
  const groupsOf = (request: Request): typeof GROUPS =>
    GROUPS.filter(({ letter }) => lettersOf(request).includes(letter));
  const asksFor = (letters: string, request: Request): boolean =>
    groupsOf(request).some(({ letter }) => letters.includes(letter));
  const plural = (request: Request): string => {
    const [first, second] = groupsOf(request);
    return first && !second ? first.plural : 'relations';
  };
  return {
    title: (request) => `List of ${plural(request)}`,
    columns: {
      Schema: 'n.nspname',
      Name: 'c.relname',
      Type: labelled('c.relkind', KIND_NAMES),
      Owner: owner('c.relowner'),
      Table: when(
        (request) => asksFor('i', request),
        '(select t.relname from pg_index i join pg_class t on t.oid = i.indrelid where i.indexrelid = c.oid)',
      ),
      Persistence: plus(labelled('c.relpersistence', { p: 'permanent', t: 'temporary', u: 'unlogged' })),
      'Access method': when(
        (request) => asksFor('tmi', request) && !request.isOn('HIDE_TABLEAM'),
        plus('(select amname from pg_am where oid = c.relam)'),
      ),
      Size: plus('pg_size_pretty(pg_table_size(c.oid))'),
      Description: plus(comment('c')),
    },
    ...RELATIONS,
    where(request) {
      const kinds = groupsOf(request).map(({ kinds, systemKinds = '' }) =>
        request.includesSystem ? kinds + systemKinds : kinds,
      );
      return oneOf('c.relkind', kinds.join(''));
    },
    userObjects: `${USER_SCHEMA} and n.nspname !~ '^pg_toast'`,
    notFound: (request) =>
      `Did not find any ${plural(request)}${request.pattern === undefined ? '' : ` named "${request.pattern}"`}.`,
  };
}

const describe: Listing = {
  name: 'd',
  suffixes: 'Sx+',
  firstSuffixes: 'S+',
  summary: 'Describe the relations that match, or list tables, views and sequences.',
  ...relationListing(() => 'tvmsE'),
  instead: { when: ({ pattern }) => pattern !== undefined, run: describeRelations },
};

const byKind = GROUPS.map(({ letter, plural, complete }): Listing => ({
  name: `d${letter}`,
  suffixes: 'Sx+',
  summary: `List ${plural}.`,
  ...relationListing(({ letters }) => letters),
  patterns: relationPattern(complete),
}));

const wantsIndexes = ({ suffix }: Request): boolean => suffix.includes('i') || !suffix.includes('t');
const wantsTables = ({ suffix }: Request): boolean => suffix.includes('t') || !suffix.includes('i');
const wantsBoth = (request: Request): boolean => wantsIndexes(request) && wantsTables(request);
const wantsNested = ({ suffix, pattern }: Request): boolean => suffix.includes('n') || pattern !== undefined;

const treeSize = (counted: string): string =>
  `(select pg_size_pretty(sum(case when ${counted} then pg_table_size(relid) else 0 end)) from pg_partition_tree(c.oid))`;

const partitioned: Listing = {
  name: 'dP',
  suffixes: 'itnx+',
  firstSuffixes: 'itnx+',
  summary: 'List partitioned tables (t) and indexes (i), and with n the nested ones too.',
  title: (request) =>
    `List of partitioned ${wantsBoth(request) ? 'relations' : wantsTables(request) ? 'tables' : 'indexes'}`,
  columns: {
    Schema: 'n.nspname',
    Name: 'c.relname',
    Owner: owner('c.relowner'),
    Type: when(wantsBoth, labelled('c.relkind', KIND_NAMES)),
    'Parent name': when(wantsNested, 'link.inhparent::regclass'),
    Table: when(wantsIndexes, '(select indrelid::regclass from pg_index where indexrelid = c.oid)'),
    'Access method': plus('(select amname from pg_am where oid = c.relam)'),
    'Leaf partition size': when(({ suffix }) => suffix.includes('n'), plus(treeSize('isleaf and level = 1'))),
    'Total size': plus(treeSize('true')),
    Description: plus(comment('c')),
  },
  from: `${RELATIONS.from} left join pg_inherits link on link.inhrelid = c.oid`,
  where(request) {
    const kinds = oneOf('c.relkind', (wantsTables(request) ? 'p' : '') + (wantsIndexes(request) ? 'I' : ''));
    return wantsNested(request) ? kinds : `${kinds} and not c.relispartition`;
  },
  userObjects: USER_SCHEMA,
  patterns: relationPattern('partitioned'),
  orderBy: `n.nspname, c.relkind = 'I', link.inhparent nulls first, c.relname`,
};

export const relationListings = [describe, ...byKind, partitioned];
