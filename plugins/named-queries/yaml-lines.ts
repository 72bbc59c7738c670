// Changes the lines of one key in the text of a YAML file. The library tells where they are.
import type * as Yaml from 'yaml';

/** The file is read by another library, which takes more plain words for dates and numbers. */
export const STYLE = { lineWidth: 0, doubleQuotedMinMultiLineLength: Infinity, compat: 'yaml-1.1' } as const;

export interface Change {
  readonly path: readonly string[];
  /** `undefined` removes the key. */
  readonly value: unknown;
}

type Pair = Yaml.Pair<Yaml.ParsedNode, Yaml.ParsedNode | null>;

/** The result must be checked, since it is wrong for a key that stands in braces or comes from an alias. */
export function splice(yaml: typeof Yaml, text: string, { path, value }: Change): string {
  const { found, siblings } = follow(yaml, text, path);
  const isThere = found.length === path.length;
  const neighbour = isThere ? found.at(-1) : (siblings.at(-1) ?? found.at(-1));
  const newKeys = isThere ? path.slice(-1) : path.slice(found.length);
  const content = newKeys.reduceRight((inner, key) => ({ [key]: inner }), value);
  const lines = value === undefined ? [] : yaml.stringify(content, STYLE).split('\n').slice(0, -1);
  if (!neighbour) return replaceLines(text, text.length, text.length, lines, 0);

  const [keyStart] = neighbour.key.range;
  const [, valueEnd] = (neighbour.value ?? neighbour.key).range;
  const start = text.lastIndexOf('\n', keyStart) + 1;
  const end = afterLine(text, valueEnd - 1);
  const indent = keyStart - start;
  if (isThere) return replaceLines(text, start, end, withComments(yaml, lines, text.slice(start, end)), indent);
  return replaceLines(text, end, end, lines, siblings.length > 0 ? indent : indent + 2);
}

/** The pairs along the path, as far as they are there, and those among which the next is missing. */
function follow(yaml: typeof Yaml, text: string, path: readonly string[]): { found: Pair[]; siblings: Pair[] } {
  const pairsOf = (node: unknown): Pair[] => (yaml.isMap<Pair['key'], Pair['value']>(node) ? node.items : []);
  const found: Pair[] = [];
  let siblings = pairsOf(yaml.parseDocument(text).contents);
  for (const name of path) {
    const pair = siblings.find(({ key }) => yaml.isScalar(key) && String(key.value) === name);
    if (!pair) break;
    found.push(pair);
    siblings = pairsOf(pair.value);
  }
  return { found, siblings };
}

/** A comment that ended the first of the old lines ends the first of the new. Any others go above. */
function withComments(yaml: typeof Yaml, lines: readonly string[], old: string): string[] {
  const tokens = [...new yaml.Lexer().lex(old)];
  const firstBreak = tokens.findIndex((token) => token.includes('\n'));
  const above: string[] = [];
  const kept = [...lines];
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1] ?? '';
    // The lexer announces a scalar, whose text may begin as a comment does.
    if (!token.startsWith('#') || before === yaml.CST.SCALAR) continue;
    const endsFirstLine = firstBreak < 0 || index < firstBreak;
    if (endsFirstLine && kept.length > 0) kept[0] += before + token.trimEnd();
    else above.push(token.trimEnd());
  }
  return [...above, ...kept];
}

function replaceLines(text: string, from: number, to: number, lines: readonly string[], indent: number): string {
  const lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
  const head = text.slice(0, from);
  const separator = head === '' || head.endsWith('\n') ? '' : lineBreak;
  const indented = lines.map((line) => (line === '' ? '' : ' '.repeat(indent)) + line + lineBreak);
  return head + separator + indented.join('') + text.slice(to);
}

function afterLine(text: string, at: number): number {
  const lineBreak = text.indexOf('\n', at);
  return lineBreak < 0 ? text.length : lineBreak + 1;
}
