// Puts a query into the text of a YAML file. Only that entry is written; the library tells where it goes.
import { isDeepStrictEqual } from 'node:util';
import { fail } from 'tusq/kit';
import type * as Yaml from 'yaml';

export type Entry = string | { readonly summary: string; readonly sql: string };

/** The file is read by another library, which takes more plain words for dates and numbers. */
const STYLE = { lineWidth: 0, compat: 'yaml-1.1' } as const;

/** Fails with a reason, which never quotes the file, since that may hold passwords. */
export function withYamlEntry(yaml: typeof Yaml, text: string, name: string, entry: Entry): string {
  const document = yaml.parseDocument(text, { merge: true, compat: STYLE.compat });
  const isEmpty = document.toJS() === null;
  if (document.errors.length > 0 || !(isEmpty || yaml.isMap(document.contents))) fail('it is not a valid YAML mapping');
  const before = (document.toJS() ?? {}) as { queries?: object | null };
  const wanted = { ...before, queries: { ...before.queries, [name]: entry } };
  const saysWanted = (candidate: string): boolean => {
    const written = yaml.parseDocument(candidate, { merge: true });
    return written.errors.length === 0 && isDeepStrictEqual(written.toJS(), wanted);
  };

  const spliced = splice(yaml, { text, document }, name, entry);
  if (saysWanted(spliced)) return spliced;
  // Braces leave no line to add. Written anew, the file keeps its comments, though not all of its spacing.
  if (!yaml.isMap(document.get('queries', true))) document.set('queries', document.createNode({}));
  document.setIn(['queries', name], entry);
  const rewritten = document.toString({ lineWidth: 0 });
  return saysWanted(rewritten) ? rewritten : fail('its queries are written in a way that cannot be added to');
}

function splice(
  yaml: typeof Yaml,
  { text, document }: { text: string; document: Yaml.Document.Parsed },
  name: string,
  entry: Entry,
): string {
  const lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
  const linesOf = (value: object, indent: string): string => {
    const indented = yaml.stringify(value, STYLE).replace(/^(?=.)/gm, indent);
    return indented.replaceAll('\n', lineBreak);
  };
  const put = (from: number, to: number, lines: string): string => {
    const head = text.slice(0, from);
    const separator = head === '' || head.endsWith('\n') ? '' : lineBreak;
    return head + separator + lines + text.slice(to);
  };

  const pairsOf = (node: unknown): Yaml.Pair<Yaml.ParsedNode, Yaml.ParsedNode | null>[] =>
    yaml.isMap<Yaml.ParsedNode, Yaml.ParsedNode | null>(node) ? node.items : [];
  const isNamed = (key: Yaml.ParsedNode, wanted: string): boolean => yaml.isScalar(key) && String(key.value) === wanted;
  const section = pairsOf(document.contents).find(({ key }) => isNamed(key, 'queries'));
  if (!section) return put(text.length, text.length, linesOf({ queries: { [name]: entry } }, ''));

  const queries = pairsOf(section.value);
  const replaced = queries.find(({ key }) => isNamed(key, name));
  const neighbour = replaced ?? queries.at(-1) ?? section;
  const keyStart = neighbour.key.range[0];
  const lineStart = text.lastIndexOf('\n', keyStart) + 1;
  const isFirstQuery = neighbour === section;
  const indent = ' '.repeat(keyStart - lineStart + (isFirstQuery ? 2 : 0));
  const [, neighbourEnd] = (neighbour.value ?? neighbour.key).range;
  const end = afterLine(text, neighbourEnd - 1);
  return put(replaced ? lineStart : end, end, linesOf({ [name]: entry }, indent));
}

function afterLine(text: string, at: number): number {
  const lineBreak = text.indexOf('\n', at);
  return lineBreak < 0 ? text.length : lineBreak + 1;
}
