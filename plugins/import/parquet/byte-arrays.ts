import { isAscii } from 'node:buffer';
import { damaged } from './file.ts';

const LENGTH_SIZE = 4;
/** While a page is made into a string, it is held twice. */
const LARGEST_DECODED_PAGE = 16 * 2 ** 20;

/**
 * The byte arrays of a page in the PLAIN encoding, which are cut out only when they are asked for. The library makes an
 * object for each at once, and so takes 1.2 GB for 60 columns of short strings as DuckDB writes them.
 */
export class ByteArrays {
  /** A page of ASCII text is kept as a string, since cutting that is faster than decoding each value. */
  private readonly page: Buffer | string;
  /** Where each value starts, with its length if it has one, and where the last value ends. */
  private readonly offsets: Uint32Array;
  private readonly lengthSize: number;
  private readonly areText: boolean;

  /** Without a `fixedLength`, each value follows its own length. */
  constructor(bytes: Buffer, count: number, fixedLength: number | undefined, areText: boolean) {
    const isAsciiText = areText && bytes.length <= LARGEST_DECODED_PAGE && isAscii(bytes);
    this.page = isAsciiText ? bytes.toString('latin1') : bytes;
    this.offsets = new Uint32Array(count + 1);
    this.lengthSize = fixedLength ? 0 : LENGTH_SIZE;
    this.areText = areText;
    let end = 0;
    for (let index = 1; index <= count; index += 1) {
      end += fixedLength || LENGTH_SIZE + bytes.readUInt32LE(end);
      if (end > bytes.length) throw damaged('a value is longer than its page');
      this.offsets[index] = end;
    }
  }

  /** Text is returned as a string, unless its bytes may not be valid UTF-8. */
  at(index: number): string | Buffer | undefined {
    const end = this.offsets[index + 1];
    if (end === undefined) return undefined;
    const start = this.offsets[index]! + this.lengthSize;
    const { page } = this;
    if (typeof page === 'string') return page.slice(start, end);
    const text = this.areText ? page.toString('utf8', start, end) : undefined;
    return text === undefined || text.includes('\ufffd') ? page.subarray(start, end) : text;
  }
}
