import type { Row } from '../file/table-file.ts';
import type { Input } from '../plan.ts';
import { Problem } from '../problem.ts';
import { copyLine } from './copy-data.ts';

const LINE_FEED = 0x0a;

/**
 * Some rows in COPY's text format, each of which is one line of `data`. Only bytes and numbers are kept, because holding
 * on to the rows themselves would double the time spent collecting garbage.
 */
export interface Batch {
  readonly data: Buffer;
  /** Each row's place among the rows of its file, counted from 0. */
  readonly indexes: Float64Array;
}

export function joinBatches(batches: readonly Batch[]): Batch {
  const indexes = new Float64Array(batches.reduce((count, batch) => count + batch.indexes.length, 0));
  let offset = 0;
  for (const batch of batches) {
    indexes.set(batch.indexes, offset);
    offset += batch.indexes.length;
  }
  return { data: Buffer.concat(batches.map(({ data }) => data)), indexes };
}

/** Returns the first `count` rows, and the rest. */
export function splitBatch({ data, indexes }: Batch, count: number): [Batch, Batch] {
  let end = 0;
  for (let row = 0; row < count; row += 1) end = data.indexOf(LINE_FEED, end) + 1;
  return [
    { data: data.subarray(0, end), indexes: indexes.subarray(0, count) },
    { data: data.subarray(end), indexes: indexes.subarray(count) },
  ];
}

/** Converts the file's rows, in small batches. `onProblem` gets each row that has the wrong shape or an unreadable value. */
export async function* convertedRows(
  { source, plan }: Input,
  onProblem: (row: Row, problem: Problem) => void,
): AsyncGenerator<Batch> {
  let index = -1;
  for await (const rows of source.rows()) {
    let text = '';
    const indexes: number[] = [];
    for (const row of rows) {
      index += 1;
      try {
        const problem = source.check?.(row);
        if (problem) throw problem;
        text += copyLine(row, plan);
        indexes.push(index);
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        onProblem(row, error);
      }
    }
    if (indexes.length > 0) yield { data: Buffer.from(text), indexes: Float64Array.from(indexes) };
  }
}

/** Reads the file again for the rows at these places, and no further than the last of them. */
export async function rowsAt({ source }: Input, indexes: Iterable<number>): Promise<Map<number, Row>> {
  const wanted = [...indexes].sort((a, b) => b - a);
  const found = new Map<number, Row>();
  if (wanted.length === 0) return found;
  let first = 0;
  for await (const rows of source.rows()) {
    while ((wanted.at(-1) ?? Infinity) < first + rows.length) {
      const index = wanted.pop()!;
      found.set(index, rows[index - first]!);
    }
    if (wanted.length === 0) break;
    first += rows.length;
  }
  return found;
}
