/** One of tusq's own files, or `undefined` if it is missing or damaged. */
export declare function readJson<Content>(file: string): Content | undefined;
/** A shell that starts meanwhile sees the old file or the new. */
export declare function writeJson(file: string, content: unknown): void;
