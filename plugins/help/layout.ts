/** Writes a pattern of the grammar as lines of text. */
import type { Pattern, VersionRange } from 'tusq/grammar';

/** Alternatives that are all this short share their lines. */
const SHORT_ALTERNATIVE = 24;
const INDENT = '  ';

const markOf = ({ since, until }: VersionRange): string => (since ? `/*${since}+*/` : `/*up to ${until}*/`);

const indent = (lines: readonly string[]): string[] => lines.map((line) => INDENT + line);

/** Puts text before the first line and after the last, and keeps the lines aligned. */
function enclose(opening: string, lines: readonly string[], closing: string): string[] {
  const margin = ' '.repeat(opening.length);
  const enclosed = lines.map((line, at) => (at === 0 ? opening : margin) + line);
  enclosed[enclosed.length - 1] += closing;
  return enclosed;
}

/** Sets blocks side by side while they fit. A block of several lines stands alone. */
function fill(blocks: readonly string[][], width: number): string[] {
  const lines: string[] = [];
  let hasRoom = false;
  for (const block of blocks) {
    const joined = `${lines.at(-1)} ${block[0]}`;
    if (hasRoom && block.length === 1 && joined.length <= width) lines[lines.length - 1] = joined;
    else lines.push(...block);
    hasRoom = block.length === 1;
  }
  return lines;
}

/** A choice between brackets, with its bars under the opening one. */
function bracketed(opening: string, inner: Pattern, closing: string, width: number): string[] {
  const alternatives = inner.type === 'choice' ? inner.parts : [inner];
  const blocks = alternatives.map((part, at) => enclose(at === 0 ? `${opening} ` : '| ', linesOf(part, width - 4), ''));
  const packed = fill(blocks, width - 2);
  const areShort = blocks.every((block) => block.length === 1 && block[0]!.length <= SHORT_ALTERNATIVE);
  const lines = packed.length === 1 || areShort ? packed : blocks.flat();
  return enclose('', lines, ` ${closing}`);
}

function repeated(inner: Pattern, commas: boolean, width: number): string[] {
  const dots = commas ? ', ...' : ' ...';
  const room = width - dots.length;
  const needsBraces = inner.type === 'sequence' || inner.type === 'versioned';
  const lines = needsBraces ? bracketed('{', inner, '}', room) : linesOf(inner, room);
  return enclose('', lines, dots);
}

function sequence(parts: readonly Pattern[], width: number): string[] {
  const blocks = parts.map((part) => linesOf(part, width - INDENT.length));
  const lines = fill(blocks, width - INDENT.length);
  // The lines of the first part are aligned already.
  const firstLength = blocks[0]?.length ?? 0;
  return [...lines.slice(0, firstLength), ...indent(lines.slice(firstLength))];
}

export function linesOf(pattern: Pattern, width: number): string[] {
  switch (pattern.type) {
    case 'words':
      return [pattern.words.join(' ').toUpperCase()];
    case 'symbol':
      return [pattern.text];
    case 'rule':
      return [pattern.name];
    case 'slot':
    case 'suggestion':
      return [`<${pattern.kind}>`];
    case 'unoffered':
      return linesOf(pattern.inner, width);
    case 'sequence':
      return sequence(pattern.parts, width);
    case 'choice':
      return bracketed('{', pattern, '}', width);
    case 'optional':
      return bracketed('[', pattern.inner, ']', width);
    case 'brackets':
      if (pattern.inner.type === 'sequence' && pattern.inner.parts.length === 0) return ['( )'];
      if (pattern.opening === '[') return bracketed("'['", pattern.inner, "']'", width);
      return bracketed('(', pattern.inner, ')', width);
    case 'repeat':
      return repeated(pattern.inner, pattern.commas, width);
    case 'versioned': {
      const { inner } = pattern;
      const mark: Pattern = { type: 'symbol', text: markOf(pattern) };
      return sequence([mark, ...(inner.type === 'sequence' ? inner.parts : [inner])], width);
    }
  }
}
