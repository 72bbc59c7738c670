import type { Plugin, ShellFlag } from 'tusq';
import { booleanVariable, listingCommand } from 'tusq/kit';
import { definitionCommands } from './definitions.ts';
import { accessMethodListings } from './listings/access-methods.ts';
import { clusterListings } from './listings/cluster.ts';
import { comments } from './listings/comments.ts';
import { databaseListings } from './listings/database.ts';
import { foreignDataListings } from './listings/foreign-data.ts';
import { privilegeListings } from './listings/privileges.ts';
import { relationListings } from './listings/relations.ts';
import { replicationListings } from './listings/replication.ts';
import { roleListings } from './listings/roles.ts';
import { routineListings } from './listings/routines.ts';
import { textSearchListings } from './listings/text-search.ts';
import { typeListings } from './listings/types.ts';
import showTable from './show-table/index.ts';
import { subcommands } from './subcommands.ts';

const listings = [
  ...relationListings,
  ...routineListings,
  ...typeListings,
  ...databaseListings,
  comments,
  ...roleListings,
  ...privilegeListings,
  ...accessMethodListings,
  ...textSearchListings,
  ...foreignDataListings,
  ...replicationListings,
  ...clusterListings,
];

const listDatabases: ShellFlag = {
  short: 'l',
  long: ['list'],
  group: 'What to run',
  summary: 'List the databases, then exit.',
  apply(_, { startUp }) {
    startUp.defaultDatabase = 'postgres';
    startUp.onlyCommand = '\\list';
  },
};

export default {
  title: 'Describing objects',
  commands: [...listings.map(listingCommand), ...definitionCommands],
  subcommands,
  flags: [listDatabases],
  variables: [
    booleanVariable('HIDE_TABLEAM', 'Leave access methods out of descriptions.'),
    booleanVariable('HIDE_TOAST_COMPRESSION', 'Leave compression methods out of descriptions.'),
  ],
} satisfies Plugin;

export const parts = { 'show-table': showTable };
