/**
 * Checks a value from a configuration file, and determines its type. A schema is either a Standard Schema, as valibot
 * and zod make, or a function that returns the value or throws. tusq puts the file and the key before an error's
 * message. A message should not quote the value, which may be a password.
 */
export type Schema<Value, Context = void> = StandardSchema<Value> | ((input: unknown, context: Context) => Value);

/** The part of the Standard Schema interface that tusq uses. */
export interface StandardSchema<Value> {
  /** The standard's `version`, and the schema's `validate` function, which tusq refuses if it returns a promise. */
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (input: unknown) => SchemaResult<Value> | Promise<SchemaResult<Value>>;
  };
}

/** What a Standard Schema's `validate` returns: the checked `value`, or the `issues` with it. */
export type SchemaResult<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** One mistake that a Standard Schema has found. */
export interface SchemaIssue {
  /** What is wrong. */
  readonly message: string;
  /** The keys that lead to the wrong value. */
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}
