import type { EditorTerminal } from 'tusq';
import { afterPolling } from 'tusq/internal';
import { decodeKey, type Key } from './editor/keys.ts';

/** How long the rest of an escape sequence may take to come. */
const SEQUENCE_MILLISECONDS = 50;
/** How long one look for Ctrl-C lasts. A read cannot be called off, so it must end by itself. */
const LOOK_MILLISECONDS = 50;
const CONTROL_C = 0x03;
const CONTROL_D = 0x04;
/** How many further macros one macro may set off. Without a limit, one that types its own key would never end. */
export const MACRO_LIMIT = 100;

/** Whether `work` settles in time. It goes on either way. */
async function settlesWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, milliseconds, false);
  });
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer));
}

/** Reads and decodes keys, from the terminal and from macros. */
export class Keyboard {
  private bytes: Buffer = Buffer.alloc(0);
  private at = 0;
  /** The rest of an escape sequence did not come in time. */
  private isOverdue = false;
  /** All that has been read was typed before the prompt appeared. */
  private isTypeAhead = true;
  /** How many of the next bytes were typed by macros. It outlasts `release`, since a macro may go on after an Enter. */
  private macroBytes = 0;
  /** How many macros have started since the last key that the user pressed. */
  private macrosStarted = 0;
  private reading: Promise<Buffer | undefined> | undefined;

  constructor(private readonly terminal: EditorTerminal) {}

  get hasMore(): boolean {
    return this.at < this.bytes.length;
  }

  /** The next key, if all of it has come. */
  poll(): Key | undefined {
    const decoded = decodeKey(this.bytes, this.at, this.isOverdue);
    if (!decoded) return undefined;
    if (this.macroBytes === 0) this.macrosStarted = 0;
    this.macroBytes = Math.max(0, this.macroBytes - (decoded.end - this.at));
    this.at = decoded.end;
    return decoded.key;
  }

  /** Makes a macro's keys the next ones. Past the limit it returns false, and drops the keys of all macros. */
  playMacro(macro: string): boolean {
    if (this.macrosStarted > MACRO_LIMIT) {
      this.at += this.macroBytes;
      this.macroBytes = 0;
      return false;
    }
    const keys = Buffer.from(macro);
    this.macrosStarted += 1;
    this.macroBytes += keys.length;
    this.bytes = Buffer.concat([keys, this.bytes.subarray(this.at)]);
    this.at = 0;
    return true;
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

  /** Keeps the keys that are typed until `work` settles. Returns false for Ctrl-C, which drops the keys before it. */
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
    this.bytes = Buffer.alloc(0);
    this.at = 0;
    this.isOverdue = false;
    this.isTypeAhead = true;
    this.reading = undefined;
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
