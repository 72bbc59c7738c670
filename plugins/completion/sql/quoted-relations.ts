import { objectsOf } from '../catalog/names.ts';
import type { Provider, SqlPlace } from '../offers.ts';
import { castAtCursor, isWord } from './items.ts';

/** The functions whose first argument names a relation, and the kind that they take. */
const TAKERS: readonly [RegExp, string][] = [
  [/^(nextval|currval|setval)$/, 'sequence'],
  [/^(pg_(relation|total_relation|table|indexes)_size|pg_get_serial_sequence|pg_partition_tree)$/, 'stored'],
  [/^pg_get_viewdef$/, 'view'],
  [/^(to_regclass|pg_relation_filepath)$/, 'relation'],
];

function kindWanted({ statement, leading }: SqlPlace): string | undefined {
  if (isWord(castAtCursor(statement), 'regclass')) return 'relation';
  const routine = leading.at(-1)?.holdsCursor ? leading.at(-2)?.parts.at(-1) : undefined;
  return TAKERS.find(([names]) => names.test(routine ?? ''))?.[1];
}

/** In a string that is read as a relation's name. */
export const quotedRelations: Provider<SqlPlace> = async (place) => {
  const { request, word } = place;
  const kind = word.quote === "'" ? kindWanted(place) : undefined;
  if (!kind) return [];
  const prefix = word.prefix.replace(/^.*\."?/, '');
  const relations = await objectsOf({ ...place, word: { ...word, prefix, quote: undefined } }, kind);
  // Once a schema is typed, it is the whole name that must fit.
  const isQualified = word.prefix.includes('.');
  return relations.map((relation) => ({
    ...relation,
    name: isQualified ? relation.text : relation.name,
    text: request.sql.quoteLiteral(relation.text).trim(),
  }));
};
