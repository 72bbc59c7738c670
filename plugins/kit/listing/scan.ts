import { fail } from '../../../core/errors.ts';

/** A token of a catalog query. */
export interface QueryToken {
  readonly kind: 'word' | 'quoted-identifier' | 'string' | 'number' | 'operator' | 'punctuation';
  readonly text: string;
  /** The text in lower case, for comparing with keywords. */
  readonly lower: string;
  readonly start: number;
}

/** Each group is one of `KINDS`. Outside the groups stand a comment, at the start, and anything else, at the end. */
const TOKEN =
  /--.*|(e'(?:\\[^]|''|[^'\\])*'|(?:'[^']*')+)|((?:"[^"]*")+)|([a-z_\x80-\uffff][\w$\x80-\uffff]*)|(\$?\d[\w.]*)|((?:(?!--|\/\*)[-+*/<>=~!@#%^&|?])+)|(::|[()[\],;.:])|\/\*|\S/gi;
const KINDS = ['string', 'quoted-identifier', 'word', 'number', 'operator', 'punctuation'] as const;

/** Fails for a piece of SQL that cannot be qualified, saying what to write instead. */
export function refuse(what: string, hint: string): never {
  fail(`cannot qualify ${what} in a catalog query`, { hint });
}

/**
 * The tokens of a query, without spaces and comments. It knows less SQL than the shell's lexer and refuses the rest:
 * that lexer would add several milliseconds to each description of a table, which sends some ten queries.
 */
export function scanQuery(sql: string): QueryToken[] {
  const tokens: QueryToken[] = [];
  for (const match of sql.matchAll(TOKEN)) {
    const text = match[0];
    if (text.startsWith('--')) continue;
    const group = match.indexOf(text, 1);
    if (group < 0) refuse(text, 'Close every quote, and use neither dollar quotes nor block comments.');
    tokens.push({ kind: KINDS[group - 1]!, text, lower: text.toLowerCase(), start: match.index });
  }
  return tokens;
}
