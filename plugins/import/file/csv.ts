import { Problem } from '../problem.ts';
import { copySplitter, END_OF_DATA } from './copy-text.ts';
import { CsvSplitter, unpairedQuotes } from './csv-fields.ts';
import type { CsvRecord, Dialect, LineSplitter } from './dialect.ts';
import { isFilled } from './grid.ts';
import { LONGEST_ROW, type Lines } from './lines.ts';

const SAMPLE_ROWS = 200;

/** Joins lines into records. */
class RecordReader {
  private readonly dialect: Dialect;
  private readonly splitter: LineSplitter;
  /** A record whose last field goes on in the next line, with that field's value so far. */
  private open: { record: CsvRecord; begun: string } | undefined;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
    this.splitter = dialect.quoting === 'copy' ? copySplitter(dialect.delimiter) : new CsvSplitter(dialect);
  }

  /** Adds the records that end in these lines, leaving out the lines before `from`. */
  read(lines: Lines, from: number, records: CsvRecord[]): void {
    const { first, texts } = lines;
    for (let index = Math.max(0, from - first); index < texts.length; index += 1) {
      const text = texts[index]!;
      if (!this.open && this.skips(text, first + index)) continue;
      const record = this.open?.record ?? { line: first + index, cells: [] };
      const begun = this.splitter.split(text, record, this.open?.begun);
      if (begun === undefined) {
        records.push(record);
        this.open = undefined;
        continue;
      }
      record.spansLines = true;
      this.open = { record, begun: begun + lines.ending(index) };
      if (begun.length > LONGEST_ROW) this.finish();
    }
  }

  finish(): void {
    if (!this.open) return;
    const isCopy = this.dialect.quoting === 'copy';
    const message = isCopy ? 'the last row ends in a backslash' : 'a quote opens in this row and is never closed';
    throw unpairedQuotes(message, this.open.record.line);
  }

  private skips(text: string, line: number): boolean {
    const { comments, quoting } = this.dialect;
    if (quoting === 'copy' && text === END_OF_DATA) return true;
    if (!comments || !text.startsWith(comments.prefix) || line === comments.headerLine) return false;
    comments.onSkip();
    return true;
  }
}

/** The records from line `from` on. */
export async function* csvRecords(
  source: AsyncIterable<Lines>,
  dialect: Dialect,
  from = 1,
): AsyncGenerator<CsvRecord[]> {
  const reader = new RecordReader(dialect);
  for await (const lines of source) {
    const records: CsvRecord[] = [];
    reader.read(lines, from, records);
    yield records;
  }
  reader.finish();
}

/** The first records, as far as they can be read. */
function sampleRecords(sample: readonly Lines[], dialect: Dialect, from: number): CsvRecord[] {
  const reader = new RecordReader(dialect);
  const records: CsvRecord[] = [];
  try {
    for (const lines of sample) reader.read(lines, from, records);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
  }
  return records;
}

/** The first records that are not empty. */
export function sampleRows(sample: readonly Lines[], dialect: Dialect, from: number): CsvRecord[] {
  const rows = sampleRecords(sample, dialect, from).filter(({ cells }) => cells.some(isFilled));
  return rows.slice(0, SAMPLE_ROWS);
}
