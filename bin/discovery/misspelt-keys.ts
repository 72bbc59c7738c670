import { nearNames } from '../../plugins/kit/edit-distance.ts';
import { KNOWN_KEYS, type KeyTree } from './known-keys.ts';

/** Other tools' words for our keys, which no count of letters would find. */
const SYNONYMS = new Map([
  ['arguments', 'args'],
  ['completion', 'complete'],
  ['multiple', 'many'],
  ['char', 'short'],
]);

/** A message for each key that is a slip for a known one. A key that is near none is the plugin's own business. */
export function misspeltKeys(plugin: unknown): string[] {
  return slipsIn(plugin, KNOWN_KEYS, []);
}

function slipsIn(declaration: unknown, known: KeyTree | true, path: readonly string[]): string[] {
  if (known === true || typeof declaration !== 'object' || declaration === null) return [];
  if (Array.isArray(declaration)) return declaration.flatMap((item, at) => slipsIn(item, known, [...path, String(at)]));

  return Object.entries(declaration).flatMap(([key, value]) => {
    const keyPath = [...path, key];
    const inner = Object.hasOwn(known, key) ? known[key] : known['*'];
    if (inner) return slipsIn(value, inner, keyPath);
    const unused = Object.keys(known).filter((name) => !(name in declaration));
    const meant = nearest(key, unused);
    return meant ? [`unknown key ${keyPath.join('.')}; did you mean "${meant}"?`] : [];
  });
}

function nearest(key: string, names: readonly string[]): string | undefined {
  const [near] = nearNames(key, names);
  return near?.name ?? names.find((name) => SYNONYMS.get(key.toLowerCase()) === name);
}
