import * as v from 'valibot';
import { nearNames } from '../../plugins/kit/edit-distance.ts';
import { action, list, object, text, type Check } from './checks.ts';
import { EXTENSION_POINTS } from './extension-points.ts';

/** Other tools' words for our keys, which are too different to be found by edit distance. */
const SYNONYMS = new Map([
  ['arguments', 'args'],
  ['completion', 'complete'],
  ['multiple', 'many'],
  ['char', 'short'],
]);

/** Throws an error that names the first member that is wrong. Returns warnings about keys that look misspelt. */
export function checkPlugin(plugin: unknown): string[] {
  const check = pluginCheck();
  const warnings = misspeltKeys(plugin, check, []);
  const [issue] = v.safeParse(check, plugin, { abortEarly: true }).issues ?? [];
  if (!issue) return warnings;
  // A key is often missing because it is misspelt.
  const problems = [`${v.getDotPath(issue)} ${issue.message}`, ...warnings];
  throw new Error(problems.join('; '));
}

function pluginCheck(): Check {
  const members: Record<string, Check> = { title: text };
  for (const [point, { shape = 'list', fields }] of Object.entries(EXTENSION_POINTS)) {
    const declaration = shape === 'function' ? action : object<object>(fields);
    members[point] = v.optional(shape === 'list' ? list(declaration) : declaration);
  }
  return object(members);
}

/** The members through which valibot's optional, array, record and object schemas hold their inner schemas. */
type NestedCheck = Check & { wrapped?: Check; item?: Check; value?: Check; entries?: Record<string, Check> };

/** Returns a message for each unknown key that is close to a known one. Other keys are the plugin's own business. */
function misspeltKeys(declaration: unknown, check: NestedCheck, path: readonly string[]): string[] {
  if (check.wrapped) return misspeltKeys(declaration, check.wrapped, path);
  if (typeof declaration !== 'object' || declaration === null) return [];
  const { entries = {} } = check;
  const unusedKeys = Object.keys(entries).filter((name) => !(name in declaration));

  return Object.entries(declaration).flatMap(([key, value]) => {
    const keyPath = [...path, key];
    const inner = Object.hasOwn(entries, key) ? entries[key] : (check.item ?? check.value);
    if (inner) return misspeltKeys(value, inner, keyPath);
    const synonym = unusedKeys.find((name) => name === SYNONYMS.get(key.toLowerCase()));
    const meant = nearNames(key, unusedKeys)[0]?.name ?? synonym;
    return meant ? [`unknown key ${keyPath.join('.')}; did you mean "${meant}"?`] : [];
  });
}
