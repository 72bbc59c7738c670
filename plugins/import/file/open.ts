import { countOf } from 'tusq/kit';
import type { Options } from '../options.ts';
import { isParquet, parquetTable } from '../parquet/index.ts';
import { Problem } from '../problem.ts';
import { isZip } from '../workbook/archive.ts';
import { sheetTable } from '../workbook/sheet-table.ts';
import type { Bytes } from './bytes.ts';
import { csvTable } from './csv-table.ts';
import { decode, detectEncoding } from './encoding.ts';
import { isJsonFile, openJson } from './json-file.ts';
import { linesOf, type Lines } from './lines.ts';
import { refuseOtherFormats, refuseSqlScript } from './other-formats.ts';
import { NOTE_PREFIX, withoutNotes } from './reject-notes.ts';
import type { Row, Skipped, TableFile, Target } from './table-file.ts';

const NAME_ANOTHER = 'Name another encoding, or use --encoding=latin1, which reads any bytes.';

/** Refuses what PostgreSQL cannot store, and what the decoder could not read. */
async function* checked(source: AsyncIterable<Lines>, encoding: string, { rejects }: Options): AsyncGenerator<Lines> {
  // The server refuses a NUL character too, so --rejects can set its row aside.
  const refusesNul = rejects === undefined;
  for await (const lines of source) {
    lines.texts.forEach((text, index) => {
      const line = lines.first + index;
      if (refusesNul && text.includes('\0'))
        throw new Problem('the line holds a NUL character, which no column can', { line });
      // Detected UTF-8 has been validated, so a replacement character in it was written as one.
      if (encoding !== 'UTF-8' && text.includes('\ufffd'))
        throw new Problem(`the line is not valid ${encoding}`, { line, hint: NAME_ANOTHER });
    });
    yield lines;
  }
}

async function* withoutLast(count: number, source: AsyncIterable<Row[]>, skipped: Skipped): AsyncGenerator<Row[]> {
  let held: Row[] = [];
  for await (const rows of source) {
    held = held.concat(rows);
    yield held.splice(0, held.length - count);
  }
  skipped.set('footer row', held.length);
}

/** JSON is not read by lines, so it is checked apart. Its parser refuses a NUL character. */
async function* checkedText(bytes: Bytes, encoding: string): AsyncGenerator<string> {
  for await (const piece of decode(bytes, encoding)) {
    if (encoding !== 'UTF-8' && piece.includes('\ufffd'))
      throw new Problem(`the file is not valid ${encoding}`, { hint: NAME_ANOTHER });
    yield piece;
  }
}

async function holdsByte(bytes: Bytes, byte: number): Promise<boolean> {
  for await (const chunk of bytes.chunks()) if (chunk.includes(byte)) return true;
  return false;
}

async function openText(bytes: Bytes, encoding: string, options: Options, target: Target): Promise<TableFile> {
  const { extension } = bytes;
  const hasNotes = options.comment === NOTE_PREFIX;
  const asJson = (text: AsyncIterable<string>): AsyncIterable<string> => (hasNotes ? withoutNotes(text) : text);
  if (await isJsonFile({ extension, text: () => asJson(decode(bytes, encoding)) }, options))
    return openJson({ extension, text: () => asJson(checkedText(bytes, encoding)) }, options, target);
  const lines = (): AsyncIterable<Lines> => checked(linesOf(decode(bytes, encoding)), encoding, options);
  return csvTable({ lines, mayHold: (char) => holdsByte(bytes, char.charCodeAt(0)) }, options, target.isKnown);
}

/** A file's table, with what was found out on the way to it. */
interface Opened {
  readonly source: TableFile;
  /** The encoding of a text file, or the name of a binary format. */
  readonly kind: string;
  readonly warning?: string;
}

/** Picks the reader, by the file's first bytes. */
async function openByFormat(bytes: Bytes, options: Options, target: Target): Promise<Opened> {
  const head = bytes.head();
  refuseOtherFormats(head);
  const isLayoutGiven = options.noHeader || (options.format ?? options.delimiter ?? options.skip) !== undefined;
  if (!isLayoutGiven) refuseSqlScript(head);
  if (isZip(head)) return { kind: 'workbook', source: await sheetTable(bytes, options, target.isKnown) };
  if (options.sheet !== undefined) throw new Problem('--sheet is for workbooks, and this is not one');
  if (isParquet(head)) return { kind: 'Parquet', source: await parquetTable(bytes) };
  if (options.format === 'xlsx') throw new Problem('the file is not an .xlsx workbook');
  if (options.format === 'parquet') throw new Problem('the file is not Parquet');
  const { encoding, warning } = await detectEncoding(bytes, options);
  return { kind: encoding, warning, source: await openText(bytes, encoding, options, target) };
}

function describeSkipped(skipped: Skipped): string | undefined {
  const counts = [...skipped].filter(([, count]) => count > 0).map(([noun, count]) => countOf(count, noun));
  return counts.length === 0 ? undefined : `left out ${counts.join(', ')}`;
}

/** Works out how the file is written. */
export async function openTableFile(bytes: Bytes, options: Options, target: Target): Promise<TableFile> {
  const { source, kind, warning } = await openByFormat(bytes, options, target);
  const skipped = source.skipped ?? new Map<string, number>();
  const footerRows = Number(options.footer ?? 0);
  return {
    ...source,
    // Some of the description and the warnings is known only once the rows have been read.
    get description(): string {
      return `${kind}, ${source.description}`;
    },
    get warnings(): string[] {
      return [warning, ...source.warnings, describeSkipped(skipped)].filter((text) => text !== undefined);
    },
    rows: () => (footerRows > 0 ? withoutLast(footerRows, source.rows(), skipped) : source.rows()),
  };
}
