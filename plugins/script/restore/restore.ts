// `tusq run --jobs`. The dump is read once to check it and make a plan, whose stages then run on a pool of connections.
import type { Shell } from 'tusq';
import type { DumpFile } from './dump/file.ts';
import { openDump } from './dump/open.ts';
import { isParallel, planRestore, type Stage } from './plan.ts';
import { Pool } from './pool.ts';
import { reportStop } from './report.ts';
import { runParallel, runSerial } from './stages.ts';
import { Tally } from './tally.ts';

/** Each has buffers of its own, and together they must stay within the limit on memory. */
const MOST_JOBS = 32;

/** Gives the exit status. */
export async function restore(path: string, jobsText: string, shell: Shell): Promise<number> {
  const { activities, fail } = shell;
  const jobs = /^\d+$/.test(jobsText) ? Number(jobsText) : 0;
  if (jobs < 1 || jobs > MOST_JOBS) fail(`--jobs must be a number from 1 to ${MOST_JOBS}, not "${jobsText}"`);
  const file = await openDump(path, shell);
  try {
    const checking = { label: 'Checking', totalBytes: file.size, doneBytes: () => file.position };
    const stages = await activities.during(checking, () => planRestore(file));
    return await activities.during({ label: 'Restoring' }, () => runPlan(stages, file, jobs, shell));
  } finally {
    file.close();
  }
}

async function runPlan(stages: readonly Stage[], file: DumpFile, jobs: number, shell: Shell): Promise<number> {
  const { activities, database, output } = shell;
  const widest = stages.filter(isParallel).reduce((most, { tasks }) => Math.max(most, tasks.length), 1);
  const connections = Math.min(jobs, widest);
  const pool = new Pool(file, shell);
  const tally = new Tally(stages);
  const context = { pool, tally, activities };
  try {
    // All are opened first, so that a server with too few to spare is left as it was.
    await pool.open(connections);
    tally.hasBegun = true;
    for (const stage of stages) {
      if (stage.kind === 'serial') {
        await runSerial(stage.passage, context);
      } else if (stage.kind === 'connect') {
        pool.disconnect();
        await database.connect({ target: stage.target, reusePrevious: true });
        await pool.open(connections);
      } else {
        await runParallel(stage, context);
      }
    }
    output.info(tally.summary());
    return 0;
  } catch (error) {
    return reportStop(pool.stop ?? { error }, file, tally, shell);
  } finally {
    pool.close();
  }
}
