import { labelsOf, signaturesOf } from '../catalog/details.ts';
import { objectsOf, qualifyingSchemas } from '../catalog/names.ts';
import { OBJECT_KINDS } from '../catalog/objects.ts';
import { pathsOf } from '../files.ts';
import { keywordsOf, stringsOf, wordsOf, type Offer, type Provider, type SqlPlace } from '../offers.ts';
import { allSettings, quotedEncodings, sessionSettings, settingValues, timeZones } from '../settings.ts';
import { SERIAL_TYPES, STORAGE_PARAMETERS, TYPE_NAMES } from '../words.ts';
import { joinConditions, joins } from './joins.ts';
import * as references from './references.ts';

const nothing: Provider = () => [];
const typesNamed =
  (names: readonly string[]): Provider =>
  ({ word }) =>
    word.qualifier.length > 0 || word.quote ? [] : wordsOf('type', names);

/** What fills each `<kind>` of the grammar, best first. The kinds in OBJECT_KINDS follow these. */
export const SLOTS: Readonly<Record<string, Provider<SqlPlace>>> = {
  'join-condition': joinConditions,
  join: joins,
  'compared-label': references.comparedLabels,
  'output-column': references.outputColumns,
  'visible-column': references.visibleColumns,
  column: references.targetColumns,
  'referenced-column': references.referencedColumns,
  'shared-column': references.sharedColumns,
  'qualified-column': references.qualifiedColumns,
  cte: references.ctes,
  source: references.sourceNames,
  type: typesNamed(TYPE_NAMES),
  serial: typesNamed(SERIAL_TYPES),
  setting: allSettings,
  'session-setting': sessionSettings,
  'setting-value': settingValues,
  encoding: quotedEncodings,
  'time-zone': timeZones,
  'storage-parameter': () => wordsOf('option', STORAGE_PARAMETERS),
  file: (place) => pathsOf(place, 'string'),
  'enum-label': async (place) =>
    stringsOf('value', await labelsOf(place.catalog, place.catalog.oidOf('type', place.target?.parts ?? [])), place),
  signature: async ({ catalog, leading }) =>
    (await signaturesOf(catalog, leading.at(-2)?.parts ?? [])).map((name) => ({
      name,
      text: `${name})`,
      kind: 'arguments',
    })),
  new: nothing,
  word: nothing,
  constant: nothing,
  operator: nothing,
  sign: nothing,
  any: nothing,
};

/** The statement's own names, then the database's, then keywords, and last the many functions and the schemas. */
export async function offersFor(
  kinds: ReadonlySet<string>,
  phrases: Iterable<string>,
  place: SqlPlace,
): Promise<Offer[]> {
  const [early, late]: [(readonly Offer[])[], Offer[][]] = [[], []];
  for (const [kind, provider] of Object.entries(SLOTS)) if (kinds.has(kind)) early.push(await provider(place));
  for (const kind of kinds) (kind.endsWith('call') ? late : early).push(await objectsOf(place, kind));
  if (
    [...kinds].some(
      (kind) => OBJECT_KINDS[kind]?.schema && (place.word.prefix || OBJECT_KINDS[kind].from === 'pg_class'),
    )
  )
    late.push(await qualifyingSchemas(place));
  return [...early, keywordsOf(phrases, place), ...late].flat();
}
