import { Question, type Choice } from '../decide.ts';
import type { Options } from '../options.ts';
import { COPY_NULL, isWrittenByCopy } from './copy-text.ts';
import { csvRecords, sampleRows } from './csv.ts';
import type { CsvRecord, Quoting } from './dialect.ts';
import { isFilled } from './grid.ts';
import type { Lines } from './lines.ts';
import type { Opening } from './opening.ts';

// Tells how a file is quoted, by reading all of it in each way that it could be.

export const QUOTING_CHOICES: Readonly<Record<Quoting, Choice>> = {
  doubled: { option: '--quotes=doubled', purpose: 'if quotes enclose fields' },
  backslash: { option: '--quotes=backslash', purpose: 'if backslashes escape quotes' },
  none: { option: '--quotes=none', purpose: 'if quotes are plain text' },
  copy: { option: '--format=copy', purpose: 'if backslashes are escapes, as COPY writes them' },
};

export function namedQuoting({ quotes, format, exact }: Options): Quoting | undefined {
  if (quotes !== undefined) return quotes as Quoting;
  if (format === 'copy') return 'copy';
  return exact ? 'doubled' : undefined;
}

export interface QuotedFile {
  lines(): AsyncIterable<Lines>;
  /** A quick look for an ASCII character. It may say yes wrongly, but never no. */
  mayHold(char: string): Promise<boolean>;
}

/** What reading the file in one way came to. */
class Trial {
  isBroken = false;
  firstStrayQuote: number | undefined;
  /** The first line with a backslash in a field. */
  firstBackslash: number | undefined;
  /** A field has a quote at either end. */
  keptQuotes = false;
  /** The same, in the first row. */
  startsQuoted = false;
  hasCopyNull = false;
  hasWindowsPath = false;
  fitsCopy = true;
  private rows = 0;
  private readonly widths = new Map<number, number>();

  observe({ cells, line, hasStrayQuote }: CsvRecord): void {
    if (!cells.some(isFilled)) return;
    this.rows += 1;
    this.widths.set(cells.length, (this.widths.get(cells.length) ?? 0) + 1);
    if (hasStrayQuote) this.firstStrayQuote ??= line;
    for (const cell of cells) {
      if (cell === undefined) continue;
      this.keptQuotes ||= cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
      if (!cell.includes('\\')) continue;
      this.firstBackslash ??= line;
      this.hasCopyNull ||= cell === COPY_NULL;
      this.hasWindowsPath ||= /^[A-Z]:\\[^\\]/.test(cell);
      this.fitsCopy &&= isWrittenByCopy(cell);
    }
    if (this.rows === 1) this.startsQuoted = this.keptQuotes;
  }

  get isClean(): boolean {
    return !this.isBroken && this.firstStrayQuote === undefined;
  }

  /** The rows that lack the commonest number of fields. Stray quotes count for less than one such row. */
  get faults(): number {
    if (this.isBroken) return Infinity;
    return this.rows - Math.max(0, ...this.widths.values()) + (this.isClean ? 0 : 0.5);
  }
}

/** Chooses between `doubled`, `backslash` and `none`. Whether the file is in COPY's format is left to the caller. */
async function weighQuotes(read: (quoting: Quoting) => Promise<Trial>, delimiter: string): Promise<Quoting> {
  const doubled = await read('doubled');
  if (doubled.faults === 0) return 'doubled';
  const escaped = await read('backslash');
  if (escaped.isClean && escaped.faults < doubled.faults) return 'backslash';
  if (doubled.isClean) return 'doubled';

  const plain = await read('none');
  // Between commas, a quote that is never closed more likely means a file that was cut short.
  if (doubled.isBroken) return ',;'.includes(delimiter) || plain.keptQuotes ? 'doubled' : 'none';
  if (plain.faults > doubled.faults || plain.startsQuoted) return 'doubled';
  if (!plain.keptQuotes) return 'none';
  const doubt = 'a field here only starts with a quote, while others are enclosed in quotes';
  throw new Question(doubt, doubled.firstStrayQuote, [QUOTING_CHOICES.doubled, QUOTING_CHOICES.none]);
}

export async function detectQuoting(file: QuotedFile, opening: Opening, delimiter: string): Promise<Quoting> {
  const { sample, from, comments } = opening;
  const sampled = sampleRows(sample, { delimiter, comments, quoting: 'doubled' }, from);
  const isSampleClean = !sampled.some(({ hasStrayQuote }) => hasStrayQuote);
  const hasBackslash = await file.mayHold('\\');
  // Ordinary CSV is spared the extra readings. Should its quotes go wrong further down, the refusal names the option.
  const isOrdinary = delimiter === ',' || delimiter === ';' ? isSampleClean : !(await file.mayHold('"'));
  if (isOrdinary && !hasBackslash) return 'doubled';

  const read = async (quoting: Quoting): Promise<Trial> => {
    const trial = new Trial();
    try {
      for await (const records of csvRecords(file.lines(), { delimiter, comments, quoting }, from))
        for (const record of records) trial.observe(record);
    } catch (error) {
      if (!(error instanceof Question)) throw error;
      trial.isBroken = true;
    }
    return trial;
  };
  if (delimiter !== '\t' || !hasBackslash) return weighQuotes(read, delimiter);

  const plain = await read('none');
  const canBeCopy = plain.fitsCopy && plain.firstBackslash !== undefined && !plain.startsQuoted;
  if (canBeCopy && plain.hasCopyNull && !plain.hasWindowsPath) return 'copy';
  const quoting = await weighQuotes(read, delimiter);
  // COPY quotes nothing, so a file whose quotes enclose fields is not its work.
  if (!canBeCopy || (plain.keptQuotes && quoting !== 'none')) return quoting;
  const asWritten = { ...QUOTING_CHOICES[quoting], purpose: 'to keep them as they are written' };
  const doubt = 'the backslashes can be escapes or plain text';
  throw new Question(doubt, plain.firstBackslash, [QUOTING_CHOICES.copy, asWritten]);
}
