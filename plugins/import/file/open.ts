import type { Options } from '../options.ts';
import { Problem } from '../problem.ts';
import { isZip } from '../workbook/archive.ts';
import { sheetTable } from '../workbook/sheet-table.ts';
import type { Bytes } from './bytes.ts';
import { csvTable } from './csv-table.ts';
import { decode, detectEncoding } from './encoding.ts';
import { isJsonFile, openJson } from './json-file.ts';
import { linesOf, type Lines } from './lines.ts';
import { refuseOtherFormats } from './other-formats.ts';
import type { Row, Skipped, TableFile, Target } from './table-file.ts';

const NAME_ANOTHER = 'Name another encoding, or use --encoding=latin1, which reads any bytes.';

/** Refuses what PostgreSQL cannot store, and what the decoder could not read. */
async function* checked(source: AsyncIterable<Lines>, encoding: string): AsyncGenerator<Lines> {
  for await (const lines of source) {
    lines.texts.forEach((text, index) => {
      const line = lines.first + index;
      if (text.includes('\0')) throw new Problem('the line holds a NUL character, which no column can', { line });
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
  if (await isJsonFile({ extension, text: () => decode(bytes, encoding) }, options))
    return openJson({ extension, text: () => checkedText(bytes, encoding) }, options, target);
  const lines = (): AsyncIterable<Lines> => checked(linesOf(decode(bytes, encoding)), encoding);
  return csvTable({ lines, mayHold: (char) => holdsByte(bytes, char.charCodeAt(0)) }, options, target.isKnown);
}

/** Works out how the file is written. */
export async function openTableFile(bytes: Bytes, options: Options, target: Target): Promise<TableFile> {
  const head = bytes.head();
  refuseOtherFormats(head);
  const isWorkbook = isZip(head);
  if (!isWorkbook && options.sheet !== undefined) throw new Problem('--sheet is for workbooks, and this is not one');
  const encoding = isWorkbook ? undefined : await detectEncoding(bytes, options);
  const source = await (encoding
    ? openText(bytes, encoding, options, target)
    : sheetTable(bytes, options, target.isKnown));
  const skipped = source.skipped ?? new Map<string, number>();
  return {
    ...source,
    skipped,
    // Some of it is known only once the rows have been read.
    get description(): string {
      return `${encoding ?? 'workbook'}, ${source.description}`;
    },
    get warning(): string | undefined {
      return source.warning;
    },
    rows: () => (options.footer ? withoutLast(Number(options.footer), source.rows(), skipped) : source.rows()),
  };
}
