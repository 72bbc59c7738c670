import type { Offer, Place } from '../offers.ts';
import type { Rows } from './cache.ts';
import { OBJECT_KINDS, type ObjectKind } from './objects.ts';

/** Up to this many names of a kind are read whole, so that the cache serves whatever is typed next. */
const MAX_READ = 50_000;

const isBuiltIn = ({ name, schema }: ObjectKind): string =>
  schema ? `${schema} = 'pg_catalog'::pg_catalog.regnamespace` : `${name} ~ '^pg_'`;

function startsWith({ catalog }: Place, { name }: ObjectKind, prefix: string): string {
  const folded = `pg_catalog.lower(${catalog.literal(prefix)} collate pg_catalog."C")`;
  return `pg_catalog.starts_with(pg_catalog.lower(${name}), ${folded})`;
}

/** Without a qualifier, all the user's schemas are searched, whether or not they are on the path. */
function inSchemas({ catalog, word }: Place, schema: string): string {
  const qualifier = word.qualifier.at(-1);
  if (qualifier !== undefined) return catalog.inSchema(schema, qualifier);
  return `${schema} in (
    select oid from pg_catalog.pg_namespace
    where oid in (select oid from path) or nspname !~ '^(pg_|information_schema$)')`;
}

/** Gives each one's name, its quoted form if it needs one, its label, its detail, and its schema if that must be typed. */
function selectNames(place: Place, kindName: string, kind: ObjectKind, narrowing: string): string {
  const { catalog, word, target } = place;
  const { from, name, schema, where, ofTarget, detail = 'null', label = `'${kindName.replaceAll('-', ' ')}'` } = kind;
  const conditions = [
    narrowing,
    where,
    schema && inSchemas(place, schema),
    target && ofTarget?.(catalog.oidOf('class', target.parts), catalog.oidOf('type', target.parts)),
  ];
  const offPath =
    schema && word.qualifier.length === 0
      ? `case when ${schema} not in (select oid from path) then ${schema}::pg_catalog.regnamespace end`
      : 'null';
  return `
    select ${name}::pg_catalog.name, nullif(pg_catalog.quote_ident(${name}), ${name}), ${label}, ${detail}, ${offPath}
    from pg_catalog.${from} o where ${conditions.filter(Boolean).join(' and ')}
    order by 1, 5 limit ${MAX_READ}`;
}

async function usersNames(place: Place, kindName: string, kind: ObjectKind): Promise<Rows> {
  const { catalog, word } = place;
  const isUsers = `not ${isBuiltIn(kind)}`;
  const all = await catalog.rows(selectNames(place, kindName, kind, isUsers));
  if (all.length < MAX_READ || word.prefix === '') return all;
  return catalog.rows(selectNames(place, kindName, kind, `${isUsers} and ${startsWith(place, kind, word.prefix)}`));
}

/** Where they are many, they are read by their first letter. */
async function builtInNames(place: Place, kindName: string, kind: ObjectKind): Promise<Rows> {
  const { catalog, word } = place;
  if (word.qualifier.length === 0 && kind.builtInAfter?.test(word.prefix) === false) return [];
  const [initial = ''] = kind.builtInAfter ? word.prefix : '';
  return catalog.rows(selectNames(place, kindName, kind, `${isBuiltIn(kind)} and ${startsWith(place, kind, initial)}`));
}

/** The objects of a kind that the word could name: the user's first, and then the built-in ones. */
export async function objectsOf(place: Place, kindName: string): Promise<Offer[]> {
  const kind = OBJECT_KINDS[kindName];
  if (!kind || place.word.quote === "'" || (!kind.schema && place.word.qualifier.length > 0)) return [];
  const { suffix } = kind;
  const offerOf = (row: Rows[number], isBare: boolean): Offer => {
    const name = row[0]!;
    const schema = row[4];
    const own = isBare ? name : (row[1] ?? name);
    const text = schema ? `${schema}.${own}` : own;
    return { name, text, kind: row[2]!, detail: row[3] ?? undefined, suffix, isOffPath: Boolean(schema) };
  };
  const users = await usersNames(place, kindName, kind);
  const builtIn = await builtInNames(place, kindName, kind);
  // Functions such as `left` and `substring` are keywords, but are called without quotes.
  return [...users.map((row) => offerOf(row, false)), ...builtIn.map((row) => offerOf(row, suffix === '('))];
}

/** The schemas, as the start of a qualified name. */
export async function qualifyingSchemas(place: Place): Promise<Offer[]> {
  const schemas = await objectsOf(place, 'schema');
  const { prefix } = place.word;
  // The system's are seldom wanted, and would keep `pg_c` or `in` from being completed.
  const isWanted = ({ name }: Offer): boolean =>
    !/^(pg_catalog|information_schema)$/.test(name) ||
    (prefix.length > 2 && name.startsWith(prefix.toLowerCase())) ||
    (prefix === '' && name !== 'pg_catalog');
  return schemas.filter(isWanted).map((schema) => ({ ...schema, text: `${schema.text}.`, suffix: '' }));
}
