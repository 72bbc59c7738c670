import type { Chunks } from '../../core/text/chunks.ts';
import { LineReader } from '../../core/text/line-reader.ts';
import { platform } from '../../platform/index.ts';
import { ByteReader, type ReaderContext } from './byte-reader.ts';
import type { Needs } from './parts.ts';
import { asTyped } from './terminal.ts';

/** Standard input, which scripts, questions and COPY share. It is not touched until one of them reads. */
export class StandardInput {
  /** The number of reads that are waiting for the user to type. Nothing else may draw on the terminal meanwhile. */
  waitingForPerson = 0;
  private opened: { reader: ByteReader; lines: LineReader } | undefined;

  constructor(private readonly context: ReaderContext & Needs<'host'>) {}

  /** The input as bytes, from where the last line ended. */
  get bytes(): ByteReader {
    const { reader, lines } = this.open();
    lines.release();
    return reader;
  }

  /** Moves a file's position back to the first byte that was not used, as C's library does at exit. */
  giveBack(): void {
    if (this.opened?.reader.size === undefined) return;
    const unused = this.bytes.returnedBytes;
    if (unused > 0) platform.files.rewind(this.context.host.stdin, unused);
  }

  open(): { reader: ByteReader; lines: LineReader } {
    if (this.opened) return this.opened;
    const reader = new ByteReader(this.context.host.stdin, this.context, false);
    const lines = new LineReader(reader.isTerminal ? typedLines(reader) : reader);
    this.opened = { reader, lines };
    return this.opened;
  }
}

/** Wraps a terminal's input so that a line reader sees newlines, whichever mode the keys were typed in. */
function typedLines(reader: Chunks): Chunks {
  return { read: () => reader.read().then((keys) => keys && asTyped(keys)), unread: (keys) => reader.unread(keys) };
}
