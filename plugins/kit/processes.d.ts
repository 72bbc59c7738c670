/** Whether a process has this id and has not ended. It may be another user's. */
export declare function isRunning(pid: number): boolean;
/** A word that tells a running process from any that is given its id later. */
export declare function startTimeOf(pid: number): Promise<string | undefined>;
/** The words of a process's command line, or none if it has gone. */
export declare function commandLineOf(pid: number): Promise<string[]>;
