/**
 * Checks a value from a file and gives it its type. It is a Standard Schema, as valibot, zod and others make, or a
 * function that returns the value or throws. The file and the key are put before an error's message. A message should
 * not quote the value, which may be a password.
 */
export type Schema<Value, Context = void> = StandardSchema<Value> | ((input: unknown, context: Context) => Value);

/** The part of the Standard Schema interface that tusq uses. A schema that answers with a promise is refused. */
export interface StandardSchema<Value> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (input: unknown) => SchemaResult<Value> | Promise<SchemaResult<Value>>;
  };
}

export type SchemaResult<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}
