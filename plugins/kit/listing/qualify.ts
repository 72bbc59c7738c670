import type { Token } from '../../../core/api/index.ts';
import { fail } from '../../../core/errors.ts';
import { tokenize } from '../../../core/lexer/tokens.ts';

// The mark PURE lets the bundler leave these sets out of plugins that do not use them.
const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** The tokens after which a new expression or table starts. */
const STARTS_EXPRESSION = /* @__PURE__ */ setOf(`select distinct from join lateral on where by having limit offset
  union intersect except values and or not case when then else , ( [`);
/** Keywords that look like calls or types. They take no schema, and do not depend on the search path. */
const GRAMMAR = /* @__PURE__ */ setOf(`as all any some array row exists coalesce greatest least extract trim filter
  over group operator zone smallint int integer bigint real float double decimal numeric boolean bit char character
  varchar varying time timestamp interval`);
/** Keywords that use an operator without naming it, which leaves no place for a schema. */
const HIDES_OPERATOR = /* @__PURE__ */ setOf('in like ilike similar between nullif using natural');
/** Keywords that are followed by an alias, whose list of columns must not be taken for a call. */
const PRECEDES_ALIAS = /* @__PURE__ */ setOf('as with recursive');
const COMPARISONS = /* @__PURE__ */ setOf('= <> != < > <= >=');
/** The server reads `=-` as two operators, where the lexer sees one. */
const OPERATOR_WITH_SIGN = /^[-+*/<>=]+[-+]$/;
const USE_OPERATOR = 'Write the comparison with an operator, such as =, = ANY or ~.';

/**
 * Spaces, and then perhaps a name with its qualifiers or a punctuation mark, which are most of a catalog query. Leaving
 * them to the lexer would add some 10 ms to `\d NAME`, which qualifies a dozen queries before V8 has warmed up.
 */
const PLAIN_TOKEN = /([ \n]*)(?:([a-z_]\w*(?:\.[a-z_]\w*)*)(?![\w$'&\x80-\uffff])|([(),]|::))?/y;

/** `lower` is the text in lower case, for comparing with keywords. */
type QueryToken = Token & { readonly lower: string };

/** The token before or after another, if there is one. */
type Neighbour = QueryToken | undefined;

/**
 * Returns the SQL with `pg_catalog` before every catalog, function, type and operator that has no schema, so that
 * nothing on the user's search path can take their place. The search path itself stays, since it decides which objects
 * are visible.
 *
 * Throws on SQL that it cannot rewrite with the same meaning, such as IN, LIKE or `a = b + 1`, and says what to write
 * instead.
 */
export function qualifyCatalogNames(sql: string): string {
  const tokens = tokensOf(sql);
  checkPrecedence(tokens);
  let qualified = '';
  let copiedTo = 0;
  tokens.forEach((token, index) => {
    const rewritten = rewrite(tokens[index - 1], token, tokens[index + 1]);
    if (rewritten === undefined) return;
    qualified += sql.slice(copiedTo, token.start);
    // In `a=b`, the word OPERATOR must not join the name before it.
    if (/[^\s(:]/.test(sql.charAt(token.start - 1))) qualified += ' ';
    qualified += rewritten;
    copiedTo = token.start + token.text.length;
  });
  return qualified + sql.slice(copiedTo);
}

function refuse(what: string, hint: string): never {
  fail(`cannot qualify ${what} in a catalog query`, { hint });
}

/** Returns the tokens, without spaces and comments. */
function tokensOf(sql: string): QueryToken[] {
  // A lone colon parts the bounds of an array slice, as a comma would. The lexer would read a variable there.
  const source = sql.replace(/(?<!:):(?!:)/g, ',').trimEnd();
  const tokens: QueryToken[] = [];
  for (let end = 0; end < source.length;) {
    const { kind, text, start } = tokenAfter(source, end);
    if (kind !== 'space' && kind !== 'comment') tokens.push({ kind, text, start, lower: text.toLowerCase() });
    end = start + text.length;
  }
  return tokens;
}

function tokenAfter(sql: string, from: number): Token {
  PLAIN_TOKEN.lastIndex = from;
  const { 1: spaces = '', 2: name, 3: mark } = PLAIN_TOKEN.exec(sql)!;
  const start = from + spaces.length;
  if (name) return { kind: 'word', text: name, start };
  if (mark) return { kind: 'punctuation', text: mark, start };
  const { kind, text, unterminated } = tokenize(sql.slice(start), true).next().value as Token;
  const isStray = unterminated || kind === 'command';
  if (isStray) refuse(text[0]!, 'Close every quote and comment, and use no backslash command.');
  return { kind, text, start };
}

/** Returns the token with its schema, or `undefined` if it stays as it is. */
function rewrite(before: Neighbour, token: QueryToken, after: Neighbour): string | undefined {
  const { kind, text } = token;
  if (kind === 'operator') return isBareOperator(before, token, after) ? `operator(pg_catalog.${text})` : undefined;
  if (kind !== 'word' && kind !== 'quoted-identifier') return undefined;
  // A name with a dot in it or beside it has a qualifier already, or is a qualifier.
  if ((kind === 'word' && text.includes('.')) || before?.text === '.' || after?.text === '.') return undefined;
  if (before && PRECEDES_ALIAS.has(before.lower)) return undefined;
  if (kind === 'quoted-identifier') {
    if (before?.text === '::' || after?.text === '(') refuse(text, 'Write its schema before it.');
    return undefined;
  }
  checkKeyword(before, token, after);
  return needsSchema(before, token, after) ? `pg_catalog.${text}` : undefined;
}

/** False for an operator that has a schema, the `*` of `count(*)`, the sign of a number, and the `=>` of a named argument. */
function isBareOperator(before: Neighbour, { text }: QueryToken, after: Neighbour): boolean {
  if (text === '=>' || before?.text === '.') return false;
  if (OPERATOR_WITH_SIGN.test(text)) refuse(text, 'Put a space before the sign.');
  const hasLeftOperand = before !== undefined && before.kind !== 'operator' && !STARTS_EXPRESSION.has(before.lower);
  if (hasLeftOperand) return true;
  const isSign = text === '-' && (after?.kind === 'number' || after?.kind === 'parameter');
  if (isSign || text === '*') return false;
  return refuse(`the prefix operator ${text}`, 'Use a function, or an operator with two operands.');
}

function checkKeyword(before: Neighbour, { lower: word }: QueryToken, after: Neighbour): void {
  if (HIDES_OPERATOR.has(word)) refuse(word.toUpperCase(), USE_OPERATOR);
  const followsIs = before?.lower === 'is' || before?.lower === 'not';
  if (word === 'distinct' && followsIs) refuse('IS DISTINCT FROM', USE_OPERATOR);
  if (word === 'case' && after?.lower !== 'when') refuse('CASE with an operand', USE_OPERATOR);
  if (word === 'cast') refuse('CAST', 'Write value::type.');
}

function needsSchema(before: Neighbour, { text, lower: word, start }: QueryToken, after: Neighbour): boolean {
  if (STARTS_EXPRESSION.has(word) || GRAMMAR.has(word)) return false;
  // A type follows `::`, or precedes a constant as in `date '2000-01-01'`.
  const isType = before?.text === '::' || after?.kind === 'string';
  if (isType || word.startsWith('pg_')) return true;
  if (after?.text !== '(') return false;
  const touchesParenthesis = after.start === start + text.length;
  if (touchesParenthesis) return true;
  return refuse(`"${text} ("`, 'Write a call without the space, and put AS before an alias.');
}

/** How tightly an operator binds as it is written. */
function precedenceOf(operator: string): number {
  if (COMPARISONS.has(operator)) return 1;
  if (operator === '+' || operator === '-') return 3;
  if (operator === '*' || operator === '/' || operator === '%') return 4;
  return operator === '^' ? 5 : 2;
}

/** Qualified operators all bind alike, from left to right. So none may follow one that binds less tightly. */
function checkPrecedence(tokens: readonly QueryToken[]): void {
  let previous: string | undefined;
  const outsideBrackets: (string | undefined)[] = [];
  tokens.forEach((token, index) => {
    const text = token.lower;
    if (text === '(' || text === '[' || text === 'case') outsideBrackets.push(previous);
    if (text === ')' || text === ']' || text === 'end') previous = outsideBrackets.pop();
    if (STARTS_EXPRESSION.has(text)) previous = undefined;

    const isQualified = text === 'operator' && tokens[index + 1]?.text === '(';
    const isBare = token.kind === 'operator' && isBareOperator(tokens[index - 1], token, tokens[index + 1]);
    if (!isQualified && !isBare) return;
    if (previous !== undefined && precedenceOf(text) > precedenceOf(previous)) {
      refuse(`${text} after ${previous}`, `Put ${text} and its operands in parentheses.`);
    }
    previous = text;
  });
}
