import type { Schema } from '../../../core/api/index.ts';
export declare function asText(input: unknown): string;
export declare function asTrueOrFalse(input: unknown): boolean;
/** YAML reads `5432` as a number. A fraction or a huge number would not come back as it was written. */
export declare function asTextOrInteger(input: unknown, complaint?: string): string;
/** A name that can be typed as an argument without quotes. */
export declare function asName(input: unknown): string;
export declare function asMapping(input: unknown): Readonly<Record<string, unknown>>;
export declare function listOf<Item>(item: Schema<Item>): Schema<Item[], unknown>;
/** A mapping whose keys the user chooses. It becomes a Map, since an object would not do for keys like `__proto__`. */
export declare function mappingOf<Value>(schema: (input: unknown, key: string) => Value, keySchema?: Schema<string>): Schema<Map<string, Value>, unknown>;
/** The `merge` of a section that is a Map: the upper file wins, name by name. */
export declare function mergeByName<Value>(below: ReadonlyMap<string, Value>, above: ReadonlyMap<string, Value>): Map<string, Value>;
