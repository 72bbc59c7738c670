import type { Schema } from '../../../core/api/index.ts';
import { InvalidValue, parseUnder } from './parse-value.ts';
import { asMapping } from './schemas.ts';

/** Reads a mapping with fixed keys, one key at a time. A key that is never asked for is unknown. */
export class FieldReader {
  private readonly mapping: Readonly<Record<string, unknown>>;
  private readonly known = new Set<string>();

  constructor(input: unknown) {
    this.mapping = asMapping(input);
  }

  optional<Value>(key: string, schema: Schema<Value>): Value | undefined {
    this.known.add(key);
    return this.has(key) ? parseUnder(key, schema, this.mapping[key]) : undefined;
  }

  required<Value>(key: string, schema: Schema<Value>): Value {
    this.known.add(key);
    if (!this.has(key)) throw new InvalidValue('is missing', [key]);
    return parseUnder(key, schema, this.mapping[key]);
  }

  has(key: string): boolean {
    return this.mapping[key] !== undefined;
  }

  /** Call it last. `known` describes the keys for the message, and `excuses` may let an unknown one pass. */
  refuseOthers(options: { known?: string; excuses?: (key: string) => boolean } = {}): void {
    const { known = [...this.known].join(', '), excuses } = options;
    for (const key of Object.keys(this.mapping)) {
      if (this.known.has(key) || excuses?.(key)) continue;
      throw new InvalidValue(`unknown key; the keys here are ${known}`, [key]);
    }
  }
}
