/** The next content of a regular file, kept under another name until it is published. */
export declare class DraftFile {
    readonly path: string;
    private readonly target;
    private readonly fd;
    private readonly guard;
    private canRename;
    /** The draft stands beside `target`, or in `temporaryDirectory` if only the file itself may be written. */
    static create(target: string, temporaryDirectory: string): Promise<DraftFile>;
    private constructor();
    /** Puts the draft on disk. From here on it may be the only copy of its rows, so no signal deletes it. */
    seal(): Promise<void>;
    publish(): void;
    delete(): void;
    close(): void;
    /** Only root may give a file away, so this can fail. */
    private takeOwnerAndMode;
    private rename;
}
