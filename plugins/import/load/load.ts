import type { Database, ServerError, Shell } from 'tusq';
import { countOf } from 'tusq/kit';
import type { Options } from '../options.ts';
import type { Input } from '../plan.ts';
import { quoted } from '../problem.ts';
import { quoteName, type Table } from '../table.ts';
import { convertedRows, rowsAt } from './batches.ts';
import type { ConflictKey } from './conflict-key.ts';
import { checkingAtOnce, findLateConstraints } from './constraints.ts';
import { copyData } from './copy-data.ts';
import { merger } from './merge.ts';
import type { Rejects } from './rejects.ts';
import { Sieve } from './sieve.ts';
import { appender, placeOf, problemOf, type Counts, type Writer } from './writer.ts';

const QUERY_CANCELED = '57014';
const CONSTRAINT_VIOLATIONS = '23';

/** Where the rows of a file go. */
export interface Destination {
  readonly table: Table;
  /** The key for `--on-conflict`. */
  readonly key: ConflictKey | undefined;
  readonly rejects: Rejects | undefined;
}

/** What became of the rows of a file. */
interface Loaded {
  readonly counts: Counts;
  /** The number of rows that the server took without an error. */
  readonly accepted: number;
}

async function openWriter(shell: Shell, { plan }: Input, destination: Destination, options: Options): Promise<Writer> {
  const { table, key, rejects } = destination;
  const columns = plan.columns.map(({ name }) => name);
  if (!key)
    return appender(
      shell.database,
      table.name,
      columns.map((name) => quoteName(shell, name)),
    );

  const updates = options.onConflict === 'update';
  for (const { name, isAlwaysIdentity } of table.columns!) {
    const isKept = updates && isAlwaysIdentity && columns.includes(name) && !key.columns.includes(name);
    if (isKept)
      shell.output.warn(`column ${quoted(name)} is generated always, so existing rows keep their values in it`);
  }
  return merger(shell, { table, columns, key, updates, isInBatches: rejects !== undefined });
}

async function loadAll(database: Database, input: Input, writer: Writer): Promise<Loaded> {
  let accepted = 0;
  try {
    const counts = await writer.write(copyData(input.source.rows(), input.plan, (count) => (accepted += count)));
    return { counts, accepted };
  } catch (error) {
    if (!database.isServerError(error) || error.sqlState === QUERY_CANCELED) throw error;
    const { rowNumber } = placeOf(error);
    if (rowNumber === undefined)
      throw error.sqlState.startsWith(CONSTRAINT_VIOLATIONS) ? problemOf(error, undefined) : error;
    // The server counts rows, and the file has titles, empty lines and line breaks in values.
    const [row] = (await rowsAt(input, [rowNumber - 1])).values();
    throw problemOf(error, row?.line);
  }
}

async function loadGoodRows(
  database: Database,
  input: Input,
  writer: Writer,
  table: Table,
  rejects: Rejects,
): Promise<Loaded> {
  const refused = new Map<number, ServerError>();
  const constraints = await findLateConstraints(database, table);
  const sieve = new Sieve({
    database,
    writer,
    ownKeys: constraints.ownKeys,
    reject(index, error) {
      rejects.tally(input, problemOf(error, undefined));
      refused.set(index, error);
    },
  });
  const rows = convertedRows(input, (row, problem) => {
    rejects.tally(input, problem);
    rejects.add(input, row, problem);
  });
  const counts = await checkingAtOnce(database, constraints, () => sieve.load(rows));
  for (const [index, row] of await rowsAt(input, refused.keys()))
    rejects.add(input, row, problemOf(refused.get(index)!, row.line));
  return { counts, accepted: sieve.rowsSent - refused.size };
}

/** Returns a warning for each kind of row that the server accepted, but whose values are not in the table. */
function describeLeftOut({ counts, accepted }: Loaded, table: Table, { onConflict }: Options): string[] {
  const { added, changed, skipped } = counts;
  const dropped = accepted - added - changed - skipped;
  const warnings: string[] = [];
  if (dropped > 0) warnings.push(`a trigger kept ${countOf(dropped, 'row')} out of table ${table.name}`);
  // Under --on-conflict=update, the skipped rows are those that the table has already.
  if (onConflict === 'skip' && skipped > 0) warnings.push(`left out ${countOf(skipped, 'row')} whose key was taken`);
  return warnings;
}

/** Loads one file. The caller makes it all or nothing. */
export async function loadFile(
  shell: Shell,
  input: Input,
  destination: Destination,
  options: Options,
): Promise<Counts> {
  const { database } = shell;
  const { table, rejects } = destination;
  const writer = await openWriter(shell, input, destination, options);
  const loaded = await (rejects
    ? loadGoodRows(database, input, writer, table, rejects)
    : loadAll(database, input, writer));
  await writer.close();
  for (const warning of describeLeftOut(loaded, table, options)) shell.output.warn(`${input.label}: ${warning}`);
  return loaded.counts;
}
