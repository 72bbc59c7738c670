import path from 'node:path';
import type { Shell } from 'tusq';
import { requireTransactions } from 'tusq/internal';
import { countOf } from 'tusq/kit';
import { openBytes } from './file/bytes.ts';
import { holdsRejects } from './file/reject-notes.ts';
import { readInputs, working, type OpenFile } from './inputs.ts';
import { findConflictKey, type ConflictKey } from './load/conflict-key.ts';
import { loadFile } from './load/load.ts';
import { PendingFiles } from './load/pending-files.ts';
import { Rejects } from './load/rejects.ts';
import { deleteOldRows, warnOfOldSnapshot } from './load/replace.ts';
import { advanceSequences } from './load/sequences.ts';
import { addCounts, noCounts } from './load/writer.ts';
import { plainName } from './names.ts';
import { createStatement, planNewTable } from './new-table.ts';
import { checkOptions, type Options } from './options.ts';
import type { Input } from './plan.ts';
import { inFile } from './problem.ts';
import { preview, reportFindings, summary } from './report.ts';
import { findTable, type Table } from './table.ts';

export interface Request {
  /** `-` is standard input. */
  readonly files: readonly string[];
  /** By default the table is named after the file. */
  readonly table: string | undefined;
  readonly options: Options;
}

/** All that is known of an import before anything is changed. */
interface Job {
  readonly table: Table;
  /** The statement that creates a new table. */
  readonly creation: string | undefined;
  readonly inputs: readonly Input[];
  /** The key for `--on-conflict`, which every file has the columns of. */
  readonly key: ConflictKey | undefined;
}

/** What to tell once the load is committed. */
interface Outcome {
  readonly report: readonly string[];
  /** Says that rows were rejected, and where they are. */
  readonly complaint?: string;
}

const labelOf = (file: string): string => (file === '-' ? 'standard input' : file);

function tableNamedAfter(file: string, { sql, fail }: Shell): string {
  const name = plainName(path.parse(file.replace(/\.gz$/i, '')).name);
  if (name === '') fail(`${labelOf(file)}: name the table to load it into`);
  return sql.quoteIdentifier(name);
}

async function prepare(shell: Shell, request: Request, files: readonly OpenFile[]): Promise<Job> {
  const { database, output } = shell;
  const { options } = request;
  const table = await findTable(database, request.table ?? tableNamedAfter(request.files[0]!, shell));
  // Mended rows are easily loaded with the command that rejected them.
  if (options.replace && table.columns && files.every(({ bytes }) => holdsRejects(bytes.head()))) {
    const message = `--replace would leave ${table.name} with only the rows that were rejected before`;
    shell.fail(message, { hint: 'Leave out --replace to add them to the rows that were loaded.' });
  }
  const surveyed = await readInputs(shell, files, table, options);
  const newTable = table.columns ? undefined : planNewTable(surveyed);
  const inputs = newTable?.inputs ?? surveyed;

  let key: ConflictKey | undefined;
  for (const { label, plan } of options.onConflict ? inputs : []) {
    const columns = plan.columns.map(({ name }) => name);
    key = await inFile(label, () => findConflictKey(database, table, options.conflictKey, columns));
  }
  reportFindings(shell, inputs);
  for (const warning of newTable?.warnings ?? []) output.warn(warning);
  return { table, inputs, key, creation: newTable && createStatement(shell, table.name, newTable.columns) };
}

async function dryRun(shell: Shell, { table, creation, inputs }: Job, options: Options): Promise<Outcome> {
  if (creation) shell.output.query.write(`${creation};\n`);
  for (const input of inputs) await working(shell, 'Trying', input, () => preview(shell, input, table, options));
  const wouldDelete = options.replace && !creation;
  return { report: wouldDelete ? [`The rows that ${table.name} has now would be deleted.`] : [] };
}

async function load(shell: Shell, job: Job, options: Options, rejectFiles: PendingFiles): Promise<Outcome> {
  const { database } = shell;
  const { table, creation, inputs, key } = job;
  const rejects = options.rejects === undefined ? undefined : new Rejects(shell, options, options.rejects, inputs);
  if (creation) await database.query(creation);
  const replaced = options.replace && !creation ? await deleteOldRows(database, table) : undefined;

  const counts = noCounts();
  const destination = { table, key, rejects };
  for (const input of inputs)
    addCounts(counts, await working(shell, 'Loading', input, () => loadFile(shell, input, destination, options)));
  const hasGoodRows = counts.added + counts.changed + counts.skipped > 0;
  if (replaced !== undefined && rejects?.count && !hasGoodRows) rejects.giveUp('every row is bad');
  if (replaced && !hasGoodRows)
    shell.output.warn(
      `there were no rows to load, so --replace deleted ${countOf(replaced, 'row')} and left ${table.name} empty`,
    );

  const complaint = rejects?.save(rejectFiles);
  const loadedColumns = new Set(inputs.flatMap(({ plan }) => plan.columns.map(({ name }) => name)));
  const movedSequences = await advanceSequences(shell, table, loadedColumns);
  return { report: [summary(table, counts, replaced, options), ...movedSequences], complaint };
}

async function loadAndCommit(shell: Shell, job: Job, options: Options): Promise<Outcome> {
  const rejectFiles = new PendingFiles(shell.system);
  const isUsersTransaction = shell.database.transaction !== 'idle';
  const run = async (): Promise<Outcome> => {
    if (options.replace && !job.creation && isUsersTransaction) await warnOfOldSnapshot(shell, job.table);
    return load(shell, job, options, rejectFiles);
  };
  let outcome: Outcome;
  try {
    outcome = await shell.database.atomically(run);
  } catch (error) {
    rejectFiles.discard();
    throw error;
  }
  rejectFiles.publish();
  return outcome;
}

/** Loads the files in one transaction. If rows were rejected, it returns a sentence that says so. */
export async function importFiles(shell: Shell, request: Request): Promise<string | undefined> {
  const { database, output, fail } = shell;
  const { options } = request;
  checkOptions(options, fail);
  await requireTransactions(database, 'import');
  const files: OpenFile[] = [];
  try {
    for (const name of request.files) {
      const label = labelOf(name);
      files.push({ label, bytes: await inFile(label, () => openBytes(name, shell)) });
    }
    // The lookups have a transaction of their own, so that the load takes its snapshot only after --replace has its lock.
    const job = await database.atomically(() => prepare(shell, request, files), { discard: true });
    const { report, complaint } = options.dryRun
      ? await database.atomically(() => dryRun(shell, job, options), { discard: true })
      : await loadAndCommit(shell, job, options);
    for (const line of report) output.info(line);
    return complaint;
  } finally {
    for (const { bytes } of files) bytes.close();
  }
}
