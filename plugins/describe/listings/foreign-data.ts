import { comment, foreignOptions, owner, plus, privileges } from '../engine/expressions.ts';
import type { Listing } from '../engine/listing.ts';
import { byName } from '../engine/matchers.ts';
import { RELATIONS, relationPattern } from '../relation/relation.ts';

const wrappers: Listing = {
  name: 'dew',
  suffixes: 'x+',
  summary: 'List foreign-data wrappers.',
  title: 'List of foreign-data wrappers',
  columns: {
    Name: 'w.fdwname',
    Owner: owner('w.fdwowner'),
    Handler: 'w.fdwhandler::regproc',
    Validator: 'w.fdwvalidator::regproc',
    'Access privileges': plus(privileges('w.fdwacl')),
    'FDW options': plus(foreignOptions('w.fdwoptions')),
    Description: plus(comment('w')),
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
    Owner: owner('s.srvowner'),
    'Foreign-data wrapper': 'w.fdwname',
    'Access privileges': plus(privileges('s.srvacl')),
    Type: plus('s.srvtype'),
    Version: plus('s.srvversion'),
    'FDW options': plus(foreignOptions('s.srvoptions')),
    Description: plus(comment('s')),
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
  columns: { Server: 'm.srvname', 'User name': 'm.usename', 'FDW options': plus(foreignOptions('m.umoptions')) },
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
    'FDW options': plus(foreignOptions('t.ftoptions')),
    Description: plus(comment('c')),
  },
  from: `${RELATIONS.from} join pg_foreign_table t on t.ftrelid = c.oid join pg_foreign_server s on s.oid = t.ftserver`,
  patterns: relationPattern('foreign-table'),
  orderBy: RELATIONS.orderBy,
};

export const foreignDataListings = [wrappers, servers, userMappings, tables];
