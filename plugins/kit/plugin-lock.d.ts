/** The right to change the folder of installed plugins. It ends with its process, however that ends. */
export declare class PluginLock {
    private readonly changerFile;
    private readonly claim;
    /** Gives the lock, or else the id of the process that has it. */
    static take(folder: string): Promise<PluginLock | number>;
    private constructor();
    /** Tells others not to wait. */
    announceChange(): void;
    /** If we die, whoever takes the lock next ends this child of ours first. */
    recordChild(pid: number): Promise<void>;
    release(): void;
    private findRivals;
    private findChanger;
}
