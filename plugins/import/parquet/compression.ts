import zlib from 'node:zlib';
import type { CompressionCodec, Compressors } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { decompressPage } from 'hyparquet/src/datapage.js';

/** Node's own decoders are faster than the library's, and check gzip's checksum. Their result may share its buffer. */
const DECOMPRESSORS: Compressors = {
  ...compressors,
  GZIP: (page, size) => new Uint8Array(zlib.gunzipSync(page, { maxOutputLength: size })),
  BROTLI: (page, size) => new Uint8Array(zlib.brotliDecompressSync(page, { maxOutputLength: size })),
};

export const canDecompress = (codec: CompressionCodec): boolean => codec === 'UNCOMPRESSED' || codec in DECOMPRESSORS;

export function decompress(bytes: Uint8Array, size: number, codec: CompressionCodec): Uint8Array {
  // Some writers store nothing for no values, which is no valid stream in any compression.
  return size === 0 ? new Uint8Array() : decompressPage(bytes, size, codec, DECOMPRESSORS);
}
