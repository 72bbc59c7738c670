import type { Encoding } from '../api/index.ts';
import { refuse } from '../errors.ts';
import { allChunks, takeMark, transcoded } from '../text/chunks.ts';
import type { LineReader } from '../text/line-reader.ts';
import { inlineData, scanData } from './inline-data.ts';
import type { LineSource } from './line-source.ts';

/** The lines of a file, a pipe or a string. */
export class ScriptSource implements LineSource {
  readonly interactive = false;
  lineNumber = 0;

  /** `lines` is not called until something is read, so that `-c` leaves standard input alone. */
  constructor(
    readonly name: string | undefined,
    private readonly lines: () => LineReader,
    private readonly session: { readonly encoding: Encoding },
  ) {}

  bufferedLine(): string | undefined {
    return this.counted(this.lines().bufferedLine(this.session.encoding));
  }

  async nextLine(): Promise<string | undefined> {
    if (this.lineNumber === 0) await this.readByteOrderMark();
    return this.counted(await this.lines().line(this.session.encoding));
  }

  copyData(binary: boolean): AsyncIterable<Buffer> {
    const chunks = this.lines().release();
    return binary ? allChunks(chunks) : inlineData(chunks, (count) => (this.lineNumber += count));
  }

  readAhead(): Promise<boolean> {
    return this.lines().readAhead();
  }

  async takeShortData(): Promise<Buffer | undefined> {
    do {
      const ahead = this.lines().peek();
      const { end, lines, resumeAt } = scanData(ahead, true);
      if (resumeAt === undefined) continue;
      this.lines().skip(resumeAt);
      this.lineNumber += lines + 1;
      return ahead.subarray(0, end);
    } while (await this.lines().readAhead());
    return undefined;
  }

  private counted(line: string | undefined): string | undefined {
    if (line !== undefined) this.lineNumber += 1;
    return line;
  }

  private async readByteOrderMark(): Promise<void> {
    const chunks = this.lines().release();
    const mark = await takeMark(chunks);
    const { name } = this.session.encoding;
    if (mark === undefined) return;
    // In any other encoding, psql takes those three bytes for text.
    if (mark === 'utf-8' && name !== 'UTF8') chunks.unread(Buffer.from('\ufeff'));
    if (mark === 'utf-8') return;
    if (name !== 'UTF8' && name !== 'SQL_ASCII') {
      refuse(`the script is in UTF-16, which cannot be sent as ${name}`, { hint: 'Set PGCLIENTENCODING=UTF8.' });
    }
    this.lines().continueWith(transcoded(chunks, mark));
  }
}
