import { LONGEST_ROW } from '../file/lines.ts';
import { Problem } from '../problem.ts';
import { damaged, type Archive } from './archive.ts';
import { decodeEscapes, readXml } from './xml.ts';

const STRINGS_IN_BLOCK = 256;
const LARGEST_TABLE_MB = 1024;

/** Gathers a string from its runs of formatted text, without the pronunciation that Japanese workbooks add. */
export class RichText {
  private gathered = '';
  private isInText = false;
  private isInPronunciation = false;

  open(name: string): void {
    if (name === 't') this.isInText = !this.isInPronunciation;
    else if (name === 'rPh') this.isInPronunciation = true;
  }

  close(name: string): void {
    if (name === 't') this.isInText = false;
    else if (name === 'rPh') this.isInPronunciation = false;
  }

  text(text: string): void {
    if (this.isInText) this.gathered += text;
    if (this.gathered.length > LONGEST_ROW)
      throw new Problem(`a cell is longer than the limit of ${LONGEST_ROW} characters`);
  }

  take(): string {
    const { gathered } = this;
    this.gathered = '';
    return decodeEscapes(gathered);
  }
}

interface Block {
  readonly bytes: Buffer;
  readonly ends: Uint32Array;
}

/** The strings that cells refer to by number. They are packed, since each would keep its piece of XML in memory. */
export class SharedStrings {
  private readonly blocks: Block[] = [];
  private unpacked: string[] = [];
  private size = 0;

  static async read(archive: Archive, part: string | undefined): Promise<SharedStrings> {
    const strings = new SharedStrings();
    if (part === undefined) return strings;
    const richText = new RichText();
    await readXml(archive, part, {
      open: (name) => richText.open(name),
      text: (text) => richText.text(text),
      close: (name) => (name === 'si' ? strings.add(richText.take()) : richText.close(name)),
    });
    strings.pack();
    return strings;
  }

  at(index: number): string {
    const block = this.blocks[Math.floor(index / STRINGS_IN_BLOCK)];
    const place = index % STRINGS_IN_BLOCK;
    const end = block?.ends[place];
    if (!block || end === undefined) throw damaged(`there is no shared string ${index}`);
    return block.bytes.toString('utf8', place === 0 ? 0 : block.ends[place - 1], end);
  }

  private add(text: string): void {
    this.size += text.length + Uint32Array.BYTES_PER_ELEMENT;
    if (this.size > LARGEST_TABLE_MB * 2 ** 20)
      throw new Problem(`the workbook has more text than the limit of ${LARGEST_TABLE_MB} MB`);
    this.unpacked.push(text.toWellFormed());
    if (this.unpacked.length === STRINGS_IN_BLOCK) this.pack();
  }

  private pack(): void {
    const ends = new Uint32Array(this.unpacked.length);
    let length = 0;
    for (const [place, text] of this.unpacked.entries()) {
      length += Buffer.byteLength(text);
      ends[place] = length;
    }
    const bytes = Buffer.allocUnsafeSlow(length);
    for (const [place, text] of this.unpacked.entries()) bytes.write(text, ends[place - 1] ?? 0);
    this.blocks.push({ bytes, ends });
    this.unpacked = [];
  }
}
