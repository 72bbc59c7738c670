import type { CompressionCodec, SchemaElement } from 'hyparquet';
import { readDataPage } from 'hyparquet/src/datapage.js';
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
import type { ColumnDecoder, DataPageHeader, DataReader, Encoding, PageHeader } from 'hyparquet/src/types.js';
import { Problem } from '../problem.ts';
import { ByteArrays } from './byte-arrays.ts';
import { decompress } from './compression.ts';
import { damaged } from './file.ts';
import { asBuffer } from './numbers.ts';

// Splits a page into its levels and its values, for the library to decode. Left to do that itself, the library takes
// 16 bytes an entry for levels and dictionary indexes, and a page of 1 MB can have millions of entries.

/** The library reads wider indexes wrongly, and says nothing. */
const WIDEST_INDEX_BITS = 24;
const INT96_SIZE = 12;

/** A value as the file stores it, or the string that its bytes spell. */
export type Stored = boolean | number | bigint | Uint8Array | string;

export interface Values {
  at(index: number): Stored | undefined;
}

export interface Page {
  /** The number of entries, nulls included. */
  readonly count: number;
  /** For each entry, how many of the optional and repeated fields above it are present. Empty if there are none. */
  readonly definitionLevels: Uint8Array;
  /** For each entry, the depth of the list that it continues, or 0 at a new row. Empty outside lists. */
  readonly repetitionLevels: Uint8Array;
  /** The values of the entries that are not null. */
  readonly values: Values;
}

/** What decoding needs to know of a stored column. */
export interface StoredColumn {
  readonly element: SchemaElement;
  /** The definition level of an entry that has a value. */
  readonly definitionLevel: number;
  /** The number of lists that the column lies in. */
  readonly repetitionLevel: number;
  /** The values are bytes that are wanted as strings. */
  readonly isText: boolean;
}

const readerOf = (bytes: Uint8Array): DataReader => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

function indexArray(bitWidth: number, count: number): Uint8Array | Uint32Array {
  return bitWidth <= 8 ? new Uint8Array(count) : new Uint32Array(count);
}

/** Levels that can only be 0 are not stored. Without a `length`, it is read from the page. */
function readLevels(reader: DataReader, highestLevel: number, count: number, length?: number): Uint8Array {
  if (highestLevel === 0) return new Uint8Array();
  const levels = new Uint8Array(count);
  const bitWidth = 32 - Math.clz32(highestLevel);
  readRleBitPackedHybrid(reader, bitWidth, levels, length);
  return levels;
}

function decodeValues(data: Uint8Array, encoding: Encoding, count: number, element: SchemaElement): Values {
  // With no path in the schema, the library expects no levels before the values.
  const column = { type: element.type, element, schemaPath: [] as ColumnDecoder['schemaPath'] } as ColumnDecoder;
  return readDataPage(data, { num_values: count, encoding } as DataPageHeader, column).dataPage;
}

function isUnsigned32({ converted_type, logical_type }: SchemaElement): boolean {
  if (logical_type?.type === 'INTEGER') return logical_type.bitWidth === 32 && !logical_type.isSigned;
  return converted_type === 'UINT_32';
}

/** Decodes the pages of one column in one row group, in their order. */
export class PageDecoder {
  private readonly column: StoredColumn;
  private readonly codec: CompressionCodec;
  private dictionary: Values = [];

  constructor(column: StoredColumn, codec: CompressionCodec) {
    this.column = column;
    this.codec = codec;
  }

  /** Returns `undefined` for a page that has no entries, such as a dictionary. */
  decode(header: PageHeader, body: Uint8Array): Page | undefined {
    const { dictionary_page_header, data_page_header, data_page_header_v2, uncompressed_page_size: size } = header;
    if (dictionary_page_header)
      this.dictionary = this.readValues(decompress(body, size, this.codec), 'PLAIN', dictionary_page_header.num_values);
    if (data_page_header?.num_values) return this.decodeVersion1(data_page_header, decompress(body, size, this.codec));
    return data_page_header_v2?.num_values ? this.decodeVersion2(header, body) : undefined;
  }

  /** In version 1 the levels are compressed with the values, and start with their length. */
  private decodeVersion1(header: DataPageHeader, data: Uint8Array): Page {
    const { num_values: count, encoding } = header;
    const { repetitionLevel, definitionLevel } = this.column;
    const hasOldLevels =
      (repetitionLevel > 0 && header.repetition_level_encoding === 'BIT_PACKED') ||
      (definitionLevel > 0 && header.definition_level_encoding === 'BIT_PACKED');
    if (hasOldLevels) throw new Problem('the encoding BIT_PACKED cannot be read');
    const reader = readerOf(data);
    const repetitionLevels = readLevels(reader, repetitionLevel, count);
    const definitionLevels = readLevels(reader, definitionLevel, count);
    const values = this.readValues(data.subarray(reader.offset), encoding, count - this.countNulls(definitionLevels));
    return { count, repetitionLevels, definitionLevels, values };
  }

  private decodeVersion2({ data_page_header_v2, uncompressed_page_size }: PageHeader, body: Uint8Array): Page {
    const { num_values: count, encoding, is_compressed, ...lengths } = data_page_header_v2!;
    const definitionsStart = lengths.repetition_levels_byte_length;
    const valuesStart = definitionsStart + lengths.definition_levels_byte_length;
    const { repetitionLevel, definitionLevel } = this.column;
    const repetitionLevels = readLevels(readerOf(body), repetitionLevel, count, definitionsStart);
    const definitions = readerOf(body.subarray(definitionsStart));
    const definitionLevels = readLevels(definitions, definitionLevel, count, valuesStart - definitionsStart);
    const stored = body.subarray(valuesStart);
    const data = is_compressed ? decompress(stored, uncompressed_page_size - valuesStart, this.codec) : stored;
    const values = this.readValues(data, encoding, count - this.countNulls(definitionLevels));
    return { count, repetitionLevels, definitionLevels, values };
  }

  private countNulls(definitionLevels: Uint8Array): number {
    const { definitionLevel } = this.column;
    let nulls = 0;
    for (let entry = 0; entry < definitionLevels.length; entry += 1) {
      const level = definitionLevels[entry]!;
      if (level > definitionLevel) throw damaged('a value lies deeper than its schema allows');
      if (level < definitionLevel) nulls += 1;
    }
    return nulls;
  }

  private readValues(data: Uint8Array, encoding: Encoding, count: number): Values {
    if (count === 0) return [];
    if (encoding.endsWith('_DICTIONARY')) return this.readIndexes(data, count);
    const { element, isText } = this.column;
    const { type, type_length } = element;
    // The library loses the day of an INT96 whose time is negative, as Spark writes it.
    if (type === 'INT96') return new ByteArrays(asBuffer(data), count, INT96_SIZE, false);
    if (encoding === 'PLAIN' && type!.endsWith('BYTE_ARRAY'))
      return new ByteArrays(asBuffer(data), count, type === 'BYTE_ARRAY' ? undefined : type_length, isText);
    if (encoding !== 'DELTA_BINARY_PACKED' || !isUnsigned32(element))
      return decodeValues(data, encoding, count, element);
    // DuckDB writes a page's first unsigned number with 33 bits, of which the library would read only 32.
    const wide = decodeValues(data, encoding, count, { ...element, type: 'INT64' }) as BigInt64Array;
    return Int32Array.from(wide, (value) => Number(BigInt.asIntN(32, value)));
  }

  private readIndexes(data: Uint8Array, count: number): Values {
    const bitWidth = data[0] ?? 0;
    if (bitWidth > WIDEST_INDEX_BITS) throw new Problem(`a dictionary with indexes of ${bitWidth} bits cannot be read`);
    const indexes = indexArray(bitWidth, count);
    const packed = data.subarray(1);
    if (bitWidth > 0) readRleBitPackedHybrid(readerOf(packed), bitWidth, indexes, packed.length);
    const { dictionary } = this;
    return { at: (index) => dictionary.at(indexes[index]!) };
  }
}
