/** A token of a catalog query. */
export interface QueryToken {
    readonly kind: 'word' | 'quoted-identifier' | 'string' | 'number' | 'operator' | 'punctuation';
    readonly text: string;
    /** The text in lower case, for comparing with keywords. */
    readonly lower: string;
    readonly start: number;
}
/** Fails for a piece of SQL that cannot be qualified, saying what to write instead. */
export declare function refuse(what: string, hint: string): never;
/**
 * The tokens of a query, without spaces and comments. It knows less SQL than the shell's lexer and refuses the rest:
 * that lexer would add several milliseconds to each description of a table, which sends some ten queries.
 */
export declare function scanQuery(sql: string): QueryToken[];
