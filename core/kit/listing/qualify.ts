import type { Token } from '../../api/index.ts';
import { fail } from '../../errors.ts';
import { tokenize } from '../../lexer/tokens.ts';
import { isSignificant } from '../tokens.ts';

/** After one of these, a new expression or table starts. */
const STARTS_EXPRESSION =
  /^(select|distinct|from|join|lateral|on|where|by|having|limit|offset|union|intersect|except|values|and|or|not|case|when|then|else|,|\(|\[)$/;
/** These look like calls but are grammar, and so have no schema. */
const CALL_LIKE_KEYWORD =
  /^(all|any|some|array|row|exists|coalesce|greatest|least|extract|trim|filter|over|group|operator|zone)$/;
/** The grammar itself finds these types in pg_catalog, mostly under other names. */
const TYPE_KEYWORD =
  /^(smallint|int|integer|bigint|real|float|double|decimal|numeric|boolean|bit|char|character|varchar|varying|time|timestamp|interval)$/;
/** These use an operator without naming it, which leaves no place for a schema. */
const HIDES_OPERATOR = /^(in|like|ilike|similar|between|nullif|using|natural)$/;
/** A word after one of these is an alias, which may have a list of columns. */
const PRECEDES_ALIAS = /^(as|with|recursive)$/;
/** The server reads `=-` as two operators, where our lexer sees one. */
const OPERATOR_WITH_SIGN = /^[-+*/<>=]+[-+]$/;
const COMPARISON = /^(=|<>|!=|<|>|<=|>=)$/;

/** A token with its neighbours, spaces and comments aside. `before` and `after` are their texts in lower case. */
interface Place {
  readonly token: Token;
  readonly next: Token | undefined;
  readonly before: string;
  readonly after: string;
  readonly followsOperator: boolean;
}

function refuse(what: string, hint: string): never {
  fail(`cannot qualify ${what} in a catalog query`, { hint });
}

/**
 * Puts `pg_catalog` before every catalog, function, type and operator that has no schema, so that nothing on the
 * user's search path can stand in for them. The path itself must stay, since it decides which objects are visible.
 *
 * It fails on SQL that it cannot rewrite with the same meaning, such as IN, LIKE or `a = b + 1`, and says what to
 * write instead.
 */
export function qualifyCatalogNames(sql: string): string {
  const places = placesIn(sql);
  checkPrecedence(places);
  let qualified = '';
  let copiedTo = 0;
  for (const place of places) {
    const { start, text } = place.token;
    const rewritten = rewrite(place);
    if (rewritten === text) continue;
    qualified += sql.slice(copiedTo, start);
    // In `a=b`, the word OPERATOR must not join the name before it.
    if (/[^\s(:]/.test(sql.charAt(start - 1))) qualified += ' ';
    qualified += rewritten;
    copiedTo = start + text.length;
  }
  return qualified + sql.slice(copiedTo);
}

function placesIn(sql: string): Place[] {
  const all = [...tokenize(sql, true)];
  if (all.at(-1)?.unterminated) refuse('an unfinished quote or comment', 'Close it.');
  const tokens = all.filter(isSignificant);
  const texts = tokens.map(({ text }) => text.toLowerCase());
  return tokens.map((token, index) => ({
    token,
    next: tokens[index + 1],
    before: texts[index - 1] ?? '',
    after: texts[index + 1] ?? '',
    followsOperator: tokens[index - 1]?.kind === 'operator',
  }));
}

function rewrite(place: Place): string {
  const { kind, text } = place.token;
  if (kind === 'operator') return isBinaryOperator(place) ? `operator(pg_catalog.${text})` : text;
  // What stands beside a dot has a qualifier, or is one.
  if (place.before === '.' || place.after === '.') return text;
  if (kind === 'quoted-identifier') checkQuotedName(place);
  if (kind !== 'word' || place.before === 'as') return text;
  checkKeyword(place);
  return needsSchema(place) ? `pg_catalog.${text}` : text;
}

/** False for the `*` of `count(*)`, the sign of a number, and the `=>` of a named argument. */
function isBinaryOperator({ token, next, before, followsOperator }: Place): boolean {
  if (token.text === '=>' || before === '.') return false;
  if (OPERATOR_WITH_SIGN.test(token.text)) refuse(token.text, 'Put a space before the sign.');
  const hasLeftOperand = before !== '' && !followsOperator && !STARTS_EXPRESSION.test(before);
  if (hasLeftOperand) return true;
  const isSign = token.text === '-' && next?.kind === 'number';
  if (isSign || token.text === '*') return false;
  return refuse(`the prefix operator ${token.text}`, 'Use a function, or an operator with two operands.');
}

function checkQuotedName({ token, before, after }: Place): void {
  const isCall = after === '(' && !PRECEDES_ALIAS.test(before);
  if (isCall || before === '::') refuse(token.text, 'Write its schema before it.');
}

function checkKeyword({ token, before, after }: Place): void {
  const word = token.text.toLowerCase();
  const hint = 'Write the comparison with an operator, such as =, = ANY or ~.';
  if (HIDES_OPERATOR.test(word)) refuse(word.toUpperCase(), hint);
  if (word === 'distinct' && (before === 'is' || before === 'not')) refuse('IS DISTINCT FROM', hint);
  if (word === 'case' && after !== 'when') refuse('CASE with an operand', hint);
  if (word === 'cast') refuse('CAST', 'Write value::type.');
}

function needsSchema({ token, next, before, after }: Place): boolean {
  const word = token.text.toLowerCase();
  if (STARTS_EXPRESSION.test(word) || CALL_LIKE_KEYWORD.test(word) || TYPE_KEYWORD.test(word)) return false;
  if (before === '::' || word.startsWith('pg_')) return true;
  // As in `date '2000-01-01'`.
  if (next?.kind === 'string') return true;
  if (after !== '(' || word === 'as' || PRECEDES_ALIAS.test(before)) return false;
  const touchesParenthesis = next!.start === token.start + token.text.length;
  if (touchesParenthesis) return true;
  return refuse(`"${token.text} ("`, 'Write a call without the space, and put AS before an alias.');
}

/** How tightly an operator binds as it is written. */
function precedenceOf(operator: string): number {
  if (COMPARISON.test(operator)) return 1;
  if (operator === '+' || operator === '-') return 3;
  if (operator === '*' || operator === '/' || operator === '%') return 4;
  return operator === '^' ? 5 : 2;
}

/** Qualified operators all bind alike, from left to right. So none may follow one that binds less tightly. */
function checkPrecedence(places: readonly Place[]): void {
  let previous: string | undefined;
  const outside: (string | undefined)[] = [];
  for (const place of places) {
    const text = place.token.text.toLowerCase();
    if (text === '(' || text === '[' || text === 'case') outside.push(previous);
    if (text === ')' || text === ']' || text === 'end') previous = outside.pop();
    if (STARTS_EXPRESSION.test(text)) previous = undefined;
    const isQualifiedOperator = text === 'operator' && place.after === '(';
    const isBareOperator = place.token.kind === 'operator' && isBinaryOperator(place);
    if (!isQualifiedOperator && !isBareOperator) continue;
    if (previous !== undefined && precedenceOf(text) > precedenceOf(previous)) {
      refuse(`${text} after ${previous}`, `Put ${text} and its operands in parentheses.`);
    }
    previous = text;
  }
}
