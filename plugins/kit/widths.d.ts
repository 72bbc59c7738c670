import type { Encoding } from '../../core/api/index.ts';
/** Puts a space for each control character, so that text from outside stays on one line and cannot drive a terminal. */
export declare function blankControls(text: string): string;
/** Cuts the end off a line that is wider than `width` terminal columns. Each character of `ellipsis` takes one. */
export declare function truncateEnd(line: string, width: number, encoding: Encoding, ellipsis?: string): string;
/** Like {@link truncateEnd}, but keeps the end, which says most of a path. */
export declare function truncateStart(line: string, width: number, encoding: Encoding, ellipsis?: string): string;
/** Adds spaces to a line until it fills `width` terminal columns. */
export declare function padToWidth(line: string, width: number, encoding: Encoding, align?: 'left' | 'right'): string;
