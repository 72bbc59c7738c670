// What each task needs to itself. Tasks whose claims clash never run together, so they cannot deadlock on the server.
import type { ParallelStage, Task } from './plan.ts';
import type { Claims } from './schedule.ts';
import type { TableFacts } from './tables.ts';

/** Every task shares it, so one that has it to itself runs alone. */
const WHOLE_DATABASE = 'database';

type FactsByName = ReadonlyMap<string, TableFacts>;

export function claimsOf(task: Task, kind: ParallelStage['kind'], facts: FactsByName): Claims {
  const tables = task.tables.flatMap((name) => facts.get(name) ?? []);
  // A table that is missing will give an error, which should come in its turn.
  const isKnown = tables.length === task.tables.length;
  if (!isKnown) return { exclusive: [WHOLE_DATABASE], shared: [], size: 0 };
  const claims = kind === 'load' ? claimsToLoad(task, tables[0]!) : claimsToBuild(task, tables);
  // Long statements take most of the memory that is allowed.
  if (task.hasLongStatement) return { exclusive: [WHOLE_DATABASE], shared: [], size: claims.size };
  return { ...claims, shared: [...claims.shared, WHOLE_DATABASE] };
}

function claimsToLoad(task: Task, table: TableFacts): Claims {
  const size = task.end - task.start;
  // Whether disabling a table's triggers reaches its partitions depends on the server's version.
  const firesTriggers = task.role !== 'triggers-off' || table.family.length > 1;
  const mayTouchAnything = table.hasOtherCode || (firesTriggers && table.hasTriggers);
  if (mayTouchAnything) return { exclusive: [WHOLE_DATABASE], shared: [], size };
  return { exclusive: table.family, shared: firesTriggers ? table.referenced : [], size };
}

function claimsToBuild(task: Task, tables: readonly TableFacts[]): Claims {
  const members = tables.flatMap(({ family }) => family);
  const size = tables[0]!.bytes;
  // Several indexes of one table can be built at once.
  const canShare = task.role === 'index' && members.length === 1;
  return canShare ? { exclusive: [], shared: members, size } : { exclusive: members, shared: [], size };
}
