import { Problem } from '../problem.ts';
import { copySplitter, END_OF_DATA } from './copy-text.ts';
import { CsvSplitter, unpairedQuotes } from './csv-fields.ts';
import type { CsvRecord, Dialect, LineSplitter } from './dialect.ts';
import { isFilled, SAMPLE_ROWS } from './grid.ts';
import { LONGEST_ROW, type Lines } from './lines.ts';

const TOO_LONG = `a quoted field in this row is longer than the limit of ${LONGEST_ROW} characters`;

/** A record whose last field goes on in the next line. */
interface OpenRecord {
  readonly record: CsvRecord;
  /** The field so far. Joining the pieces one by one would take many times their size in memory. */
  readonly pieces: string[];
  length: number;
  /** What ended the latest line. */
  ending: string;
}

/** Joins lines into records. */
class RecordReader {
  private readonly dialect: Dialect;
  private readonly splitter: LineSplitter;
  private open: OpenRecord | undefined;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
    this.splitter = dialect.quoting === 'copy' ? copySplitter(dialect.delimiter) : new CsvSplitter(dialect);
  }

  /** Adds the records that end in these lines, leaving out the lines before `from`. */
  read(lines: Lines, from: number, records: CsvRecord[]): void {
    const { first, texts } = lines;
    const earlier = this.open;
    const earlierPieces = earlier?.pieces.length ?? 0;
    for (let index = Math.max(0, from - first); index < texts.length; index += 1) {
      const text = texts[index]!;
      const { open } = this;
      if (!open && this.skips(text, first + index)) continue;
      const record = open?.record ?? { line: first + index, cells: [] };
      if (this.dialect.keepsText) record.text = open ? record.text + open.ending + text : text;
      const unfinished = open ? this.continueRecord(open, text) : this.splitter.split(text, record, undefined);
      if (unfinished === undefined) records.push(record);
      else this.keepOpen(record, unfinished, lines.ending(index));
    }
    if (earlier && earlier === this.open) earlier.pieces.push(earlier.pieces.splice(earlierPieces).join(''));
  }

  finish(): void {
    if (!this.open) return;
    const isCopy = this.dialect.quoting === 'copy';
    const message = isCopy ? 'the last row ends in a backslash' : 'a quote opens in this row and is never closed';
    throw unpairedQuotes(message, this.open.record.line);
  }

  private continueRecord({ record, pieces, ending }: OpenRecord, text: string): string | undefined {
    const { cells } = record;
    const position = cells.length;
    const unfinished = this.splitter.split(text, record, ending);
    if (cells.length > position) {
      cells[position] = pieces.join('') + cells[position];
      this.open = undefined;
    }
    return unfinished;
  }

  private keepOpen(record: CsvRecord, piece: string, ending: string): void {
    record.spansLines = true;
    const open = (this.open ??= { record, pieces: [], length: 0, ending });
    open.pieces.push(piece);
    open.length += piece.length;
    open.ending = ending;
    if (open.length > LONGEST_ROW) throw unpairedQuotes(TOO_LONG, record.line);
  }

  private skips(text: string, line: number): boolean {
    const { comments, quoting, onSkip } = this.dialect;
    const isEndMarker = quoting === 'copy' && text === END_OF_DATA;
    const isComment = comments !== undefined && text.startsWith(comments.prefix) && line !== comments.headerLine;
    if (isEndMarker || isComment) onSkip?.(isEndMarker ? 'end-of-data marker' : 'comment');
    return isEndMarker || isComment;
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

/** The first records that are not empty, as far as they can be read. */
export function sampleRows(sample: readonly Lines[], dialect: Dialect, from: number): CsvRecord[] {
  const reader = new RecordReader({ ...dialect, keepsText: true });
  const records: CsvRecord[] = [];
  try {
    for (const lines of sample) reader.read(lines, from, records);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
  }
  return records.filter(({ cells }) => cells.some(isFilled)).slice(0, SAMPLE_ROWS);
}
