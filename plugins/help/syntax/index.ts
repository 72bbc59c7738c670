// The grammar follows the SQL reference of the PostgreSQL manual.
import { comments } from './comments.ts';
import { databases } from './databases.ts';
import { foreignData } from './foreign-data.ts';
import { maintenance } from './maintenance.ts';
import { operators } from './operators.ts';
import { privileges } from './privileges.ts';
import { queries } from './queries.ts';
import { replication } from './replication.ts';
import { roles } from './roles.ts';
import { routines } from './routines.ts';
import { sessions } from './sessions.ts';
import { tables } from './tables.ts';
import { textSearch } from './text-search.ts';
import { transactions } from './transactions.ts';
import { triggers } from './triggers.ts';
import { types } from './types.ts';
import { views } from './views.ts';
import type { Topic } from './topic.ts';

const AREAS = [
  comments,
  databases,
  foreignData,
  maintenance,
  operators,
  privileges,
  queries,
  replication,
  roles,
  routines,
  sessions,
  tables,
  textSearch,
  transactions,
  triggers,
  types,
  views,
];

/** By name, with an entry for each alias. */
export const topics: readonly Required<Omit<Topic, 'aliases'>>[] = AREAS.flat()
  .flatMap(({ name, aliases = [], summary, syntax, page = name.toLowerCase().replaceAll(' ', '') }) =>
    [name, ...aliases].map((name) => ({ name, summary, page, syntax: syntax.trim() })),
  )
  .sort((a, b) => (a.name < b.name ? -1 : 1));
