import type { Schema } from '../../../core/api/index.ts';
import { asMapping, InvalidValue, parseUnder } from './parse-value.ts';

/** Helps a schema function to read a mapping with fixed keys, one key at a time. */
export class FieldReader {
  private readonly mapping: Readonly<Record<string, unknown>>;
  private readonly known = new Set<string>();

  /** Throws an {@link InvalidValue} if `input` is not a mapping. */
  constructor(input: unknown) {
    this.mapping = asMapping(input);
  }

  /** Returns a key's value as `schema` reads it, or `undefined` if the key is missing. Throws on an invalid value. */
  optional<Value>(key: string, schema: Schema<Value>): Value | undefined {
    this.known.add(key);
    return this.has(key) ? parseUnder(key, schema, this.mapping[key]) : undefined;
  }

  /** Returns a key's value as `schema` reads it. Throws if the key is missing or its value is invalid. */
  required<Value>(key: string, schema: Schema<Value>): Value {
    this.known.add(key);
    if (!this.has(key)) throw new InvalidValue('is missing', [key]);
    return parseUnder(key, schema, this.mapping[key]);
  }

  /** Returns whether the mapping has a key. That does not count as reading the key. */
  has(key: string): boolean {
    return this.mapping[key] !== undefined;
  }

  /**
   * Throws if the mapping has a key that was not read, so call it last. `known` replaces the list of valid keys in the
   * message, and `excuses` may return true to let an unknown key pass.
   */
  refuseOthers(options: { known?: string; excuses?: (key: string) => boolean } = {}): void {
    const { known = [...this.known].join(', '), excuses } = options;
    for (const key of Object.keys(this.mapping)) {
      if (this.known.has(key) || excuses?.(key)) continue;
      throw new InvalidValue(`unknown key; the keys here are ${known}`, [key]);
    }
  }
}
