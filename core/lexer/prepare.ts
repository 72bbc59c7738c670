import type { Token } from '../api/index.ts';
import { unquoteIdentifier } from '../text/quote.ts';
import { isSignificant, tokenize } from './tokens.ts';

/** The queries that the PREPARE statements of a query string prepare, by name. */
export function preparedBy(sql: string, standardStrings: boolean): Map<string, string> {
  const queries = new Map<string, string>();
  if (!/prepare/i.test(sql)) return queries;
  for (const tokens of statementsOf(sql, standardStrings)) {
    const [first, name] = tokens;
    // The parameters' types cannot hold the word AS.
    const keywordAt = tokens.findIndex((token) => isWord(token, 'as'));
    const start = tokens[keywordAt + 1];
    if (!isWord(first, 'prepare') || !name || keywordAt < 2 || !start) continue;
    const last = tokens.at(-1)!;
    queries.set(unquoteIdentifier(name.text, true), sql.slice(start.start, last.start + last.text.length));
  }
  return queries;
}

function isWord(token: Token | undefined, word: string): boolean {
  return token?.kind === 'word' && token.text.toLowerCase() === word;
}

/** The tokens of each statement, less space and comments. */
function* statementsOf(sql: string, standardStrings: boolean): Generator<Token[]> {
  let tokens: Token[] = [];
  for (const token of tokenize(sql, standardStrings)) {
    if (token.kind === 'punctuation' && token.text === ';') {
      yield tokens;
      tokens = [];
    } else if (isSignificant(token)) {
      tokens.push(token);
    }
  }
  yield tokens;
}
