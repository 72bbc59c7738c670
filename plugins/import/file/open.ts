import type { Options } from '../options.ts';
import { Problem } from '../problem.ts';
import type { Bytes } from './bytes.ts';
import { csvTable } from './csv-table.ts';
import { decode, detectEncoding } from './encoding.ts';
import { jsonTable } from './json-table.ts';
import { linesOf, type Lines } from './lines.ts';
import { refuseOtherFormats } from './other-formats.ts';
import type { Row, TableFile } from './table-file.ts';

const SAMPLE_LINES = 250;
const SAMPLE_BYTES = 4_000_000;
const STARTS_AS_JSON = /^\s*(\[\s*)?\{\s*("|\}|$)|^\s*\[\s*\]?\s*$/;

/** Refuses what PostgreSQL cannot store, and what the decoder could not read. */
async function* checked(source: AsyncIterable<Lines>, encoding: string): AsyncGenerator<Lines> {
  for await (const lines of source) {
    lines.texts.forEach((text, index) => {
      const line = lines.first + index;
      if (text.includes('\0')) throw new Problem('the line holds a NUL character, which no column can', { line });
      // Detected UTF-8 has been validated, so a replacement character in it was written as one.
      if (encoding !== 'UTF-8' && text.includes('\ufffd'))
        throw new Problem(`the line is not valid ${encoding}`, { line, hint: 'Name its encoding with --encoding.' });
    });
    yield lines;
  }
}

async function* withoutLast(count: number, source: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
  let held: Row[] = [];
  for await (const rows of source) {
    held = held.concat(rows);
    yield held.splice(0, held.length - count);
  }
}

/** Works out how the file is written. `isKnown` tells the column names of an existing table. */
export async function openTableFile(
  bytes: Bytes,
  options: Options,
  isKnown: (name: string) => boolean,
): Promise<TableFile> {
  refuseOtherFormats(bytes.head());
  const encoding = await detectEncoding(bytes, options.encoding?.toLowerCase());
  const lines = (): AsyncIterable<Lines> => checked(linesOf(decode(bytes, encoding)), encoding);
  const sample: Lines[] = [];
  for await (const some of lines()) {
    sample.push(some);
    const reached = some.first + some.texts.length - Number(options.header ?? 1);
    if (reached > SAMPLE_LINES || (reached > 1 && bytes.position > SAMPLE_BYTES)) break;
  }
  const opening = sample[0]?.texts.find((text) => text.trim() !== '' && !/^(\/\/|```)/.test(text)) ?? '';
  const isJson = options.format ? options.format === 'jsonl' : STARTS_AS_JSON.test(opening);
  const source = isJson ? jsonTable(lines) : await csvTable({ sample, lines }, options, isKnown);
  return {
    ...source,
    description: `${encoding}, ${source.description}`,
    rows: () => (options.footer ? withoutLast(Number(options.footer), source.rows()) : source.rows()),
  };
}
