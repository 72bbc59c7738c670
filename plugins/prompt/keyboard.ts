import type { EditorTerminal } from 'tusq';
import { afterPolling } from 'tusq/kit';
import { decodeKey, type Key } from './editor/keys.ts';

/** How long the rest of an escape sequence may take to come. */
const SEQUENCE_MILLISECONDS = 50;

/** Whether `work` settles in time. It goes on either way. */
export async function settlesWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, milliseconds, false)));
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer));
}

/** The keys typed for one text. */
export class Keyboard {
  private readonly terminal: EditorTerminal;
  private bytes: Buffer = Buffer.alloc(0);
  private at = 0;
  private isOverdue = false;
  /** All that has been read was typed before the prompt appeared. */
  private isAhead = true;
  private reading: Promise<Buffer | undefined> | undefined;

  constructor(terminal: EditorTerminal) {
    this.terminal = terminal;
  }

  get hasMore(): boolean {
    return this.at < this.bytes.length;
  }

  /** The next key, if all of it has come. */
  poll(): Key | undefined {
    const decoded = decodeKey(this.bytes, this.at, this.isOverdue);
    if (decoded) this.at = decoded.end;
    return decoded?.key;
  }

  /** Waits until polling again may give a key. False once the terminal has closed. */
  async wait(): Promise<boolean> {
    this.reading ??= this.terminal.read();
    this.isAhead &&= await Promise.race([this.reading.then(() => true), afterPolling().then(() => false)]);
    this.isOverdue = this.hasMore && !this.isOverdue && !(await settlesWithin(this.reading, SEQUENCE_MILLISECONDS));
    if (this.isOverdue) return true;
    const chunk = await this.reading;
    this.reading = undefined;
    if (!chunk) return false;
    this.bytes = Buffer.concat([this.bytes.subarray(this.at), this.isAhead ? withEndsOfFile(chunk) : chunk]);
    this.at = 0;
    return true;
  }

  /** Leaves what was typed ahead for whoever reads next: a question, COPY, or the next prompt. */
  release(): void {
    this.terminal.unread(this.bytes.subarray(this.at));
  }
}

/** Linux leaves a zero in place of a Ctrl-D that was typed before raw mode began. */
const withEndsOfFile = (chunk: Buffer): Uint8Array => chunk.map((byte) => byte || 0x04);
