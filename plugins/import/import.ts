import path from 'node:path';
import type { Shell } from 'tusq';
import { countOf } from 'tusq/kit';
import { openBytes, type Bytes } from './file/bytes.ts';
import { openTableFile } from './file/open.ts';
import { load } from './load.ts';
import { nameKey, plainName } from './names.ts';
import { checkOptions, type Options } from './options.ts';
import { Problem } from './problem.ts';
import { dryRun, findings, warnOfStrayValues } from './report.ts';
import { Survey } from './survey.ts';
import { findTable } from './table.ts';

export interface Request {
  /** `-` is standard input. */
  readonly file: string;
  readonly table?: string;
  readonly options: Options;
}

const labelOf = ({ file }: Request): string => (file === '-' ? 'standard input' : file);

function tableNamedAfter(file: string, { sql }: Shell): string {
  const name = plainName(path.parse(file.replace(/\.gz$/i, '')).name);
  if (name === '') throw new Problem('name the table to load it into');
  return sql.quoteIdentifier(name);
}

/** Gives the sentence that reports a load, to be printed once that is committed. */
async function run(shell: Shell, request: Request, bytes: Bytes): Promise<string | undefined> {
  const { database, output, activities } = shell;
  const { options } = request;
  const label = labelOf(request);
  const during = <Result>(doing: string, work: () => Promise<Result>): Promise<Result> =>
    activities.during({ label: `${doing} ${label}`, totalBytes: bytes.size, doneBytes: () => bytes.position }, work);

  const table = await findTable(database, request.table ?? tableNamedAfter(request.file, shell));
  const known = new Set(table.columns?.map(({ name }) => nameKey(name)));
  const target = { isNew: !table.columns, isKnown: (name: string) => known.has(nameKey(name)) };
  const source = await during('Checking', () => openTableFile(bytes, options, target));
  const plan = await during('Reading', () => new Survey(source, table, options).run());
  for (const line of findings(shell, label, source, plan)) output.info(line);
  if (source.warning) output.warn(source.warning);
  warnOfStrayValues(shell, plan);
  if (options.dryRun) {
    await during('Trying', () => dryRun(shell, source, table, plan));
    return undefined;
  }
  const count = await during('Loading', () => load(shell, source, table, plan));
  return `Imported ${countOf(count, 'row')} into ${table.columns ? '' : 'new '}table ${table.name}.`;
}

export async function importFile(shell: Shell, request: Request): Promise<void> {
  const { database, output, fail } = shell;
  checkOptions(request.options, fail);
  let bytes: Bytes | undefined;
  try {
    const opened = await openBytes(request.file, shell);
    bytes = opened;
    const outcome = await database.atomically(() => run(shell, request, opened), { discard: request.options.dryRun });
    if (outcome) output.info(outcome);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const place = error.line === undefined ? labelOf(request) : `${labelOf(request)}, line ${error.line}`;
    fail(`${place}: ${error.message}`, error);
  } finally {
    bytes?.close();
  }
}
