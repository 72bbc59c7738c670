// Runs a plan's stages. A task runs beside others only if the catalog clears it, and otherwise alone at its place.
import type { Activities, Database } from 'tusq';
import { clearTasks, type Clearances } from './evidence/clearance.ts';
import type { SerialStage, Task, TaskStage } from './plan.ts';
import type { Pool } from './pool.ts';
import { Schedule } from './schedule.ts';
import type { Tally } from './tally.ts';
import type { Observer, Worker } from './worker.ts';

const ROWS_ADDED = /^(COPY|INSERT)\b/;

export interface StageContext {
  readonly pool: Pool;
  readonly tally: Tally;
  readonly activities: Activities;
  readonly database: Pick<Database, 'serverVersion'>;
  readonly continueOnError: boolean;
}

export function runStage(stage: SerialStage | TaskStage, context: StageContext): Promise<void> {
  return stage.kind === 'serial' ? runSerial(stage, context) : new TaskRunner(stage, context).run();
}

async function runSerial({ passage, endsTransaction }: SerialStage, context: StageContext): Promise<void> {
  const { pool, tally, activities } = context;
  let doneBytes = 0;
  let isCommitted = false;
  const observer: Observer = {
    onSent: (bytes) => (doneBytes += bytes),
    // The COMMIT of a transaction that has failed has the tag ROLLBACK.
    onSuccess: (tag) => (isCommitted = tag === 'COMMIT'),
  };
  const activity = { label: 'Running statements', totalBytes: passage.end - passage.start, doneBytes: () => doneBytes };
  await activities.during(activity, () => pool.runOnLeader((leader) => leader.run(passage, observer)));
  if (endsTransaction) tally.noteTransactionEnd(isCommitted);
}

class TaskRunner {
  /** Each task's share of the progress bar, in bytes. */
  private readonly weights = new Map<Task, number>();
  private doneBytes = 0;

  constructor(
    private readonly stage: TaskStage,
    private readonly context: StageContext,
  ) {}

  async run(): Promise<void> {
    const { kind, tasks } = this.stage;
    const clearances = await this.clear(tasks);
    let totalBytes = 0;
    for (const task of tasks) {
      const weight = clearances.get(task)?.size ?? task.end - task.start;
      this.weights.set(task, weight);
      totalBytes += weight;
    }
    const label = kind === 'load' ? 'Loading tables' : 'Building indexes and constraints';
    const activity = { label, totalBytes, doneBytes: () => this.doneBytes };
    await this.context.activities.during(activity, () => this.runInOrder(tasks, clearances));
  }

  private async runInOrder(tasks: readonly Task[], clearances: Clearances): Promise<void> {
    let isCatalogUnchanged = true;
    for (const group of groupCleared(tasks, clearances)) {
      if (!clearances.has(group[0]!)) {
        await this.runAlone(group[0]!);
        // The task may have run the user's code, which can add a trigger or a partition to a later table.
        isCatalogUnchanged = false;
      } else if (isCatalogUnchanged) {
        await this.runTogether(group, clearances);
      } else {
        await this.runInOrder(group, await this.clear(group));
      }
    }
  }

  private async clear(tasks: readonly Task[]): Promise<Clearances> {
    const { pool, database, continueOnError } = this.context;
    // A single task gains from a clearance only if it has INSERTs, which can then be sent in batches.
    const canGain = tasks.length > 1 || tasks.some((task) => task.kind === 'load' && task.rows?.isInsert);
    if (this.stage.inTransaction || !canGain) return new Map();
    return pool.runOnLeader(async (leader) => {
      leader.offset = tasks[0]!.start;
      const catalog = { session: leader.connection, serverVersion: database.serverVersion };
      try {
        return await clearTasks(tasks, catalog, { continueOnError });
      } catch (error) {
        // A user who may not read the catalog can still restore serially.
        if (leader.isRefusal(error)) return new Map();
        throw error;
      }
    });
  }

  private async runTogether(group: readonly Task[], clearances: Clearances): Promise<void> {
    const cleared = group.filter((task) => clearances.has(task));
    const schedule = new Schedule(cleared, (task) => clearances.get(task)!);
    await this.context.pool.runAll(schedule, ({ work: task }, worker) =>
      this.observe(task, (observer) => worker.runInBatches(task, observer)),
    );
    const annotations = group.filter((task) => !clearances.has(task));
    for (const annotation of annotations) await this.runAlone(annotation);
  }

  private runAlone(task: Task): Promise<void> {
    const run = (leader: Worker): Promise<void> => this.observe(task, (observer) => leader.run(task, observer));
    return this.context.pool.runOnLeader(run);
  }

  /** Keeps the tally and the progress bar up to date while a task runs. */
  private async observe(task: Task, run: (observer: Observer) => Promise<void>): Promise<void> {
    const { tally } = this.context;
    const { inTransaction } = this.stage;
    const isLoad = task.kind === 'load';
    let outcome: 'succeeded' | 'uncommitted' | 'failed' = inTransaction ? 'uncommitted' : 'succeeded';
    tally.noteStart(task);
    await run({
      onSent: (bytes) => {
        if (isLoad) this.doneBytes += bytes;
      },
      onSuccess: (tag) => {
        if (!inTransaction && ROWS_ADDED.test(tag)) tally.noteRows(task);
      },
      onIgnoredError: () => (outcome = 'failed'),
    });
    if (!isLoad) this.doneBytes += this.weights.get(task)!;
    tally.noteEnd(task, outcome);
  }
}

/** Groups each run of cleared tasks, with the annotations among them. Any other task is a group of its own. */
function groupCleared(tasks: readonly Task[], clearances: Clearances): Task[][] {
  const groups: Task[][] = [];
  for (const task of tasks) {
    const lastGroup = groups.at(-1);
    const canJoin = clearances.has(task) || task.kind === 'annotation';
    if (canJoin && lastGroup && clearances.has(lastGroup[0]!)) lastGroup.push(task);
    else groups.push([task]);
  }
  return groups;
}
