import fs from 'node:fs';
import type { FileMetaData, SchemaTree } from 'hyparquet';
import { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
import type { Bytes } from '../file/bytes.ts';
import { Problem } from '../problem.ts';

// Opens a Parquet file. The library's readers of whole rows are not used, since they turn decimals into floats and hold
// a whole row group in memory. Its decoders of the footer and of pages are.

export interface ParquetFile {
  readonly bytes: Bytes;
  readonly metadata: FileMetaData;
  readonly root: SchemaTree;
}

const SIGNATURE = 'PAR1';
const ENCRYPTED_SIGNATURE = 'PARE';
/** A file ends with the length of its footer, and the signature. */
const TAIL_SIZE = 8;
const LARGEST_FOOTER_MB = 256;

export const damaged = (reason: string): Problem => new Problem(`the Parquet file is damaged: ${reason}`);

export const encrypted = (): Problem => new Problem('the Parquet file is encrypted, and cannot be imported');

/** Runs a step of the library, which throws all kinds of errors at bytes that make no sense. */
export function decoding<Result>(subject: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof Problem) throw error;
    const detail = error instanceof Error ? error.message : String(error);
    throw new Problem(`the Parquet file is damaged: ${subject} cannot be read`, { detail });
  }
}

/** Returns bytes with a buffer of their own, so that a decoder cannot read past them. */
export function readRange(bytes: Bytes, start: number, length: number): Uint8Array {
  const isInside = start >= 0 && length >= 0 && start + length <= bytes.size;
  if (!isInside) throw damaged('it refers to bytes past its end');
  const range = new Uint8Array(length);
  if (fs.readSync(bytes.fd, range, 0, length, start) < length)
    throw new Problem('the file shrank while it was being read');
  return range;
}

function readFooter(bytes: Bytes): Uint8Array {
  const tailStart = Math.max(0, bytes.size - TAIL_SIZE);
  const tail = Buffer.from(readRange(bytes, tailStart, bytes.size - tailStart));
  const signature = tail.toString('latin1', TAIL_SIZE - SIGNATURE.length);
  if (signature === ENCRYPTED_SIGNATURE) throw encrypted();
  if (signature !== SIGNATURE) throw new Problem('the Parquet file is cut short: it has no footer');
  const length = tail.readUInt32LE(0);
  if (length > tailStart) throw damaged('its footer is longer than the file');
  if (length > LARGEST_FOOTER_MB * 2 ** 20)
    throw new Problem(`the Parquet file's footer is larger than the limit of ${LARGEST_FOOTER_MB} MB`);
  return readRange(bytes, tailStart - length, length + TAIL_SIZE);
}

export function openParquetFile(bytes: Bytes): ParquetFile {
  const footer = readFooter(bytes);
  const metadata = decoding('its footer', () => parquetMetadata(footer, { geoparquet: false }));
  const root = decoding('its schema', () => parquetSchema(metadata));
  return { bytes, metadata, root };
}
