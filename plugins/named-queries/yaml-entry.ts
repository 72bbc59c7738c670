// Puts a query into the text of a YAML file, so that all else in the file stays.
import { isDeepStrictEqual } from 'node:util';
import { fail } from 'tusq/kit';
import type * as Yaml from 'yaml';
import { isFields, type Entry, type Fields } from './entry.ts';
import { splice, STYLE, type Change } from './yaml-lines.ts';

const FIELDS: readonly (keyof Fields)[] = ['summary', 'sql', 'args'];

/** Fails with a reason, which never quotes the file, since that may hold passwords. */
export function withYamlEntry(yaml: typeof Yaml, text: string, name: string, entry: Entry): string {
  const document = yaml.parseDocument(text, { merge: true, compat: STYLE.compat });
  const isEmpty = document.toJS() === null;
  if (document.errors.length > 0 || !(isEmpty || yaml.isMap(document.contents))) fail('it is not a valid YAML mapping');
  const before = (document.toJS() ?? {}) as { queries?: Record<string, unknown> | null };
  const wanted = { ...before, queries: { ...before.queries, [name]: entry } };
  const saysWanted = (candidate: string): boolean => {
    const written = yaml.parseDocument(candidate, { merge: true });
    return written.errors.length === 0 && isDeepStrictEqual(written.toJS(), wanted);
  };

  const whole: Change = { path: ['queries', name], value: entry };
  const byField = changedFields(name, before.queries?.[name], entry);
  for (const changes of byField ? [byField, [whole]] : [[whole]]) {
    const spliced = changes.reduce((changed, change) => splice(yaml, changed, change), text);
    if (saysWanted(spliced)) return spliced;
  }

  // Braces leave no line to add. Written anew, the file keeps its comments, though not all of its spacing.
  if (!yaml.isMap(document.get('queries', true))) document.set('queries', document.createNode({}));
  const isMapping = yaml.isMap(document.getIn(whole.path, true));
  for (const change of byField && isMapping ? byField : [whole]) applyTo(yaml, document, change);
  const rewritten = document.toString({ lineWidth: 0 });
  return saysWanted(rewritten) ? rewritten : fail('its queries are written in a way that cannot be added to');
}

/** Where a mapping replaces a mapping, the fields that stay need not be touched. */
function changedFields(name: string, old: unknown, entry: Entry): Change[] | undefined {
  if (!isFields(old) || !isFields(entry)) return undefined;
  const changed = FIELDS.filter((field) => !isDeepStrictEqual(old[field], entry[field]));
  return changed.map((field) => ({ path: ['queries', name, field], value: entry[field] }));
}

function applyTo(yaml: typeof Yaml, document: Yaml.Document, { path, value }: Change): void {
  if (value === undefined) {
    document.deleteIn(path);
    return;
  }
  const old: unknown = document.getIn(path, true);
  const node = document.createNode(value);
  if (yaml.isNode(old)) Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore });
  document.setIn(path, node);
}
