import type { Format, PrintJob } from 'tusq';
import { escaping, isNumber, printRows, rendered, startsTable, type CellWriter } from './cells.ts';

const SPACE = 0x20;
const FORMULA_STARTS = new Set(Buffer.from('=+-@\t\r\n'));

function looksLikeFormula(bytes: Buffer, start: number, end: number): boolean {
  while (start < end && bytes[start] === SPACE) start += 1;
  return start < end && FORMULA_STARTS.has(bytes[start]!);
}

function fieldWriter({ encoding, options }: PrintJob, holdsNumbers: boolean): CellWriter {
  const writeQuoted = escaping(encoding, { '"': '""' });
  // The spreadsheet's locale chooses the separator, so all the usual ones are quoted.
  const needsQuotes = new Uint8Array(256);
  for (const byte of encoding.encode(`",;\t\r\n${options.csvFieldSeparator}`)) needsQuotes[byte] = 1;

  return (out, bytes, start, end) => {
    const isDefused = looksLikeFormula(bytes, start, end) && !(holdsNumbers && isNumber(bytes, start, end));
    let at = start;
    while (at < end && needsQuotes[bytes[at]!] === 0) at += 1;
    if (at === end && !isDefused) return out.copy(bytes, start, end);
    out.write(isDefused ? `"'` : '"');
    writeQuoted(out, bytes, start, end);
    out.write('"');
  };
}

/** CSV that a double click opens: marked as UTF-8, with CRLF, and with an apostrophe before what would be run. */
export const spreadsheet: Format = {
  name: 'spreadsheet',
  sameInParts: true,
  rawValues: true,
  async print(job) {
    const { table, options, encoding, out } = job;
    const separator = options.csvFieldSeparator;
    const [writeText, writeNumber] = [fieldWriter(job, false), fieldWriter(job, true)];
    if (startsTable(job)) {
      const names = table.columns.map(({ name }) => rendered(encoding, writeText, name));
      if (encoding.name === 'UTF8') out.write('\ufeff');
      if (!options.tuplesOnly) out.write(`${names.join(separator)}\r\n`);
    }
    await printRows(job, {
      columns: table.columns.map(({ align }, index) => ({
        before: index === 0 ? '' : separator,
        write: align === 'right' ? writeNumber : writeText,
      })),
      afterRow: '\r\n',
    });
  },
};
