import type { Variable } from '../../core/api/index.ts';
/** It is off when unset, and on when set to nothing. */
export declare function booleanVariable(name: string, summary: string): Variable;
/** Unsetting it brings back `initial`. */
export declare function choiceVariable(name: string, summary: string, values: readonly string[], initial: string): Variable;
/** Unsetting it brings back `initial`. */
export declare function integerVariable(name: string, summary: string, initial: string): Variable;
