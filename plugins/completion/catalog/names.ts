import type { Offer, Place } from '../offers.ts';
import { OBJECT_KINDS, type ObjectKind } from './objects.ts';

/** More than anyone reads in a menu. */
const MAX_NAMES = 1000;

function selectNames({ catalog, word, target }: Place, kindName: string, kind: ObjectKind): string {
  const { from, name, schema, where, ofTarget, builtInAfter, label = `'${kindName.replaceAll('-', ' ')}'` } = kind;
  const qualifier = word.qualifier.at(-1);
  const isBuiltIn = schema ? `${schema} = 'pg_catalog'::pg_catalog.regnamespace` : `${name} ~ '^pg_'`;
  const prefix = `pg_catalog.lower(${catalog.literal(word.prefix)} collate pg_catalog."C")`;
  const conditions = [
    word.prefix && `pg_catalog.starts_with(pg_catalog.lower(${name}), ${prefix})`,
    where,
    schema && catalog.inSchema(schema, qualifier),
    qualifier === undefined && builtInAfter?.test(word.prefix) === false && `not ${isBuiltIn}`,
    target && ofTarget?.(catalog.oidOf('class', target.parts), catalog.oidOf('type', target.parts)),
  ];
  // The last name comes too, so that what all the candidates start with is also what all the names do.
  return `
    select * from (
      with found (is_built_in, name, label) as (
        select ${isBuiltIn}, ${name}::pg_catalog.name, ${label}
        from pg_catalog.${from} o where ${conditions.filter(Boolean).join(' and ') || 'true'})
      (table found order by 1, 2 limit ${MAX_NAMES}) union (table found order by 2 desc limit 1)
    ) listed, pg_catalog.quote_ident(name) order by 1, 2, 3`;
}

/** The objects of a kind that the word could name: the user's first, and then the built-in ones. */
export async function objectsOf(place: Place, kindName: string): Promise<Offer[]> {
  const kind = OBJECT_KINDS[kindName];
  if (!kind || place.word.quote === "'" || (!kind.schema && place.word.qualifier.length > 0)) return [];
  const rows = await place.catalog.rows(selectNames(place, kindName, kind));
  return rows.map(([isBuiltIn, name, label, quoted]) => {
    // Functions such as `left` and `substring` are keywords, but are called without quotes.
    const text = isBuiltIn === 't' && kind.suffix === '(' ? name! : quoted!;
    return { name: name!, text, kind: label!, suffix: kind.suffix };
  });
}

/** The schemas, as the start of a qualified name. */
export async function qualifyingSchemas(place: Place): Promise<Offer[]> {
  const schemas = await objectsOf(place, 'schema');
  const { prefix } = place.word;
  // The system's are seldom wanted, and would keep `pg_c` or `in` from being completed.
  const isWanted = ({ name }: Offer): boolean =>
    !/^(pg_catalog|information_schema)$/.test(name) || prefix.length > 2 || (prefix === '' && name !== 'pg_catalog');
  return schemas.filter(isWanted).map((schema) => ({ ...schema, text: `${schema.text}.`, suffix: '' }));
}
