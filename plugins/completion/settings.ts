import { settingNamed } from './catalog/details.ts';
import { objectsOf } from './catalog/names.ts';
import { stringsOf, wordsOf, type Offer, type Place, type Provider } from './offers.ts';
import { BOOLEANS, DATE_STYLES } from './words.ts';

/** A name such as `auto_explain.log_timing` is completed after its dot. */
async function settingsWhere({ catalog, word }: Place, condition: string): Promise<Offer[]> {
  const family = word.qualifier.map((part) => `${part}.`).join('');
  const rows = await catalog.rows(
    `select pg_catalog.lower(name) from pg_catalog.pg_settings where ${condition} order by 1`,
  );
  return wordsOf(
    'setting',
    rows.flatMap(([name]) => (name!.startsWith(family) ? name!.slice(family.length) : [])),
  );
}

export const allSettings: Provider = (place) => settingsWhere(place, 'true');

export const sessionSettings: Provider = (place) => settingsWhere(place, `context in ('user', 'superuser')`);

export async function encodingNames({ catalog }: Place): Promise<string[]> {
  const rows = await catalog.rows(`
    select name from pg_catalog.generate_series(0, 63) id, pg_catalog.pg_encoding_to_char(id) name
    where name <> '' order by 1`);
  return rows.map(([name]) => name!);
}

export const quotedEncodings: Provider = async (place) => stringsOf('encoding', await encodingNames(place), place);

/** The server's zones. Its list is slow to read, and if it does not come in time, Node's shorter one stands in. */
export const timeZones: Provider = async (place) => {
  const rows = await place.catalog.rows('select name from pg_catalog.pg_timezone_names order by 1');
  const names = rows.length > 0 ? rows.map(([name]) => name!) : ['UTC', ...Intl.supportedValuesOf('timeZone')];
  // Some systems have each zone a second time, under `posix/`.
  return stringsOf('time zone', names, place).map((zone) => ({ ...zone, isRare: zone.name.startsWith('posix') }));
};

const objects =
  (kind: string): Provider =>
  (place) =>
    objectsOf(place, kind);

/** The settings whose values pg_settings does not list. */
const VALUES = new Map<string, Provider>([
  ['search_path', objects('schema')],
  ['default_tablespace', objects('tablespace')],
  ['temp_tablespaces', objects('tablespace')],
  ['default_table_access_method', objects('table-method')],
  ['default_text_search_config', objects('text-search-configuration')],
  ['client_encoding', quotedEncodings],
  ['timezone', timeZones],
  ['log_timezone', timeZones],
  ['role', objects('role')],
  ['session_authorization', objects('role')],
  ['datestyle', () => wordsOf('value', DATE_STYLES)],
]);

export const settingValues: Provider = async (place) => {
  const name = place.target?.parts.join('.').toLowerCase() ?? '';
  const special = VALUES.get(name);
  if (special) return special(place);
  const setting = await settingNamed(place.catalog, name);
  const values = setting?.type === 'bool' ? BOOLEANS : (setting?.values ?? []);
  const areWords = !place.word.quote && values.every((value) => /^\w+$/.test(value));
  return areWords ? wordsOf('value', values) : stringsOf('value', values, place);
};
