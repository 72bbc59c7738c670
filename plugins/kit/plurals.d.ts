/** The noun as it goes with a number: `row` for 1, and otherwise `rows`. */
export declare function pluralize(noun: string, count: number): string;
/** A number with its noun: `1 row`, `2 rows`. */
export declare function countOf(count: number, noun: string): string;
