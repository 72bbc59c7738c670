/**
 * The file that `name` leads to through symbolic links, which need not exist yet.
 * It is `undefined` for what cannot be replaced: a device, a pipe, a folder or an open descriptor.
 */
export declare function regularFileAt(name: string): string | undefined;
/** Gives `file` the content of the descriptor `source`, and leaves it the same file in every other way. */
export declare function overwrite(file: string, source: number): void;
/** Makes a rename in `folder` outlast a power cut, where the folder can be read and its file system has the means. */
export declare function syncFolder(folder: string): void;
