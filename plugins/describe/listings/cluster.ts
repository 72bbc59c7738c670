import { byName, privilegeList, roleName, since, sincePsql, verboseOnly, type Listing } from 'tusq/kit';
import { labelled } from '../sql.ts';
import { LOCALE_PROVIDERS } from './types.ts';

const MAY_CONNECT = `has_database_privilege(d.oid, 'connect')`;
const MAY_READ_STATISTICS = `pg_has_role('pg_read_all_stats', 'usage')`;

const sizeIf = (isAllowed: string): string =>
  `case when ${isAllowed} then pg_size_pretty(pg_database_size(d.oid)) else 'No Access' end`;

const databases: Listing = {
  name: 'l',
  aliases: ['list'],
  suffixes: 'x+',
  anySuffix: false,
  summary: 'List databases.',
  title: 'List of databases',
  columns: {
    Name: 'd.datname',
    Owner: roleName('d.datdba'),
    Encoding: 'pg_encoding_to_char(d.encoding)',
    'Locale Provider': since(15, labelled('d.datlocprovider', LOCALE_PROVIDERS), `'libc'`),
    Collate: 'd.datcollate',
    Ctype: 'd.datctype',
    Locale: since(17, 'd.datlocale', since(15, 'd.daticulocale', 'null')),
    'ICU Rules': since(16, 'd.daticurules', 'null'),
    'Access privileges': privilegeList('d.datacl'),
    Size: verboseOnly(sincePsql(19, sizeIf(`${MAY_CONNECT} or ${MAY_READ_STATISTICS}`), sizeIf(MAY_CONNECT))),
    Tablespace: verboseOnly('(select spcname from pg_tablespace where oid = d.dattablespace)'),
    Description: verboseOnly(`shobj_description(d.oid, 'pg_database')`),
  },
  from: 'pg_database d',
  patterns: { pattern: { complete: 'database', match: byName('d.datname') } },
  orderBy: '"Name"',
};

const tablespaces: Listing = {
  name: 'db',
  suffixes: 'x+',
  summary: 'List tablespaces.',
  title: 'List of tablespaces',
  columns: {
    Name: 't.spcname',
    Owner: roleName('t.spcowner'),
    Location: 'pg_tablespace_location(t.oid)',
    'Access privileges': verboseOnly(privilegeList('t.spcacl')),
    Options: verboseOnly('t.spcoptions'),
    Size: verboseOnly('pg_size_pretty(pg_tablespace_size(t.oid))'),
    Description: verboseOnly(`shobj_description(t.oid, 'pg_tablespace')`),
  },
  from: 'pg_tablespace t',
  patterns: { pattern: { complete: 'tablespace', match: byName('t.spcname') } },
  orderBy: '"Name"',
};

const parameters: Listing = {
  name: 'dconfig',
  suffixes: 'x+',
  summary: 'List the server settings that match, or those that differ from their defaults.',
  title: ({ pattern }) => `List of ${pattern === undefined ? 'non-default ' : ''}configuration parameters`,
  columns: {
    Parameter: 's.name',
    Value: 'current_setting(s.name)',
    Type: verboseOnly('s.vartype'),
    Context: verboseOnly('s.context'),
    'Access privileges': verboseOnly(
      since(15, `(select ${privilegeList('paracl')} from pg_parameter_acl where parname = lower(s.name))`, 'null'),
    ),
  },
  from: 'pg_settings s',
  where: ({ pattern }) =>
    pattern === undefined ? `s.source <> 'default' and (s.setting = s.boot_val) is not true` : undefined,
  patterns: { pattern: { complete: 'setting', match: byName('lower(s.name)', { maxParts: Infinity }) } },
  orderBy: '"Parameter"',
};

export const clusterListings = [databases, tablespaces, parameters];
