/** Deletes an unfinished file if the process is ended. */
export declare class DraftGuard {
    private readonly file;
    private readonly cleaner;
    private isProtected;
    private postponedSignal;
    static watch(file: Buffer): Promise<DraftGuard>;
    private constructor();
    /** From now on the file is never deleted, and one fatal signal waits for `release`. */
    protect(): void;
    /** Stops watching, and obeys the signal that was made to wait. */
    release(): void;
    private readonly onSignal;
}
