import type { Rules } from '../notation.ts';
import { calls } from './calls.ts';
import { changes } from './changes.ts';
import { constraints } from './constraints.ts';
import { copy } from './copy.ts';
import { databases } from './databases.ts';
import { documents } from './documents.ts';
import { expressions } from './expressions.ts';
import { foreignData } from './foreign-data.ts';
import { indexes } from './indexes.ts';
import { maintenance } from './maintenance.ts';
import { objects } from './objects.ts';
import { operators } from './operators.ts';
import { privileges } from './privileges.ts';
import { queries } from './queries.ts';
import { replication } from './replication.ts';
import { roles } from './roles.ts';
import { routines } from './routines.ts';
import { sequences } from './sequences.ts';
import { sessions } from './sessions.ts';
import { settings } from './settings.ts';
import { tables } from './tables.ts';
import { textSearch } from './text-search.ts';
import { transactions } from './transactions.ts';
import { triggers } from './triggers.ts';
import { types } from './types.ts';
import { views } from './views.ts';

export const SUBJECTS: readonly Rules[] = [
  calls,
  changes,
  constraints,
  copy,
  databases,
  documents,
  expressions,
  foreignData,
  indexes,
  maintenance,
  objects,
  operators,
  privileges,
  queries,
  replication,
  roles,
  routines,
  sequences,
  sessions,
  settings,
  tables,
  textSearch,
  transactions,
  triggers,
  types,
  views,
];
