import type { Shell } from 'tusq';

const QUOTED_REFERENCE = /^:(['"])(.+)\1$/;

/**
 * Puts in the values of `:'name'` and `:"name"`. A bare `:name` stays, since in psql it can be part of a file's name, and
 * so does a variable that is not set.
 */
export function withVariables(line: string, { sql, variables }: Pick<Shell, 'sql' | 'variables'>): string {
  let result = '';
  for (const { kind, text } of sql.tokens(line)) {
    const reference = kind === 'variable' ? QUOTED_REFERENCE.exec(text) : null;
    const [, quote, name] = reference ?? [];
    const value = name === undefined ? undefined : variables.get(name);
    if (value === undefined) result += text;
    else result += quote === "'" ? sql.quoteLiteral(value) : sql.quoteIdentifier(value);
  }
  return result;
}
