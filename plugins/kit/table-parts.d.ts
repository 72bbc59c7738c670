import type { PrintJob } from '../../core/api/index.ts';
/** Whether this is the part before which a format writes its header. */
export declare function isFirstPart({ table }: PrintJob): boolean;
/** Whether this is the part after which a format writes its footer. */
export declare function isLastPart({ table }: PrintJob): boolean;
/** The number of rows in the earlier parts. */
export declare function rowsBeforePart({ table }: PrintJob): number;
