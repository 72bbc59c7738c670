import type { Completion, CompletionRequest, Token } from 'tusq';
import { Catalog } from '../catalog/catalog.ts';
import { expectedAfter } from '../grammar/expect.ts';
import { completionOf, type SqlPlace } from '../offers.ts';
import { majorVersion } from '../version.ts';
import { itemsOf, leadingItems } from './items.ts';
import { scopeOf } from './scope.ts';
import { offersFor } from './slots.ts';
import { splitWord } from './word.ts';

const SENDS_OR_CLEARS = /^\\(g|gx|gset|gexec|gdesc|watch|crosstabview|parse|sendpipeline|r|reset)$/;
const DOLLAR_QUOTE = /^\$[^$]*\$/;

const endsStatement = ({ kind, text }: Token): boolean =>
  kind === 'command' ? SENDS_OR_CLEARS.test(text) : kind === 'punctuation' && text.endsWith(';');

/** The tokens from the cursor to the end of the statement, without the rest of the word that the cursor is in. */
function tokensAfter({ text, cursor, sql }: CompletionRequest, quote = ''): Token[] {
  const tokens: Token[] = [];
  for (const token of sql.tokens(text.slice(cursor).replace(new RegExp(`^[\\w$]*${quote && `${quote}?`}`), ''))) {
    if (endsStatement(token)) break;
    tokens.push(token);
  }
  return tokens;
}

/** The tokens of the text from `start` to the cursor. */
export function tokensFrom({ text, cursor, sql }: CompletionRequest, start: number): Token[] {
  return Array.from(sql.tokens(text.slice(start, cursor)), (token) => ({ ...token, start: start + token.start }));
}

/** Completes the statement that ends `tokens`, by a rule of the grammar. */
export async function completeSql(
  request: CompletionRequest,
  tokens: readonly Token[],
  rule = 'statement',
): Promise<Completion | undefined> {
  const last = tokens.at(-1);
  const opening = last?.unterminated && DOLLAR_QUOTE.exec(last.text)?.[0];
  // Dollar quotes mostly hold the body of a routine.
  if (opening) tokens = tokensFrom(request, last.start + opening.length);

  const split = splitWord(tokens.slice(tokens.findLastIndex(endsStatement) + 1), request.cursor);
  if (!split) return undefined;
  const { word, before } = split;
  const statement = itemsOf(before, tokensAfter(request, word.quote));
  const leading = leadingItems(statement);
  const expected = expectedAfter(leading, rule, majorVersion(request));
  if (!expected) return undefined;

  const { target } = expected;
  const catalog = new Catalog(request);
  const place: SqlPlace = { request, catalog, word, target, statement, leading, scope: scopeOf(statement) };
  return completionOf(await offersFor(expected, place), place);
}
