import type { CompletionKind } from 'tusq';
import {
  byQualifiedName,
  findObjects,
  verboseOnly,
  type CatalogSearch,
  type Listing,
  type ListingRequest,
} from 'tusq/kit';
import { comment, withSchema } from '../sql.ts';

/** The four catalogs differ only in their names and in the prefix of their columns. Their rows are called `o`. */
function objectsIn(catalog: string, prefix: string, complete: CompletionKind): CatalogSearch {
  const match = byQualifiedName({ name: `o.${prefix}name`, visible: `${catalog}_is_visible(o.oid)` });
  return {
    from: withSchema(`${catalog} o`, `o.${prefix}namespace`),
    patterns: { pattern: { complete, match } },
    orderBy: `n.nspname, o.${prefix}name`,
  };
}

const fullName = (catalog: string, prefix: string, oid: string): string =>
  `(select concat(home.nspname, '.', other.${prefix}name)
    from ${catalog} other join pg_namespace home on home.oid = other.${prefix}namespace where other.oid = ${oid})`;

const CONFIGURATIONS = objectsIn('pg_ts_config', 'cfg', 'text-search-configuration');
const PARSERS = objectsIn('pg_ts_parser', 'prs', 'text-search-parser');

async function describeConfigurations(request: ListingRequest): Promise<void> {
  const found = await findObjects(request, 'text search configuration', CONFIGURATIONS, {
    oid: 'o.oid',
    name: `concat(n.nspname, '.', o.cfgname)`,
    parserOid: 'o.cfgparser',
    parser: fullName('pg_ts_parser', 'prs', 'o.cfgparser'),
  });
  for (const { oid, name, parserOid, parser } of found) {
    const { columns, rows } = await request.selectTable(
      { Token: 't.alias', Dictionaries: `string_agg(m.mapdict::regdictionary::text, ',' order by m.mapseqno)` },
      `from pg_ts_config_map m join ts_token_type($2::oid) t on t.tokid = m.maptokentype
        where m.mapcfg = $1 group by t.tokid, t.alias order by t.alias`,
      [oid, parserOid],
    );
    const title = `Text search configuration "${name}"\nParser: "${parser}"`;
    await request.print({ title, columns, rows, footers: [] });
  }
}

async function describeParsers(request: ListingRequest): Promise<void> {
  const fields = { oid: 'o.oid', name: `concat(n.nspname, '.', o.prsname)` };
  for (const { oid, name } of await findObjects(request, 'text search parser', PARSERS, fields)) {
    const selectingMethods = request.selectTable(
      { Method: 'm.method', Function: 'm.implementation', Description: comment('p') },
      `from pg_ts_parser o, lateral (values
          (1, 'Start parse', o.prsstart), (2, 'Get next token', o.prstoken), (3, 'End parse', o.prsend),
          (4, 'Get headline', o.prsheadline), (5, 'Get token types', o.prslextype)) as m (place, method, implementation)
        left join pg_proc p on p.oid = m.implementation
        where o.oid = $1 order by m.place`,
      [oid],
    );
    const selectingTokens = request.selectTable(
      { 'Token name': 'alias', Description: 'description' },
      'from ts_token_type($1::oid) order by alias',
      [oid],
    );
    const [{ columns, rows }, tokens] = await Promise.all([selectingMethods, selectingTokens]);
    await request.print({ title: `Text search parser "${name}"`, columns, rows, footers: [] });
    const title = `Token types for parser "${name}"`;
    await request.print({ title, columns: tokens.columns, rows: tokens.rows }, { footer: true });
  }
}

const configurations: Listing = {
  name: 'dF',
  suffixes: 'x+',
  firstSuffixes: 'x+',
  summary: 'List text search configurations.',
  title: 'List of text search configurations',
  columns: { Schema: 'n.nspname', Name: 'o.cfgname', Description: comment('o') },
  ...CONFIGURATIONS,
  instead: { when: ({ verbose }) => verbose, run: describeConfigurations },
};

const dictionaries: Listing = {
  name: 'dFd',
  suffixes: 'x+',
  summary: 'List text search dictionaries.',
  title: 'List of text search dictionaries',
  columns: {
    Schema: 'n.nspname',
    Name: 'o.dictname',
    Template: verboseOnly(fullName('pg_ts_template', 'tmpl', 'o.dicttemplate')),
    'Init options': verboseOnly('o.dictinitoption'),
    Description: comment('o'),
  },
  ...objectsIn('pg_ts_dict', 'dict', 'text-search-dictionary'),
};

const parsers: Listing = {
  name: 'dFp',
  suffixes: 'x+',
  summary: 'List text search parsers.',
  title: 'List of text search parsers',
  columns: { Schema: 'n.nspname', Name: 'o.prsname', Description: comment('o') },
  ...PARSERS,
  instead: { when: ({ verbose }) => verbose, run: describeParsers },
};

const templates: Listing = {
  name: 'dFt',
  suffixes: 'x+',
  summary: 'List text search templates.',
  title: 'List of text search templates',
  columns: {
    Schema: 'n.nspname',
    Name: 'o.tmplname',
    Init: verboseOnly('o.tmplinit'),
    Lexize: verboseOnly('o.tmpllexize'),
    Description: comment('o'),
  },
  ...objectsIn('pg_ts_template', 'tmpl', 'text-search-template'),
};

export const textSearchListings = [configurations, dictionaries, parsers, templates];
