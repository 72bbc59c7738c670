import type { Schema } from '../../../core/api/index.ts';
/** Reads a mapping with fixed keys, one key at a time. A key that is never asked for is unknown. */
export declare class FieldReader {
    private readonly mapping;
    private readonly known;
    constructor(input: unknown);
    optional<Value>(key: string, schema: Schema<Value>): Value | undefined;
    required<Value>(key: string, schema: Schema<Value>): Value;
    has(key: string): boolean;
    /** Call it last. `known` describes the keys for the message, and `excuses` may let an unknown one pass. */
    refuseOthers(options?: {
        known?: string;
        excuses?: (key: string) => boolean;
    }): void;
}
