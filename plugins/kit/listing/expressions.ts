import type { BooleanField, ListingRequest, SqlExpression } from './request.ts';

/** Returns a column that is `expression` if `applies` returns true. If not, it is `otherwise`, or is left out. */
export function when(
  applies: (request: ListingRequest) => boolean,
  expression: SqlExpression,
  otherwise?: SqlExpression,
): SqlExpression {
  return (request) => request.resolve(applies(request) ? expression : otherwise);
}

/** Returns a column that is shown only when the command is typed with `+`. */
export function verboseOnly(expression: SqlExpression): SqlExpression {
  return when((request) => request.verbose, expression);
}

/** Returns a column that is `expression` from the server's major `version` on, and else `before` or left out. */
export function since(version: number, expression: SqlExpression, before?: SqlExpression): SqlExpression {
  return when((request) => request.majorVersion >= version, expression, before);
}

/** Returns a column as {@link since} does, but goes by the version of psql that the shell matches. */
export function sincePsql(version: number, expression: SqlExpression, before?: SqlExpression): SqlExpression {
  return when((request) => request.psqlVersion >= version, expression, before);
}

/** Marks a field, so that {@link ListingRequest.selectRows} returns its value as a Boolean rather than as text. */
export function asBoolean(expression: SqlExpression): BooleanField {
  return { condition: expression };
}

/** Returns SQL for a role's name, given SQL for its OID. */
export function roleName(oid: string): string {
  return `pg_get_userbyid(${oid})`;
}

/** Returns SQL for a type's name as a statement would spell it, given SQL for its OID. */
export function typeName(oid: string): string {
  return `format_type(${oid}, null)`;
}

/**
 * Returns SQL that shows an access control list, one entry a line. An empty list shows as `(none)`. A null list, which
 * means the default privileges, stays null.
 */
export function privilegeList(acl: string): string {
  return `case when cardinality(${acl}) = 0 then '(none)' else array_to_string(${acl}, '\n') end`;
}
