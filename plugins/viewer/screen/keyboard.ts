import type { EditorTerminal } from 'tusq';
import { Interrupted } from 'tusq/kit';

export interface Key {
  /** A character, or a name such as `enter`, `C-f`, `page-down` or `paste`. */
  readonly name: string;
  /** The bytes that it inserts, if it is a character or a paste. */
  readonly bytes?: Buffer;
}

const CONTROL_C = '\x03';
const PASTE = { start: '\x1b[200~', end: '\x1b[201~' };
/** How long the rest of an escape sequence may take to come. */
const SEQUENCE_MILLISECONDS = 50;
/** Long enough to read what the terminal already holds. */
const LOOK_MILLISECONDS = 2;
/** After a pause this long, the user has stopped typing. */
export const PAUSE_MILLISECONDS = 500;

/** An escape sequence, a run of bytes outside ASCII, or one byte. */
const ONE_KEY = /^(?:\x1b\[[0-?]*[ -/]*[@-~]|\x1bO[A-Z]|[\x80-\xff]+|[^])/;
const UNFINISHED_SEQUENCE = /^\x1b(?:\[[ -?]*|O)?$/;

/** Keyed by what the terminal sends, with `ESC [` or `ESC O` left out. */
const SEQUENCE_NAMES: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  F: 'end',
  H: 'home',
  M: 'enter',
  Z: 'S-tab',
  '1~': 'home',
  '4~': 'end',
  '5~': 'page-up',
  '6~': 'page-down',
  '7~': 'home',
  '8~': 'end',
};
const CONTROL_NAMES: Readonly<Record<string, string>> = {
  '\b': 'backspace',
  '\t': 'tab',
  '\n': 'enter',
  '\r': 'enter',
  '\x1b': 'escape',
  '\x7f': 'backspace',
};

function keyFor(sent: string): Key {
  if (sent.length > 1 && sent.startsWith('\x1b')) return { name: SEQUENCE_NAMES[sent.slice(2)] ?? sent };
  const name = CONTROL_NAMES[sent];
  if (name) return { name };
  const code = sent.charCodeAt(0);
  if (code < 0x20) return { name: `C-${String.fromCharCode(code + 0x60)}` };
  return { name: sent, bytes: Buffer.from(sent, 'latin1') };
}

/** Reads keys for the viewer, and keeps those that were meant for the prompt apart from them. */
export class Keyboard {
  /** When the latest keys came, by `performance.now()`. */
  lastReadAt = 0;
  /** Bytes that have been read and not used, one to a character. */
  private waiting = '';
  private typedAhead = '';

  constructor(private readonly terminal: Pick<EditorTerminal, 'read' | 'unread'>) {}

  get hasMore(): boolean {
    return this.waiting !== '';
  }

  /**
   * Sets aside what was typed before the viewer appears. If there is any, it waits for the typing to stop, so that the
   * viewer does not take the second half of a statement.
   */
  async setAsideTypedAhead(): Promise<void> {
    let hasRead = await this.read(LOOK_MILLISECONDS);
    while (hasRead) hasRead = await this.read(PAUSE_MILLISECONDS);
    this.typedAhead = this.waiting;
    this.waiting = '';
  }

  /** The next key, or `undefined` once the terminal has closed. Throws `Interrupted` for Ctrl-C. */
  async next(): Promise<Key | undefined> {
    if (!this.hasMore && !(await this.read())) return undefined;
    while (UNFINISHED_SEQUENCE.test(this.waiting) && (await this.read(SEQUENCE_MILLISECONDS)));
    if (this.waiting.startsWith(PASTE.start)) return this.takePaste();
    const [sent] = ONE_KEY.exec(this.waiting)!;
    this.waiting = this.waiting.slice(sent.length);
    return keyFor(sent);
  }

  /** Whether Escape has been pressed during long work. The keys before it are dropped with the work. */
  async hasEscape(): Promise<boolean> {
    await this.read(LOOK_MILLISECONDS);
    if (!this.waiting.endsWith('\x1b')) return false;
    this.waiting = '';
    return true;
  }

  /** Leaves for the prompt what was typed before the viewer, and after the key that ended it. */
  release(): void {
    this.terminal.unread(Buffer.from(this.typedAhead + this.waiting, 'latin1'));
  }

  private async takePaste(): Promise<Key | undefined> {
    while (!this.waiting.includes(PASTE.end)) {
      if (!(await this.read())) return undefined;
    }
    const end = this.waiting.indexOf(PASTE.end);
    const bytes = Buffer.from(this.waiting.slice(PASTE.start.length, end), 'latin1');
    this.waiting = this.waiting.slice(end + PASTE.end.length);
    return { name: 'paste', bytes };
  }

  /** Returns whether anything came. */
  private async read(milliseconds?: number): Promise<boolean> {
    const chunk = (await this.terminal.read(milliseconds))?.toString('latin1') ?? '';
    if (chunk.includes(CONTROL_C)) throw new Interrupted();
    this.waiting += chunk;
    if (chunk !== '') this.lastReadAt = performance.now();
    return chunk !== '';
  }
}
