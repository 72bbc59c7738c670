import type { SchemaElement, SchemaTree } from 'hyparquet';
import { Problem } from '../problem.ts';
import { scalarFor, type Scalar } from './scalars.ts';

// Reads a column's part of the schema as lists, maps, structs and plain values.

const DEEPEST_NESTING = 100;

/** A stored column: the values of one plain field, however deep it lies. */
export interface Leaf {
  /** Its place among the stored columns of a row group. */
  readonly index: number;
  readonly element: SchemaElement;
  readonly definitionLevel: number;
  readonly repetitionLevel: number;
  readonly scalar: Scalar;
}

interface Common {
  /** The definition level from which the value is not null. */
  readonly definitionLevel: number;
  readonly leaves: readonly Leaf[];
}

interface Repeating extends Common {
  /** The repetition level of an entry that continues this list or map. */
  readonly repetitionLevel: number;
}

export type PlainShape = Common & { readonly kind: 'plain'; readonly leaf: Leaf };
export type StructShape = Common & { readonly kind: 'struct'; readonly fields: ReadonlyMap<string, Shape> };
export type ListShape = Repeating & { readonly kind: 'list'; readonly element: Shape };
export type MapShape = Repeating & { readonly kind: 'map'; readonly key: Shape; readonly value: Shape | undefined };
export type Shape = PlainShape | StructShape | ListShape | MapShape;

/** A field of the schema, with what follows from the fields above it. */
interface Place {
  readonly node: SchemaTree;
  readonly definitionLevel: number;
  readonly repetitionLevel: number;
  /** The index of the first stored column at or below the field. */
  readonly firstLeaf: number;
}

const isRepeated = ({ element }: SchemaTree): boolean => element.repetition_type === 'REPEATED';

function countLeaves({ children }: SchemaTree): number {
  return children.length === 0 ? 1 : children.reduce((count, child) => count + countLeaves(child), 0);
}

function childrenOf(parent: Place): Place[] {
  if (parent.node.path.length >= DEEPEST_NESTING)
    throw new Problem(`it is nested deeper than the limit of ${DEEPEST_NESTING} levels`);
  let nextLeaf = parent.firstLeaf;
  return parent.node.children.map((node) => {
    const firstLeaf = nextLeaf;
    nextLeaf += countLeaves(node);
    const definitionLevel = parent.definitionLevel + Number(node.element.repetition_type !== 'REQUIRED');
    const repetitionLevel = parent.repetitionLevel + Number(isRepeated(node));
    return { node, definitionLevel, repetitionLevel, firstLeaf };
  });
}

/** A list or map is there, though perhaps empty, one level before its repeated field is. */
function levelsOf({ definitionLevel, repetitionLevel }: Place): Omit<Repeating, 'leaves'> {
  return { definitionLevel: definitionLevel - 1, repetitionLevel };
}

function listShape(repeated: Place, element: Shape): ListShape {
  return { kind: 'list', ...levelsOf(repeated), leaves: element.leaves, element };
}

function mapShape(entries: Place): MapShape {
  const [key, value] = childrenOf(entries).map(shapeOf);
  return { kind: 'map', ...levelsOf(entries), leaves: [...key!.leaves, ...(value?.leaves ?? [])], key: key!, value };
}

/** A list's repeated field usually wraps the element. In the older layouts it is the element itself. */
function elementOf(list: Place, repeated: Place): Shape {
  const { element, children } = repeated.node;
  const hasOldName = element.name === 'array' || element.name === `${list.node.element.name}_tuple`;
  const isWrapper = children.length === 1 && !isRepeated(children[0]!) && !hasOldName;
  return isWrapper ? shapeOf(childrenOf(repeated)[0]!) : singleShapeOf(repeated);
}

/** Returns the shape of one value of a field, even if the field repeats. */
function singleShapeOf(place: Place): Shape {
  const { node, definitionLevel, repetitionLevel } = place;
  const annotation = node.element.logical_type?.type ?? node.element.converted_type;
  if (annotation === 'VARIANT') throw new Problem('its type is VARIANT, which cannot be imported');
  const children = childrenOf(place);
  const [first] = children;
  if (!first) {
    const { element } = node;
    const leaf = { index: place.firstLeaf, element, definitionLevel, repetitionLevel, scalar: scalarFor(element) };
    return { kind: 'plain', definitionLevel, leaves: [leaf], leaf };
  }
  if (children.length === 1 && isRepeated(first.node)) {
    if (annotation === 'LIST') return listShape(first, elementOf(place, first));
    const isMap = annotation === 'MAP' || annotation === 'MAP_KEY_VALUE';
    if (isMap && [1, 2].includes(first.node.children.length)) return mapShape(first);
  }
  const fields = new Map(children.map((child) => [child.node.element.name, shapeOf(child)]));
  if (fields.size < children.length) throw new Problem('it has two fields of the same name');
  return { kind: 'struct', definitionLevel, leaves: [...fields.values()].flatMap(({ leaves }) => leaves), fields };
}

function shapeOf(place: Place): Shape {
  const single = singleShapeOf(place);
  return isRepeated(place.node) ? listShape(place, single) : single;
}

/** Returns a function that gives the shape of the file's column at a position, or throws a `Problem`. */
export function columnShapes(root: SchemaTree): (position: number) => Shape {
  const columns = childrenOf({ node: root, definitionLevel: 0, repetitionLevel: 0, firstLeaf: 0 });
  return (position) => shapeOf(columns[position]!);
}
