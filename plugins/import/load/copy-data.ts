import type { Row } from '../file/table-file.ts';
import { valueOf, type Plan } from '../plan.ts';

const NEEDS_ESCAPE = /[\\\t\n\r]/;

function escaped(value: string): string {
  return value.replaceAll('\\', '\\\\').replaceAll('\t', '\\t').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
}

/** Returns the row as one line of COPY's text format. Throws a `Problem` if a cell does not fit its column. */
export function copyLine(row: Row, plan: Plan): string {
  const last = plan.columns.at(-1);
  if (!last) return '\n';
  let text = '';
  for (const column of plan.columns) {
    const value = valueOf(row, column, plan);
    if (value === null) text += '\\N';
    else text += NEEDS_ESCAPE.test(value) ? escaped(value) : value;
    text += column === last ? '\n' : '\t';
  }
  return text;
}

/** Yields the rows in COPY's text format, and tells `onRows` how many go into each piece. */
export async function* copyData(
  batches: AsyncIterable<readonly Row[]>,
  plan: Plan,
  onRows: (count: number) => void,
): AsyncGenerator<Buffer> {
  for await (const rows of batches) {
    onRows(rows.length);
    let text = '';
    for (const row of rows) text += copyLine(row, plan);
    yield Buffer.from(text);
  }
}
