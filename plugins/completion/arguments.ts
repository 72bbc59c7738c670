import { objectsOf, qualifyingSchemas } from './catalog/names.ts';
import { OBJECT_KINDS } from './catalog/objects.ts';
import { pathsOf } from './files.ts';
import { wordsOf, type Offer, type Place, type Provider } from './offers.ts';
import { allSettings, encodingNames } from './settings.ts';
import { declaredVariables } from './variables.ts';
import { TYPE_NAMES } from './words.ts';

export interface ArgumentPlace extends Place {
  /** The arguments before this one, as they were typed. */
  readonly earlier: readonly string[];
}

const namesOf = (things: readonly { name: string }[]): string[] => things.map(({ name }) => name);

const valuesOf = (
  things: readonly { name: string; values?: readonly string[] }[],
  earlier: readonly string[],
): Offer[] => wordsOf('value', things.find(({ name }) => name === earlier.at(-1))?.values ?? []);

/** A database or a named connection, and after it a role. */
async function connectionArguments(place: ArgumentPlace): Promise<Offer[]> {
  const position = place.earlier.filter((text) => !/^-./.test(text)).length;
  if (position > 0) return position === 1 ? objectsOf(place, 'role') : [];
  const named = Array.from(place.request.configuration.connections.keys(), (name) => `@${name}`);
  return [...(await objectsOf(place, 'database')), ...wordsOf('connection', named)];
}

/** What fills the kinds that an argument's declaration can name, beside those in OBJECT_KINDS. */
export const ARGUMENT_KINDS: Readonly<Record<string, Provider<ArgumentPlace>>> = {
  file: (place) => pathsOf(place, 'argument'),
  directory: async (place) => (await pathsOf(place, 'argument')).filter(({ kind }) => kind === 'directory'),
  variable: ({ request }) =>
    wordsOf(
      'variable',
      [...request.variables.entries().map(([name]) => name), ...namesOf(declaredVariables(request))].sort(),
    ),
  'variable-value': ({ request, earlier }) => valuesOf(declaredVariables(request), earlier),
  'print-setting': ({ request }) => wordsOf('setting', namesOf(request.printing.settings)),
  'print-setting-value': ({ request, earlier }) => valuesOf(request.printing.settings, earlier),
  environment: ({ request }) => wordsOf('variable', Object.keys(request.system.env).sort()),
  setting: allSettings,
  encoding: async (place) => wordsOf('encoding', await encodingNames(place)),
  query: ({ request }) => wordsOf('query', request.configuration.queries.keys()),
  operator: async ({ catalog }) => {
    const rows = await catalog.rows('select distinct oprname from pg_catalog.pg_operator order by 1');
    return wordsOf(
      'operator',
      rows.map(([name]) => name!),
    );
  },
  connection: connectionArguments,
};

/** Patterns take the standard's names for types too, but only those of one word need no quotes. */
function standardTypes({ word }: Place): Offer[] {
  if (word.quote || word.qualifier.length > 0) return [];
  const names = TYPE_NAMES.filter((name) => !name.includes(' '));
  return wordsOf('type', names);
}

export async function objectArguments(place: Place, kind: string): Promise<Offer[]> {
  const ofKind = await objectsOf(place, kind);
  const objects =
    kind === 'type' ? [...standardTypes(place), ...ofKind, ...(await objectsOf(place, 'pseudo-type'))] : ofKind;
  return OBJECT_KINDS[kind]?.schema ? [...objects, ...(await qualifyingSchemas(place))] : objects;
}
