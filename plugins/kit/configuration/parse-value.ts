import type { Schema, StandardSchema } from '../../../core/api/index.ts';
import { messageOf } from '../../../core/errors.ts';

/** The error that a schema throws for a wrong value, when it can say where in the value the mistake is. */
export class InvalidValue extends Error {
  /** The keys that lead from the schema's input to the wrong value. */
  readonly keys: readonly string[];

  constructor(message: string, keys: readonly string[] = []) {
    super(message);
    this.name = 'InvalidValue';
    this.keys = keys;
  }
}

/** Each plugin has its own copy of the class, so `instanceof` would not recognise it. */
export function keysOfMistake(error: unknown): readonly string[] {
  return error instanceof Error && error.name === 'InvalidValue' ? (error as InvalidValue).keys : [];
}

/** Libraries end their messages with the value, as in `but received "x"` or `(was "x")`, and it may be a password. */
const QUOTED_VALUE = /(,|:| but) received .*| \(was .*/is;

function parseStandard<Value>(schema: StandardSchema<Value>, input: unknown): Value {
  const result = schema['~standard'].validate(input);
  if (result instanceof Promise) {
    result.catch(() => undefined);
    throw new InvalidValue('its schema is asynchronous, which is not supported');
  }
  if (!result.issues) return result.value;

  const [{ message, path = [] } = { message: 'is not valid' }] = result.issues;
  const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
  throw new InvalidValue(message.replace(QUOTED_VALUE, ''), keys);
}

/** Returns `input` as a schema function or a Standard Schema reads it. Throws on an invalid value. */
export function parseValue<Value, Context>(schema: Schema<Value, Context>, input: unknown, context: Context): Value {
  // Some libraries' schemas are functions too, so this is tested first.
  if ('~standard' in schema) return parseStandard(schema, input);
  return schema(input, context);
}

/** Applies a schema to the value under a key, and adds that key to the path of any error. */
export function parseUnder<Value>(key: string, schema: Schema<Value>, input: unknown): Value {
  try {
    return parseValue(schema, input, undefined);
  } catch (error) {
    throw new InvalidValue(messageOf(error), [key, ...keysOfMistake(error)]);
  }
}

export function asMapping(input: unknown): Readonly<Record<string, unknown>> {
  // Arrays and YAML's dates are objects too.
  if (Object.prototype.toString.call(input) === '[object Object]') return input as Record<string, unknown>;
  throw new InvalidValue('must be a mapping of keys to values');
}
