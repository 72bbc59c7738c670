import { optionWith, Question } from '../decide.ts';
import type { AwaitedType } from '../file/table-file.ts';
import { quoted } from '../problem.ts';
import { readArray, readJson, readPlain, type CellReader } from './assemble.ts';
import { openCursor } from './cursor.ts';
import type { ParquetFile } from './file.ts';
import { BYTES, NULLS, TEXT, type Scalar } from './scalars.ts';
import type { Leaf, Shape } from './shapes.ts';

// Chooses how a column of the file is loaded, so that no value is changed unasked.

export interface ColumnLoading {
  /** The type for a new table, or `undefined` if the file gives the column none. */
  readonly type: string | undefined;
  readonly leaves: readonly Leaf[];
  readonly read: CellReader;
  readonly warning?: string;
}

/** The server would take these values without complaint, and drop a part of them. By type, then by target. */
const LOSSES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  timestamp: { date: 'time', time: 'date', timetz: 'date' },
  timestamptz: { date: 'time', time: 'date', timetz: 'date', timestamp: 'time zone' },
};

/** The catalog names an array type after its elements, with this in front. */
const ARRAY_PREFIX = /^_/;

const elementType = ({ baseType }: AwaitedType): string => baseType.replace(ARRAY_PREFIX, '');

/** Returns the text of the first value that the scalar's SQL type would round. */
async function findRoundedValue(file: ParquetFile, leaf: Leaf): Promise<string | undefined> {
  const { scalar } = leaf;
  if (!scalar.isRounded) return undefined;
  for (const group of file.metadata.row_groups) {
    await file.bytes.pause();
    const cursor = openCursor(file, group, leaf);
    while (!cursor.isAtEnd) {
      const value = cursor.take();
      if (value !== undefined && scalar.isRounded(value)) return scalar.text(value);
    }
  }
  return undefined;
}

function refuseLoss(heading: string, awaited: AwaitedType, loss: string): never {
  const choice = { option: optionWith('type', `${heading}=${awaited.type}`), purpose: 'to accept that' };
  throw new Question(`its type in the table is ${awaited.type}, which would ${loss}`, undefined, [choice]);
}

function refuseAnyLoss(heading: string, { type }: Scalar, rounded: string | undefined, awaited: AwaitedType): void {
  const target = elementType(awaited);
  const dropped = LOSSES[type]?.[target];
  if (dropped) refuseLoss(heading, awaited, `drop the ${dropped}`);
  const keepsMicroseconds = target.startsWith('time') || target === 'interval';
  if (rounded && keepsMicroseconds) refuseLoss(heading, awaited, `round ${quoted(rounded)}`);
}

/** Returns how to write the values so that the awaited type reads them rightly. */
function scalarInto(scalar: Scalar, awaited: AwaitedType | undefined): Scalar {
  if (!awaited) return scalar;
  const target = elementType(awaited);
  // Older writers leave strings unannotated.
  const takesText = awaited.isText || ['text', 'varchar', 'json', 'jsonb'].includes(target);
  if (scalar === BYTES && takesText) return TEXT;
  // Without an offset, the server would give the time that of the session.
  if (scalar.isUtcTime && target === 'timetz') return { ...scalar, text: (value) => `${scalar.text(value)}+00` };
  const { moneyMark } = awaited;
  if (scalar.inJson === 'number' && target === 'money' && moneyMark)
    return { ...scalar, inJson: undefined, text: (value) => scalar.text(value).replace('.', moneyMark) };
  return scalar;
}

/** Returns the part of a column that is inside all its lists. */
const innermost = (shape: Shape): Shape => (shape.kind === 'list' ? innermost(shape.element) : shape);

/** A list that is no array is written as JSON, which is also how types such as pgvector's write their values. */
function isReadAsArray(shape: Shape, awaited: AwaitedType | undefined): boolean {
  if (shape.kind !== 'list') return false;
  const takesAnything = !awaited || awaited.isText;
  return takesAnything ? shape.element.kind === 'plain' : ARRAY_PREFIX.test(awaited.baseType);
}

export async function chooseLoading(
  file: ParquetFile,
  heading: string,
  shape: Shape,
  awaited: AwaitedType | undefined,
): Promise<ColumnLoading> {
  const isArray = isReadAsArray(shape, awaited);
  const brackets = isArray ? '[]' : '';
  const element = isArray ? innermost(shape) : shape;
  const inLists = (readElement: CellReader): CellReader =>
    isArray ? (cursors) => readArray(shape, readElement, cursors) : readElement;
  if (element.kind !== 'plain')
    return { type: `jsonb${brackets}`, leaves: shape.leaves, read: inLists((cursors) => readJson(element, cursors)) };

  const scalar = scalarInto(element.leaf.scalar, awaited);
  const leaf = { ...element.leaf, scalar };
  const type = scalar.type + brackets;
  const loading = { type, leaves: [leaf], read: inLists((cursors) => readPlain(leaf, cursors)) };
  if (scalar === NULLS && !isArray) return { ...loading, type: undefined };
  if (awaited?.isChosen) return loading;

  const rounded = await findRoundedValue(file, leaf);
  if (awaited) refuseAnyLoss(heading, scalar, rounded, awaited);
  if (awaited || !rounded) return loading;
  const rounding = optionWith('type', `${heading}=${type}`);
  const warning = `column ${quoted(heading)} is text, to keep the nanoseconds of ${quoted(rounded)} (${rounding} rounds them)`;
  return { ...loading, type: `text${brackets}`, warning };
}
