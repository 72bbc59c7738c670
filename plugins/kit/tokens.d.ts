import type { Token } from '../../core/api/index.ts';
/** False for spaces and comments. */
export declare function isSignificant({ kind }: Token): boolean;
