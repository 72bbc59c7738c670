import type { Format, PrintJob } from 'tusq';
import { escapingWriter, isFirstPart, renderAsCell, type CellWriter } from 'tusq/kit';
import { isNumber, printRows } from './cells.ts';

const SPACE = 0x20;
const FORMULA_STARTS = new Set(Buffer.from('=+-@\t\r\n'));

function looksLikeFormula(bytes: Buffer, start: number, end: number): boolean {
  while (start < end && bytes[start] === SPACE) start += 1;
  return start < end && FORMULA_STARTS.has(bytes[start]!);
}

function fieldWriter({ encoding, options }: PrintJob, holdsNumbers: boolean): CellWriter {
  const writeQuoted = escapingWriter({ '"': '""' }, { encoding });
  // The spreadsheet's locale chooses the separator, so all the usual ones are quoted.
  const needsQuotes = new Uint8Array(256);
  for (const byte of encoding.encode(`",;\t\r\n${options.csvFieldSeparator}`)) needsQuotes[byte] = 1;

  return (out, bytes, start, end) => {
    const needsApostrophe = looksLikeFormula(bytes, start, end) && !(holdsNumbers && isNumber(bytes, start, end));
    let at = start;
    while (at < end && needsQuotes[bytes[at]!] === 0) at += 1;
    if (at === end && !needsApostrophe) return out.copy(bytes, start, end);
    out.write(needsApostrophe ? `"'` : '"');
    writeQuoted(out, bytes, start, end);
    out.write('"');
  };
}

/** CSV for spreadsheets: with a byte-order mark, CRLF, and an apostrophe before what would be run as a formula. */
export const spreadsheet: Format = {
  name: 'spreadsheet',
  forPrograms: true,
  sameInParts: true,
  rawValues: true,
  async print(job) {
    const { table, options, encoding, out } = job;
    const separator = options.csvFieldSeparator;
    const writeText = fieldWriter(job, false);
    const writeNumber = fieldWriter(job, true);
    if (isFirstPart(job)) {
      const names = table.columns.map(({ name }) => renderAsCell(name, writeText, encoding));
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
