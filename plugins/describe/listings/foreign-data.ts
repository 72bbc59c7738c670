import { byName, privilegeList, roleName, verboseOnly, type Listing } from 'tusq/kit';
import { comment, foreignOptions } from '../sql.ts';
import { RELATIONS, relationPattern } from '../relation/relation.ts';

const wrappers: Listing = {
  name: 'dew',
  suffixes: 'x+',
  summary: 'List foreign-data wrappers.',
  title: 'List of foreign-data wrappers',
  columns: {
    Name: 'w.fdwname',
    Owner: roleName('w.fdwowner'),
    Handler: 'w.fdwhandler::regproc',
    Validator: 'w.fdwvalidator::regproc',
    'Access privileges': verboseOnly(privilegeList('w.fdwacl')),
    'FDW options': verboseOnly(foreignOptions('w.fdwoptions')),
    Description: verboseOnly(comment('w')),
  },
  from: 'pg_foreign_data_wrapper w',
  patterns: { pattern: { complete: 'foreign-data-wrapper', match: byName('w.fdwname') } },
  orderBy: '"Name"',
};

const servers: Listing = {
  name: 'des',
  suffixes: 'x+',
  summary: 'List foreign servers.',
  title: 'List of foreign servers',
  columns: {
    Name: 's.srvname',
    Owner: roleName('s.srvowner'),
    'Foreign-data wrapper': 'w.fdwname',
    'Access privileges': verboseOnly(privilegeList('s.srvacl')),
    Type: verboseOnly('s.srvtype'),
    Version: verboseOnly('s.srvversion'),
    'FDW options': verboseOnly(foreignOptions('s.srvoptions')),
    Description: verboseOnly(comment('s')),
  },
  from: 'pg_foreign_server s join pg_foreign_data_wrapper w on w.oid = s.srvfdw',
  patterns: { pattern: { complete: 'server', match: byName('s.srvname') } },
  orderBy: '"Name"',
};

const userMappings: Listing = {
  name: 'deu',
  suffixes: 'x+',
  summary: 'List user mappings, by server or user.',
  title: 'List of user mappings',
  columns: { Server: 'm.srvname', 'User name': 'm.usename', 'FDW options': verboseOnly(foreignOptions('m.umoptions')) },
  from: 'pg_user_mappings m',
  patterns: { pattern: { complete: 'role', match: byName(['m.srvname', 'm.usename']) } },
  orderBy: '"Server", "User name"',
};

const tables: Listing = {
  name: 'det',
  suffixes: 'x+',
  summary: 'List foreign tables with their servers.',
  title: 'List of foreign tables',
  columns: {
    Schema: 'n.nspname',
    Table: 'c.relname',
    Server: 's.srvname',
    'FDW options': verboseOnly(foreignOptions('t.ftoptions')),
    Description: verboseOnly(comment('c')),
  },
  from: `${RELATIONS.from} join pg_foreign_table t on t.ftrelid = c.oid join pg_foreign_server s on s.oid = t.ftserver`,
  patterns: relationPattern('foreign-table'),
  orderBy: RELATIONS.orderBy,
};

export const foreignDataListings = [wrappers, servers, userMappings, tables];
