import type { Completion, CompletionRequest, Token } from 'tusq';
import type { Catalog } from '../catalog/catalog.ts';
import { expectedAfter, type Expected } from '../grammar/expect.ts';
import { syntaxOffers, withPlaceholder } from '../grammar/syntax-offers.ts';
import { completionOf, type SqlPlace } from '../offers.ts';
import { majorVersion } from '../version.ts';
import { preferringColumns } from './columns-first.ts';
import { itemsOf, leadingItems } from './items.ts';
import { precedesNewName } from './new-name.ts';
import { scopeOf } from './scope.ts';
import { offersFor, stringOffersFor } from './slots.ts';
import { expandInsertStar, expandStar } from './star.ts';
import { splitUnquoted } from './unquoted.ts';
import { splitWord, type Word } from './word.ts';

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

/** Reads the statement as far as the word, to learn what can stand there. */
function readUpTo(
  { word, before }: { word: Word; before: readonly Token[] },
  rule: string,
  request: CompletionRequest,
  catalog: Catalog,
): { expected: Expected; place: SqlPlace } | undefined {
  const statement = itemsOf(before, tokensAfter(request, word.quote));
  const leading = leadingItems(statement);
  const expected = expectedAfter(leading, rule, { version: majorVersion(request) });
  if (!expected) return undefined;
  const scope = scopeOf(statement);
  return { expected, place: { request, catalog, word, target: expected.target, statement, leading, scope } };
}

/** The keywords that are left out of menus are still completed, once nothing else fits. */
function rareKeywords(rule: string, place: SqlPlace): Completion {
  const expected = expectedAfter(place.leading, rule, { version: majorVersion(place.request), withRare: true });
  return completionOf(expected ? syntaxOffers(expected, place) : [], place);
}

/** Whether Tab would insert the bracket or the like that follows the cursor already. */
function repeatsNextSymbol({ candidates }: Completion, { text, cursor }: CompletionRequest): boolean {
  const [only, other] = candidates;
  if (only?.kind !== 'symbol' || other) return false;
  return text.slice(cursor).trimStart().startsWith(only.text);
}

/** Completes the statement that ends `tokens`, by a rule of the grammar. */
export async function completeSql(
  request: CompletionRequest,
  catalog: Catalog,
  tokens: readonly Token[],
  rule = 'statement',
): Promise<Completion | undefined> {
  const last = tokens.at(-1);
  const opening = last?.unterminated && DOLLAR_QUOTE.exec(last.text)?.[0];
  // Dollar quotes mostly hold the body of a routine.
  if (opening) tokens = tokensFrom(request, last.start + opening.length);

  const statementTokens = tokens.slice(tokens.findLastIndex(endsStatement) + 1);

  if (last?.text === '*') {
    const columns = await expandInsertStar(itemsOf(statementTokens, tokensAfter(request)), request, catalog);
    if (columns) return columns;
  }

  const unquoted = splitUnquoted(statementTokens);
  const asString = unquoted && readUpTo(unquoted, rule, request, catalog);
  const strings = asString ? await stringOffersFor(asString.expected, asString.place) : [];
  if (asString && strings.length > 0) return completionOf(strings, asString.place);

  const split = splitWord(statementTokens, request.cursor);
  const reading = split && readUpTo(split, rule, request, catalog);
  if (!reading) return undefined;
  const { expected, place } = reading;
  const expansion = await expandStar(place);
  if (expansion) return expansion;
  const offers = preferringColumns(await offersFor(expected, place), place);
  const completion = completionOf(offers, place);
  if (completion.fuzzy && precedesNewName(place.leading)) return undefined;
  if (repeatsNextSymbol(completion, request)) return undefined;
  const hasStarted = place.word.prefix !== '' || place.leading.at(-1)?.holdsCursor;
  if (completion.candidates.length === 0 && hasStarted) return rareKeywords(rule, place);
  return withPlaceholder(completion, expected, place);
}
