import type { Shell } from '../../core/api/index.ts';
type Context = Pick<Shell, 'database' | 'system' | 'output'>;
export interface FileExport {
    /** The file, as the user named it. */
    readonly name: string;
    /** Runs in a transaction, and must write and close `path`. */
    readonly write: (path: string) => Promise<void>;
    /** Reports that the file cannot be opened, if `NAME: reason` will not do. */
    readonly refuse?: (error: unknown) => never;
}
/**
 * Writes a file from a transaction, so that either both take effect or neither does. The content is on disk before the
 * commit, and replaces the file after it. A device or a pipe has nothing to replace, and is written directly.
 */
export declare function exportToFile(context: Context, request: FileExport): Promise<void>;
export {};
