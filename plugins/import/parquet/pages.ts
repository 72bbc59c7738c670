import { crc32 } from 'node:zlib';
import type { ColumnChunk, ColumnMetaData } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import type { PageHeader } from 'hyparquet/src/types.js';
import { Problem, quoted } from '../problem.ts';
import { canDecompress } from './compression.ts';
import { damaged, decoding, encrypted, readRange, type ParquetFile } from './file.ts';
import { PageDecoder, type Page, type StoredColumn } from './page-content.ts';

/** Writers aim at pages of 1 MB, and some write up to 100 MB. */
const LARGEST_PAGE_MB = 512;
const MOST_VALUES_IN_PAGE = 2 ** 25;
/** A header has no stated length. It is tried in windows of these sizes, since statistics can make it long. */
const HEADER_WINDOWS = [1024, 2 ** 16, 2 ** 24];

interface RawPage {
  readonly header: PageHeader;
  readonly body: Uint8Array;
  readonly end: number;
}

function readHeader({ bytes }: ParquetFile, start: number): { header: PageHeader; end: number } {
  for (const size of HEADER_WINDOWS) {
    const window = readRange(bytes, start, Math.min(size, bytes.size - start));
    const reader = { view: new DataView(window.buffer), offset: 0 };
    try {
      const header = parquetHeader(reader);
      if (reader.offset < window.length) return { header, end: start + reader.offset };
    } catch {
      // The header may only be longer than the window.
    }
  }
  throw damaged(`the page at byte ${start} has no valid header`);
}

function valueCount({ data_page_header, data_page_header_v2, dictionary_page_header }: PageHeader): number {
  return (data_page_header ?? data_page_header_v2 ?? dictionary_page_header)?.num_values ?? 0;
}

function readRawPage(file: ParquetFile, start: number): RawPage {
  const { header, end } = readHeader(file, start);
  if (header.uncompressed_page_size > LARGEST_PAGE_MB * 2 ** 20 || valueCount(header) > MOST_VALUES_IN_PAGE) {
    const limit = `${LARGEST_PAGE_MB} MB or ${MOST_VALUES_IN_PAGE} values`;
    throw new Problem(`the page at byte ${start} is larger than the limit of ${limit}`);
  }
  const body = readRange(file.bytes, end, header.compressed_page_size);
  const matchesChecksum = header.crc === undefined || crc32(body) === header.crc >>> 0;
  if (!matchesChecksum) throw damaged(`the page at byte ${start} does not match its checksum`);
  return { header, body, end: end + body.length };
}

function metadataOf(chunk: ColumnChunk | undefined): ColumnMetaData {
  if (chunk?.crypto_metadata) throw encrypted();
  if (chunk?.file_path) throw new Problem(`the rows are in other files, such as ${quoted(chunk.file_path)}`);
  if (!chunk?.meta_data) throw damaged('a row group lacks a column');
  const { codec } = chunk.meta_data;
  if (!canDecompress(codec)) throw new Problem(`the compression ${codec ?? 'of this file'} cannot be read`);
  return chunk.meta_data;
}

/** Reads one column of one row group, a page at a time. */
export function* pagesOf(file: ParquetFile, chunk: ColumnChunk | undefined, column: StoredColumn): Generator<Page> {
  const metadata = metadataOf(chunk);
  const decoder = new PageDecoder(column, metadata.codec);
  // Some writers give 0 as the offset of a dictionary that is not there.
  let position = Number(metadata.dictionary_page_offset || metadata.data_page_offset);
  for (let remaining = Number(metadata.num_values); remaining > 0;) {
    const subject = `the page at byte ${position}`;
    const { header, body, end } = decoding(subject, () => readRawPage(file, position));
    const page = decoding(subject, () => decoder.decode(header, body));
    position = end;
    if (!page) continue;
    remaining -= page.count;
    yield page;
  }
}
