// Schemas for what most sections hold. They are plain functions, so that a start with a configuration file does not
// pay for loading a schema library in each plugin. No message quotes a value, since a value may be a password.
import type { Schema } from '../../../core/api/index.ts';
import { asMapping, InvalidValue, parseUnder } from './parse-value.ts';

/** A schema that returns a string, and throws for any other value. */
export function asText(input: unknown): string {
  if (typeof input === 'string') return input;
  throw new InvalidValue(input === null ? 'has no value' : 'must be text; put it in quotes');
}

/** A schema that returns a Boolean, and throws for any other value. */
export function asTrueOrFalse(input: unknown): boolean {
  if (typeof input === 'boolean') return input;
  throw new InvalidValue('must be true or false');
}

/**
 * A schema that returns a string or a whole number as text, since YAML reads `5432` as a number. It throws `complaint`
 * for any other value: a fraction or a huge number would not come back as it was written.
 */
export function asTextOrInteger(input: unknown, complaint = 'must be text or a whole number'): string {
  if (typeof input === 'string' || Number.isSafeInteger(input)) return String(input);
  throw new InvalidValue(complaint);
}

/** A schema for a name that needs no quotes as an argument: letters, digits and `_`, and later also `.` and `-`. */
export function asName(input: unknown): string {
  const name = asText(input);
  if (/^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(name)) return name;
  throw new InvalidValue('a name may hold only letters, digits, "_", "." and "-"');
}

/** Returns a schema for a list whose items all fit the schema `item`. */
export function listOf<Item>(item: Schema<Item>): Schema<Item[], unknown> {
  return (input: unknown) => {
    if (!Array.isArray(input)) throw new InvalidValue('must be a list');
    return Array.from(input, (value, index) => parseUnder(String(index), item, value));
  };
}

/**
 * Returns a schema for a mapping whose keys the user chooses. `schema` reads each value, and `keySchema`, by default
 * {@link asName}, checks each key. The result is a Map, since an object could not hold keys such as `__proto__`.
 */
export function mappingOf<Value>(
  schema: (input: unknown, key: string) => Value,
  keySchema: Schema<string> = asName,
): Schema<Map<string, Value>, unknown> {
  return (input: unknown) => {
    const parsed = new Map<string, Value>();
    for (const [key, given] of Object.entries(asMapping(input ?? {}))) {
      parseUnder(key, keySchema, key);
      const value = parseUnder(key, () => schema(given, key), given);
      parsed.set(key, value);
    }
    return parsed;
  };
}

/** A `merge` for a section whose value is a Map. Returns the entries of both, and `above` wins a shared name. */
export function mergeByName<Value>(
  below: ReadonlyMap<string, Value>,
  above: ReadonlyMap<string, Value>,
): Map<string, Value> {
  return new Map([...below, ...above]);
}
