import zlib from 'node:zlib';
import type { CompressionCodec, Compressors } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { decompressPage } from 'hyparquet/src/datapage.js';

/**
 * Node's own decoders are 4 and 13 times as fast as the library's, and check gzip's checksum. Their results are copied,
 * since they can lie in a larger buffer, which the library would read on into.
 */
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
