import type { EditRequest, EditorContext } from 'tusq';
import { decodeBytes, Interrupted } from 'tusq/kit';
import { takeTerminal } from './terminal-modes.ts';

type Context = Pick<EditorContext, 'terminal' | 'output' | 'database'>;

const Byte = {
  interrupt: 0x03,
  end: 0x04,
  backspace: 0x08,
  newline: 0x0a,
  return: 0x0d,
  kill: 0x15,
  eraseWord: 0x17,
  suspend: 0x1a,
  delete: 0x7f,
};
const SPACE = 0x20;
/** A pause this long in the middle of a line means that a person is typing it. */
const PASTE_PAUSE_MILLISECONDS = 250;

/**
 * Reads a line from a terminal that cannot be drawn on, such as Emacs's. Left to edit the line itself, the terminal
 * would drop all past 4,095 bytes, so its few editing keys are done here.
 */
export async function readPlainLine(context: Context, request: EditRequest): Promise<string | undefined> {
  const { terminal, output } = context;
  const { above, spans } = request.promptFor(request.startsOf([])[0]!);
  const echoes = terminal.echoes();
  const giveBack = takeTerminal(context, false);
  try {
    output.stdout.write(above + spans.map(({ text }) => text).join(''));
    const line = await readKeys(context, (shown) => echoes && output.stdout.write(shown));
    return line && decodeBytes(line);
  } finally {
    giveBack();
  }
}

async function readKeys(context: Context, echo: (shown: string | Uint8Array) => void): Promise<Buffer | undefined> {
  const { terminal, database } = context;
  const typed: number[] = [];
  for (let keys = await terminal.read(); keys; keys = await terminal.read()) {
    for (const [index, byte] of keys.entries()) {
      // Linux leaves a zero in place of a Ctrl-D that was typed before raw mode began.
      const isEndOfFile = byte === Byte.end || byte === 0;
      if (byte === Byte.interrupt) throw new Interrupted();
      if (isEndOfFile && typed.length === 0) {
        terminal.unread(keys.subarray(index + 1));
        return undefined;
      }
      if (endsLine(byte)) {
        terminal.unread(await withLastLineWhole(terminal, keys.subarray(index + 1)));
        echo('\n');
        return Buffer.from(typed);
      }
      const kept = lengthAfterErasing(typed, byte);
      if (kept !== undefined) {
        const erased = decodeBytes(Buffer.from(typed.splice(kept)));
        echo('\b \b'.repeat(database.encoding.width(erased)));
      } else if (!isEndOfFile && byte !== Byte.suspend) {
        typed.push(byte);
        echo(Uint8Array.of(byte));
      }
    }
  }
  return undefined;
}

/** The terminal edits lines itself once it is given back, and would cut one that is still being pasted. */
async function withLastLineWhole(terminal: Context['terminal'], ahead: Buffer): Promise<Buffer> {
  const chunks = [ahead];
  let last = ahead.at(-1);
  while (last !== undefined && !endsLine(last)) {
    const more = await terminal.read(PASTE_PAUSE_MILLISECONDS);
    if (more) chunks.push(more);
    last = more?.at(-1);
  }
  return Buffer.concat(chunks);
}

function endsLine(byte: number): boolean {
  return byte === Byte.newline || byte === Byte.return;
}

/** `undefined` if the key erases nothing. */
function lengthAfterErasing(typed: readonly number[], key: number): number | undefined {
  if (key === Byte.kill) return 0;
  if (key === Byte.delete || key === Byte.backspace) return Math.max(0, typed.findLastIndex(startsCharacter));
  if (key !== Byte.eraseWord) return undefined;
  const wordEnd = typed.findLastIndex((byte) => byte !== SPACE);
  return typed.lastIndexOf(SPACE, wordEnd) + 1;
}

function startsCharacter(byte: number): boolean {
  return (byte & 0xc0) !== 0x80;
}
