import type { EditorTerminal } from 'tusq';
import { afterPolling } from 'tusq/kit';
import { decodeKey, type Key } from './editor/keys.ts';

/** How long the rest of an escape sequence may take to come. */
const SEQUENCE_MILLISECONDS = 50;
/** How long one look for Ctrl-C lasts. A read cannot be called off, so it must end by itself. */
const LOOK_MILLISECONDS = 50;
const CONTROL_C = 0x03;
const CONTROL_D = 0x04;

/** Whether `work` settles in time. It goes on either way. */
async function settlesWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, milliseconds, false);
  });
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer));
}

/** Reads and decodes keys while one text is being edited. */
export class Keyboard {
  private readonly terminal: EditorTerminal;
  private bytes: Buffer = Buffer.alloc(0);
  private at = 0;
  /** The rest of an escape sequence did not come in time. */
  private isOverdue = false;
  /** All that has been read was typed before the prompt appeared. */
  private isTypeAhead = true;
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
    if (this.isTypeAhead) this.isTypeAhead = await isAlreadyWaiting(this.reading);
    if (this.hasMore && !this.isOverdue) {
      const cameInTime = await settlesWithin(this.reading, SEQUENCE_MILLISECONDS);
      this.isOverdue = !cameInTime;
    } else {
      this.isOverdue = false;
    }
    if (this.isOverdue) return true;
    const chunk = await this.reading;
    this.reading = undefined;
    if (!chunk) return false;
    this.append(this.isTypeAhead ? restoreCtrlD(chunk) : chunk);
    return true;
  }

  /** Keeps the keys that are typed until `work` settles. Gives false for Ctrl-C, which drops the keys before it. */
  async holdUntil(work: Promise<unknown>): Promise<boolean> {
    while (!(await settlesWithin(work, LOOK_MILLISECONDS))) {
      const chunk = await (this.reading ?? this.terminal.read(LOOK_MILLISECONDS));
      this.reading = undefined;
      if (!chunk) return false;
      this.append(chunk);
      const interrupt = this.bytes.indexOf(CONTROL_C);
      if (interrupt >= 0) {
        this.at = interrupt + 1;
        return false;
      }
    }
    return true;
  }

  /** Leaves what was typed ahead for whoever reads next: a question, COPY, or the next prompt. */
  release(): void {
    this.terminal.unread(this.bytes.subarray(this.at));
  }

  private append(typed: Uint8Array): void {
    this.bytes = Buffer.concat([this.bytes.subarray(this.at), typed]);
    this.at = 0;
  }
}

/** Whether a read settles on the event loop's next poll, as it does if the input was there before it began. */
function isAlreadyWaiting(reading: Promise<unknown>): Promise<boolean> {
  return Promise.race([reading.then(() => true), afterPolling().then(() => false)]);
}

/** Linux leaves a zero in place of a Ctrl-D that was typed before raw mode began. */
const restoreCtrlD = (chunk: Buffer): Uint8Array => chunk.map((byte) => (byte === 0 ? CONTROL_D : byte));
