// Which name an error is about. Its message may be in any language, so the code and the position tell.
import type { ServerError, SqlText, Token } from 'tusq';
import { isSignificant } from 'tusq/kit';

export interface UnknownName {
  readonly kind: 'table' | 'column' | 'function' | 'from-entry';
  readonly name: string;
  /** What stood before its dot: a schema or, for a column, a table or an alias. */
  readonly qualifier: string | undefined;
  /** Every name in the statement. A column belongs to a table among them. */
  readonly neighbours: readonly string[];
  readonly tokens: readonly Token[];
}

const KINDS: Readonly<Record<string, UnknownName['kind']>> = {
  '42P01': 'table',
  '42703': 'column',
  '42883': 'function',
};
/** The server's routines that use the same codes for a name that is not in FROM, and for an operator. */
const FROM_ENTRY_ROUTINE = 'errorMissingRTE';
const OPERATOR_ROUTINE = 'op_error';

export function unknownName(error: ServerError, statement: string, sql: SqlText): UnknownName | undefined {
  const { H: hint, P: position, p: innerPosition, q: innerStatement, R: routine = '', M: message = '' } = error.fields;
  const kind = routine === FROM_ENTRY_ROUTINE ? 'from-entry' : KINDS[error.sqlState];
  if (!kind || routine === OPERATOR_ROUTINE) return undefined;
  // An unknown function always gets the same hint about casts, which names nothing.
  if (hint !== undefined && kind !== 'function') return undefined;

  const text = innerStatement ?? statement;
  const tokens = [...sql.tokens(text)].filter(isSignificant);
  const at = innerStatement === undefined ? position : innerPosition;
  const start = at === undefined ? firstQuoted(tokens, message) : tokenAt(tokens, text, Number(at));
  const parts = dottedName(tokens, start);
  // The entry stands before a column, or before a star, which is not among the parts.
  const endsInStar = tokens[start + 2 * parts.length - 1]?.text === '.';
  if (kind === 'from-entry' && !endsInStar) parts.pop();
  const name = parts.at(-1);
  if (name === undefined || !message.includes(name)) return undefined;
  const neighbours = tokens.flatMap((token) => nameOf(token) ?? []);
  return { kind, name, qualifier: parts.at(-2), neighbours, tokens };
}

/** The server counts characters, from 1. */
function tokenAt(tokens: readonly Token[], text: string, position: number): number {
  const before = Array.from(text).slice(0, position - 1);
  const offset = before.join('').length;
  return tokens.findIndex(({ start }) => start === offset);
}

/** Errors of DROP, ALTER and the like have no position. Their message quotes the name before any other. */
function firstQuoted(tokens: readonly Token[], message: string): number {
  const quoted = /["«»„“]\s?(.+?)\s?["«»“”]/.exec(message)?.[1] ?? /([^\s(]+)\(/.exec(message)?.[1];
  return tokens.findIndex((_, index) => dottedName(tokens, index).join('.') === quoted);
}

function dottedName(tokens: readonly Token[], start: number): string[] {
  const parts: string[] = [];
  for (let index = start; ; index += 2) {
    const part = nameOf(tokens[index]);
    if (part !== undefined) parts.push(part);
    if (part === undefined || tokens[index + 1]?.text !== '.') return parts;
  }
}

function nameOf(token: Token | undefined): string | undefined {
  if (token?.kind === 'word') return token.text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  return token?.kind === 'quoted-identifier' ? token.text.slice(1, -1).replaceAll('""', '"') : undefined;
}
