import type { Cursor } from './cursor.ts';
import type { Scalar } from './scalars.ts';
import type { Leaf, ListShape, MapShape, Shape } from './shapes.ts';

// Puts the values of a column together from its stored columns, a row at a time, as text for the server. The library can
// only do that for a whole row group: it takes 1.2 GB for a million rows of a number, a list and a struct.

/** The cursors of a row group, by the index of their stored column. */
export type Cursors = readonly Cursor[];

/** Reads a column's value in the next row. It returns `undefined` for null. */
export type CellReader = (cursors: Cursors) => string | undefined;

const NOT_A_JSON_NUMBER = /NaN|Infinity/;

/** All stored columns of a shape agree on its nulls and lengths, so the first speaks for them. */
const firstCursor = ({ leaves }: Shape, cursors: Cursors): Cursor => cursors[leaves[0]!.index]!;

/** A null or an empty list has one entry in each stored column below it. */
function skipEntries({ leaves }: Shape, cursors: Cursors): void {
  for (const { index } of leaves) cursors[index]!.take();
}

function skipIfNull(shape: Shape, cursors: Cursors): boolean {
  const isNull = firstCursor(shape, cursors).definitionLevel < shape.definitionLevel;
  if (isNull) skipEntries(shape, cursors);
  return isNull;
}

/** Reads the items of a list or map that is not null, and joins them with commas. */
function readItems(shape: ListShape | MapShape, cursors: Cursors, readItem: () => string): string {
  const cursor = firstCursor(shape, cursors);
  if (cursor.definitionLevel === shape.definitionLevel) {
    skipEntries(shape, cursors);
    return '';
  }
  let items = readItem();
  while (cursor.repetitionLevel === shape.repetitionLevel) items += `,${readItem()}`;
  return items;
}

function scalarAsJson(text: string, { inJson }: Scalar): string {
  const isBare = inJson === 'bare' || (inJson === 'number' && !NOT_A_JSON_NUMBER.test(text));
  return isBare ? text : JSON.stringify(text);
}

function readMapEntry({ key, value }: MapShape, cursors: Cursors): string {
  const keyJson = readJson(key, cursors) ?? 'null';
  const valueJson = (value && readJson(value, cursors)) ?? 'null';
  return `${keyJson.startsWith('"') ? keyJson : JSON.stringify(keyJson)}:${valueJson}`;
}

export function readJson(shape: Shape, cursors: Cursors): string | undefined {
  if (skipIfNull(shape, cursors)) return undefined;
  switch (shape.kind) {
    case 'plain': {
      const text = readPlain(shape.leaf, cursors);
      return text === undefined ? undefined : scalarAsJson(text, shape.leaf.scalar);
    }
    case 'list':
      return `[${readItems(shape, cursors, () => readJson(shape.element, cursors) ?? 'null')}]`;
    case 'map':
      return `{${readItems(shape, cursors, () => readMapEntry(shape, cursors))}}`;
    case 'struct': {
      const members = [...shape.fields].map(
        ([name, field]) => `${JSON.stringify(name)}:${readJson(field, cursors) ?? 'null'}`,
      );
      return `{${members.join(',')}}`;
    }
  }
}

export function readPlain({ index, scalar }: Leaf, cursors: Cursors): string | undefined {
  const value = cursors[index]!.take();
  return value === undefined ? undefined : scalar.text(value);
}

/** The elements of an array that need no quotes. */
const BARE_ELEMENT = /^-?[\d.]+$/;

/** Reads a list as a PostgreSQL array, which has a further dimension for each list within it. */
export function readArray(shape: Shape, readElement: CellReader, cursors: Cursors): string | undefined {
  if (shape.kind !== 'list') {
    const text = readElement(cursors);
    return text === undefined || BARE_ELEMENT.test(text) ? text : `"${text.replace(/["\\]/g, '\\$&')}"`;
  }
  if (skipIfNull(shape, cursors)) return undefined;
  return `{${readItems(shape, cursors, () => readArray(shape.element, readElement, cursors) ?? 'NULL')}}`;
}
