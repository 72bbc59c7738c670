import type { BooleanField, ListingRequest, SqlExpression } from './request.ts';
/** A column that is `expression` where the request calls for it, and else `otherwise`, or absent. */
export declare function when(applies: (request: ListingRequest) => boolean, expression: SqlExpression, otherwise?: SqlExpression): SqlExpression;
/** A column that only `+` shows. */
export declare function verboseOnly(expression: SqlExpression): SqlExpression;
/** A column that is `expression` from a major version of the server on. On older ones it is `before`, or absent. */
export declare function since(version: number, expression: SqlExpression, before?: SqlExpression): SqlExpression;
/** Has {@link ListingRequest.selectRows} read a field as a boolean. */
export declare function asBoolean(expression: SqlExpression): BooleanField;
/** SQL for the name of the role with an OID. */
export declare function roleName(oid: string): string;
/** SQL for the name of the type with an OID, as a statement would spell it. */
export declare function typeName(oid: string): string;
/** SQL for an access control list, an entry a line. Null stands for the default privileges, which differ from none. */
export declare function privilegeList(acl: string): string;
