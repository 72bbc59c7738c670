import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Problem } from '../problem.ts';

/** Tables shrink 5 to 50 times. A file that was made to fill the disk shrinks 1,000 times. */
const HIGHEST_RATIO = 200;
const ALWAYS_ALLOWED_MB = 256;
const CHUNK_SIZE = 256 * 1024;

export function checkUnpackedSize(packed: number, unpacked: number, hint?: string): void {
  if (unpacked <= ALWAYS_ALLOWED_MB * 2 ** 20 || unpacked <= packed * HIGHEST_RATIO) return;
  const limit = `${ALWAYS_ALLOWED_MB} MB and ${HIGHEST_RATIO} times its packed size`;
  throw new Problem(`the file unpacks past the limit of ${limit}`, { hint });
}

export const isGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;

export async function* gunzipped(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: CHUNK_SIZE });
  // An error on either side ends the loop below.
  pipeline(chunks, gunzip, () => {});
  let size = 0;
  try {
    for await (const chunk of gunzip as AsyncIterable<Buffer>) {
      size += chunk.length;
      checkUnpackedSize(gunzip.bytesWritten, size, 'If you trust it: gzip -dc FILE | tusq import - TABLE');
      yield chunk;
    }
  } catch (error) {
    const isFromZlib = error instanceof Error && 'code' in error && String(error.code).startsWith('Z_');
    throw isFromZlib ? new Problem(`the gzip data is damaged or cut short (${error.message})`) : error;
  }
}
