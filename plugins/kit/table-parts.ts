import type { PrintJob } from '../../core/api/index.ts';

// A large result may reach a format in several parts. A table that comes whole is its own first and last part.

/** Whether this is the part before which a format writes its header. */
export function isFirstPart({ table }: PrintJob): boolean {
  return table.part?.first ?? true;
}

/** Whether this is the part after which a format writes its footer. */
export function isLastPart({ table }: PrintJob): boolean {
  return table.part?.last ?? true;
}

/** The number of rows in the earlier parts. */
export function rowsBeforePart({ table }: PrintJob): number {
  return table.part?.priorRows ?? 0;
}
