import type { Shell } from 'tusq';
import { ColumnOptions } from './column-options.ts';
import { openTableFile } from './file/open.ts';
import { optionsForFile } from './file/reject-notes.ts';
import { nameKey } from './names.ts';
import { splitPair, type Options } from './options.ts';
import type { Input } from './plan.ts';
import { inFile } from './problem.ts';
import { refuseClashingRenames } from './renames.ts';
import { Survey } from './survey.ts';
import { findMoneyMark, findType, type ColumnType, type Table } from './table.ts';

export type OpenFile = Pick<Input, 'label' | 'bytes'>;

/** Runs a step on one file, with a progress line, and with the file's name in front of any `Problem`. */
export function working<Result>(
  { activities }: Shell,
  doing: string,
  { label, bytes }: OpenFile,
  work: () => Promise<Result>,
): Promise<Result> {
  const activity = { label: `${doing} ${label}`, totalBytes: bytes.size, doneBytes: () => bytes.position };
  return inFile(label, () => activities.during(activity, work));
}

/** Reads each file through, to learn how it is written and what its columns hold. */
export async function readInputs(
  shell: Shell,
  files: readonly OpenFile[],
  table: Table,
  given: Options,
): Promise<Input[]> {
  const { database } = shell;
  const types = new Map<string, ColumnType>();
  for (const [column, type] of given.type.map(splitPair)) types.set(column, await findType(database, type));
  const hasMoney = [...(table.columns ?? types.values())].some(({ baseType }) => /^_?money$/.test(baseType));
  const moneyMark = hasMoney ? await findMoneyMark(database) : undefined;

  const columnOptions = new ColumnOptions(given, types);
  const known = new Set(table.columns?.map(({ name }) => nameKey(name)));
  const isKnown = (heading: string): boolean => known.has(nameKey(columnOptions.peekNewHeading(heading) ?? heading));
  const target = { isNew: !table.columns, isKnown };

  const inputs: Input[] = [];
  for (const file of files) {
    const options = optionsForFile(file.bytes.head(), given);
    const source = await working(shell, 'Checking', file, () => openTableFile(file.bytes, options, target));
    const survey = new Survey(source, { table, options, columnOptions, moneyMark });
    const plan = await working(shell, 'Reading', file, () => survey.run());
    await inFile(file.label, () => refuseClashingRenames(source.headings, plan, columnOptions, options));
    inputs.push({ ...file, source, plan });
  }
  await inFile(files.map(({ label }) => label).join(', '), () => columnOptions.checkAllUsed(files.length));
  return inputs;
}
