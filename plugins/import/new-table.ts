import type { Shell } from 'tusq';
import { textOf } from './file/json-text.ts';
import { nameKey } from './names.ts';
import type { Input, PlannedColumn } from './plan.ts';
import { quoted } from './problem.ts';
import { quoteName } from './table.ts';

// Gives a new table the columns of all its files, with types that fit them all.

export interface NewColumn {
  readonly name: string;
  readonly type: string;
}

export interface NewTable {
  readonly columns: readonly NewColumn[];
  /** The inputs, with the table's names and types in their plans. */
  readonly inputs: readonly Input[];
  readonly warnings: readonly string[];
}

/** A column of the table, and the column that each file has for it. */
interface SharedColumn {
  readonly name: string;
  readonly parts: Map<Input, PlannedColumn>;
}

/** Types that hold all the values of other types, the narrowest first. */
const WIDER_TYPES: Readonly<Record<string, readonly string[]>> = {
  integer: ['smallint'],
  bigint: ['smallint', 'integer'],
  real: ['smallint'],
  'double precision': ['smallint', 'integer', 'real'],
  numeric: ['smallint', 'integer', 'bigint', 'real', 'double precision'],
  timestamp: ['date'],
  timestamptz: ['date'],
};

const ARRAY_SUFFIX = '[]';

function matchColumns(inputs: readonly Input[]): SharedColumn[] {
  const shared: SharedColumn[] = [];
  for (const input of inputs) {
    const ownNames = new Set(input.plan.columns.map(({ name }) => name));
    const unclaimed = shared.filter(({ name }) => !ownNames.has(name));
    for (const column of input.plan.columns) {
      const isAlike = ({ name, parts }: SharedColumn): boolean =>
        !parts.has(input) && nameKey(name) === nameKey(column.name);
      const match = shared.find(({ name }) => name === column.name) ?? unclaimed.find(isAlike);
      if (match) match.parts.set(input, column);
      else shared.push({ name: column.name, parts: new Map([[input, column]]) });
    }
  }
  return shared;
}

/** Returns the narrowest type that holds the values of all these types, if there is one. */
function commonType(types: readonly string[]): string | undefined {
  if (types.length === 0) return undefined;
  if (types.every((type) => type.endsWith(ARRAY_SUFFIX))) {
    const elementType = commonType(types.map((type) => type.slice(0, -ARRAY_SUFFIX.length)));
    return (elementType ?? 'text') + ARRAY_SUFFIX;
  }
  const unsized = types.map((type) => type.replace(/^numeric\(.*\)$/, 'numeric'));
  const holdsAll = (wider: string): boolean =>
    unsized.every((type) => type === wider || WIDER_TYPES[wider]!.includes(type));
  return Object.keys(WIDER_TYPES).find(holdsAll);
}

function typeForAll({ parts }: SharedColumn): string {
  const filled = [...parts].filter(([, { isBlank }]) => !isBlank);
  const types = new Set(filled.map(([, { type }]) => type));
  if (types.size === 1) return [...types][0]!;
  if (types.has('jsonb') && filled.every(([{ source }]) => source.isJson)) return 'jsonb';
  return commonType([...types]) ?? 'text';
}

/** A column that turns out to be text or JSON after all takes its cells as they are written. */
function retyped(column: PlannedColumn, { name, type }: NewColumn, isJson: boolean): PlannedColumn {
  // A file that quotes every field has only empty strings in a column of nulls.
  if (column.isBlank && type !== 'text') return { ...column, name, type, convert: () => null };
  if (type === column.type || (type !== 'text' && type !== 'jsonb')) return { ...column, name, type };
  const convert = isJson && type === 'text' ? textOf : undefined;
  return { ...column, name, type, convert, remarks: [], warning: undefined };
}

function warningsOn({ name, parts }: SharedColumn, type: string, inputs: readonly Input[]): string[] {
  const warnings: string[] = [];
  const lacking = inputs.find((input) => !parts.has(input));
  if (lacking) warnings.push(`${lacking.label} has no column ${quoted(name)}, which is null in its rows`);
  const filled = [...parts].filter(([, { isBlank }]) => !isBlank);
  const labelsByType = new Map(filled.toReversed().map(([{ label }, column]) => [column.type, label]));
  if (type.startsWith('text') && labelsByType.size > 1) {
    const places = [...labelsByType].map(([ownType, label]) => `${ownType} in ${label}`).sort();
    warnings.push(`column ${quoted(name)} is ${type}, since it is ${places.join(' and ')}`);
  }
  return warnings;
}

export function planNewTable(inputs: readonly Input[]): NewTable {
  const columns: NewColumn[] = [];
  const warnings: string[] = [];
  const planned = new Map<Input, PlannedColumn[]>(inputs.map((input) => [input, []]));
  for (const shared of matchColumns(inputs)) {
    const column = { name: shared.name, type: typeForAll(shared) };
    columns.push(column);
    warnings.push(...warningsOn(shared, column.type, inputs));
    for (const [input, part] of shared.parts) planned.get(input)!.push(retyped(part, column, input.source.isJson));
  }
  const replanned = inputs.map((input) => ({ ...input, plan: { ...input.plan, columns: planned.get(input)! } }));
  return { columns, inputs: replanned, warnings };
}

export function createStatement(shell: Shell, tableName: string, columns: readonly NewColumn[]): string {
  const definitions = columns.map(({ name, type }) => `  ${quoteName(shell, name)} ${type}`);
  return `CREATE TABLE ${tableName} (\n${definitions.join(',\n')}\n)`;
}
