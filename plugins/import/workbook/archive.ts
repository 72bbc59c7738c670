import fs from 'node:fs';
import { Readable } from 'node:stream';
import zlib from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import type { Bytes } from '../file/bytes.ts';
import { checkUnpackedSize } from '../file/unpacking.ts';
import { Problem } from '../problem.ts';

const MOST_PARTS = 50_000;
const CHUNK_SIZE = 16 * 1024;

export const isZip = (head: Buffer): boolean => ['504b0304', '504b0506'].includes(head.toString('hex', 0, 4));

export const damaged = (reason: string): Problem => new Problem(`the workbook is damaged (${reason})`);

const asProblem = (error: unknown): unknown =>
  error instanceof Error && !(error instanceof Problem) ? damaged(error.message) : error;

/** Moves `bytes.position` along, for the progress line. */
async function* range(bytes: Bytes, start: number, end: number): AsyncGenerator<Buffer> {
  for (let position = start; position < end;) {
    await bytes.pause();
    const chunk = Buffer.allocUnsafe(Math.min(CHUNK_SIZE, end - position));
    const length = fs.readSync(bytes.fd, chunk, 0, chunk.length, position);
    if (length === 0) return;
    position += length;
    bytes.position = position;
    yield chunk.subarray(0, length);
  }
}

/** The parts of a ZIP archive, which are unpacked as they are read. Case does not count in their names. */
export class Archive {
  private readonly zip: ZipFile;
  private readonly entries: ReadonlyMap<string, Entry>;

  private constructor(zip: ZipFile, entries: ReadonlyMap<string, Entry>) {
    this.zip = zip;
    this.entries = entries;
  }

  static async open(bytes: Bytes): Promise<Archive> {
    const yauzl = await import('yauzl');
    class Reader extends yauzl.RandomAccessReader {
      override _readStreamForRange(start: number, end: number): Readable {
        return Readable.from(range(bytes, start, end), { objectMode: false });
      }
    }
    try {
      const zip = await yauzl.fromRandomAccessReaderPromise(new Reader(), bytes.size, { autoClose: false });
      if (zip.entryCount > MOST_PARTS) throw new Problem(`the archive has more parts than the limit of ${MOST_PARTS}`);
      const entries = new Map<string, Entry>();
      let unpackedSize = 0;
      for await (const entry of zip.eachEntry()) {
        entries.set(entry.fileName.toLowerCase(), entry);
        // The reader stops at a part that is larger than it claims, so the claims can be trusted.
        unpackedSize += entry.uncompressedSize;
      }
      checkUnpackedSize(bytes.size, unpackedSize);
      return new Archive(zip, entries);
    } catch (error) {
      if (error instanceof Problem || !(error instanceof Error)) throw error;
      throw new Problem(`the workbook or ZIP archive is damaged or cut short (${error.message.split('. ')[0]})`);
    }
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  async *read(name: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw damaged(`${name} is missing`);
    let checksum = 0;
    try {
      for await (const chunk of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = zlib.crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      throw asProblem(error);
    }
    if (checksum !== entry.crc32) throw damaged(`the checksum of ${name} is wrong`);
  }
}
