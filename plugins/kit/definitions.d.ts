import type { Database } from '../../core/api/index.ts';
/** The statement that would create an object again. */
export interface Definition {
    /** It ends in a newline, unless it is empty. */
    readonly text: string;
    /** The lines that come before the one that the server's error messages call line 1. */
    readonly headerLines: number;
}
/**
 * The definition of a function or procedure, given by its name, its signature or its OID.
 * It fails on an unknown name. For an unknown OID the text is empty, as in psql.
 */
export declare function functionDefinition(database: Database, name: string): Promise<Definition>;
/** The definition of a view, given by its name or its OID. It fails if there is no such view. */
export declare function viewDefinition(database: Database, name: string): Promise<Definition>;
