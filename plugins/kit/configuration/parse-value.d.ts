import type { Schema } from '../../../core/api/index.ts';
/** A mistake in a value, with the keys that lead to it. */
export declare class InvalidValue extends Error {
    readonly keys: readonly string[];
    constructor(message: string, keys?: readonly string[]);
}
/** Each plugin has its own copy of the class, so `instanceof` would not recognise it. */
export declare function keysOfMistake(error: unknown): readonly string[];
/** Applies a schema of either kind. */
export declare function parseValue<Value, Context>(schema: Schema<Value, Context>, input: unknown, context: Context): Value;
/** Applies a schema to what stands under a key, and adds that key to the place of a mistake. */
export declare function parseUnder<Value>(key: string, schema: Schema<Value>, input: unknown): Value;
