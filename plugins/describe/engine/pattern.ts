/** What stands between the dots of a pattern. */
export interface PatternPart {
  /** A regular expression in the server's dialect, without anchors. */
  readonly regex: string;
  /** The part as an identifier: unquoted and folded, with no wildcards. */
  readonly text: string;
}

const WILDCARDS: Readonly<Record<string, string>> = { '*': '.*', '?': '.' };
const REGEX_SYNTAX = /[|*+?()[\]{}.^$\\]/g;
/** `$` is common in names and `[]` in type names, and neither is of use in an anchored expression. */
const ALWAYS_LITERAL = /^(\$|\[\])$/;
const PIECES = /"([^"]*(?:""[^"]*)*)"?|\[\]|[^]/g;

const escape = (text: string): string => text.replace(REGEX_SYNTAX, '\\$&');

/** Splits a pattern at its unquoted dots. With `wildcardsOnly`, the syntax of regular expressions is plain text. */
export function parsePattern(pattern: string, { wildcardsOnly = false } = {}): PatternPart[] {
  let part = { regex: '', text: '' };
  const parts = [part];
  for (const [piece, quoted] of pattern.matchAll(PIECES)) {
    if (piece === '.') {
      parts.push((part = { regex: '', text: '' }));
    } else if (quoted === undefined) {
      const folded = /[A-Z]/.test(piece) ? piece.toLowerCase() : piece;
      part.text += folded;
      part.regex += WILDCARDS[piece] ?? (wildcardsOnly || ALWAYS_LITERAL.test(piece) ? escape(folded) : folded);
    } else {
      const text = quoted.replaceAll('""', '"');
      part.text += text;
      part.regex += escape(text);
    }
  }
  return parts;
}
