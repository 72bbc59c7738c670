import type { Activities } from 'tusq';
import { claimsOf } from './claims.ts';
import type { ParallelStage, Passage, Task } from './plan.ts';
import type { Pool } from './pool.ts';
import { Schedule, type Job } from './schedule.ts';
import { readTableFacts } from './tables.ts';
import type { Tally } from './tally.ts';
import type { Worker } from './worker.ts';

export interface StageContext {
  readonly pool: Pool;
  readonly tally: Tally;
  readonly activities: Activities;
}

const LABELS = { load: 'Loading tables', build: 'Building indexes and constraints' };

export function runSerial(passage: Passage, { pool, activities }: StageContext): Promise<void> {
  let done = 0;
  const activity = { label: 'Running statements', totalBytes: passage.end - passage.start, doneBytes: () => done };
  const sent = (bytes: number): void => void (done += bytes);
  return activities.during(activity, () => pool.runAlone((worker) => worker.run(passage, { sent })));
}

export async function runParallel(stage: ParallelStage, { pool, tally, activities }: StageContext): Promise<void> {
  const { kind, tasks, afterwards } = stage;
  const names = new Set(tasks.flatMap(({ tables }) => tables));
  const facts = await pool.runAlone(async (worker) => {
    // The names are in the dump's encoding.
    await worker.adopt(tasks[0]!.settings);
    worker.offset = tasks[0]!.start;
    return readTableFacts(worker.connection, [...names]);
  });
  const schedule = new Schedule(tasks, (task) => claimsOf(task, kind, facts));

  let done = 0;
  const sent = (bytes: number): void => void (done += bytes);
  async function run({ work: task, size }: Job<Task>, worker: Worker): Promise<void> {
    tally.noteStarted(task);
    if (kind === 'load') {
      await worker.load(task, { sent, inserted: () => tally.noteRows(task) });
    } else {
      await worker.run(task);
      done += size;
    }
    tally.noteFinished(task);
  }
  const activity = { label: LABELS[kind], totalBytes: schedule.totalSize, doneBytes: () => done };
  await activities.during(activity, () => pool.runAll(schedule, run));
  for (const passage of afterwards) await pool.runAlone((worker) => worker.run(passage));
}
