import type { Format, PrintJob } from 'tusq';
import { renderAsCell, type CellWriter } from 'tusq/kit';
import { printLayout, type Layout } from './layout.ts';
import { isExpanded } from './parts.ts';

const NEWLINE = 0x0a;
const RETURN = 0x0d;
const QUOTE = 0x22;
const DOT = 0x2e;
const BACKSLASH = 0x5c;

/** COPY takes a line that holds only `\.` for the end of its data, so none may come out unquoted. */
function fieldWriter(separator: number): CellWriter {
  const quotesAll = separator === DOT || separator === BACKSLASH;
  const special = new Uint8Array(256);
  for (const byte of [NEWLINE, RETURN, QUOTE, separator]) special[byte] = 1;

  return (out, bytes, start, end) => {
    const isEndMarker = end - start === 2 && bytes[start] === BACKSLASH && bytes[start + 1] === DOT;
    if (!quotesAll && !isEndMarker && out.copyIfPlain(bytes, start, end, special)) return;

    out.byte(QUOTE);
    for (let at = start; at < end; at += 1) {
      if (bytes[at] !== QUOTE) continue;
      // The quote ends this piece and starts the next, which doubles it.
      out.copy(bytes, start, at + 1);
      start = at;
    }
    out.copy(bytes, start, end);
    out.byte(QUOTE);
  };
}

function csvLayout(job: PrintJob): Layout {
  const { table, options, encoding } = job;
  const separator = options.csvFieldSeparator;
  const writeCell = fieldWriter(encoding.encode(separator)[0]!);
  const names = table.columns.map(({ name }) => renderAsCell(name, writeCell, encoding));
  const expanded = isExpanded(job);
  return {
    start: expanded || options.tuplesOnly ? '' : `${names.join(separator)}\n`,
    beforeCell: (column) => (expanded ? names[column] + separator : ''),
    afterCell: (column) => (expanded || column === names.length - 1 ? '\n' : separator),
    end: '',
    writeCell,
  };
}

export const csv: Format = {
  name: 'csv',
  forPrograms: true,
  sameInParts: true,
  print: (job) => printLayout(job, csvLayout(job)),
};
