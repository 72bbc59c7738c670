/** The backup has this name only while it is whole and a change is unfinished. */
export declare const backupIn: (folder: string) => string;
/** Undoes a change whose process has died. Gives the id of the process if it is still at work. */
export declare function undoInterruptedChange(folder: string): Promise<number | undefined>;
/** Changes the folder of installed plugins all or nothing, and one process at a time. */
export declare function changePluginFolder<Result>(folder: string, change: () => Promise<Result>): Promise<Result>;
