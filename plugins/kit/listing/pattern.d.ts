/** What stands between the dots of a pattern. */
export interface PatternPart {
    /** A regular expression in the server's dialect, without anchors. */
    readonly regex: string;
    /** The part as an identifier: unquoted and folded, with its wildcards left as they are. */
    readonly text: string;
}
/**
 * Splits a pattern of the `\d` commands, such as `sales.order_*`, at its unquoted dots.
 * With `wildcardsOnly`, the syntax of regular expressions is plain text, as the names of operators need.
 */
export declare function parsePattern(pattern: string, { wildcardsOnly }?: {
    wildcardsOnly?: boolean | undefined;
}): PatternPart[];
