import { Interrupted } from '../../core/errors.ts';
import type { Needs } from '../system/parts.ts';
import { asTyped, enterRawMode, isTerminal } from '../system/terminal.ts';

/** Long enough to read what the terminal already holds. */
const FIRST_READ_MILLISECONDS = 20;
/** A paste arrives in pieces, and is assumed to be over after a pause this long. */
const PASTE_PAUSE_MILLISECONDS = 200;
const CONTROL_C = 0x03;

/** Removes and returns the keys that were typed or pasted and have not been read. A Ctrl-C among them interrupts. */
export async function takeTypedAhead(context: Needs<'host' | 'stdin' | 'interruption'>): Promise<Buffer> {
  const { host, stdin, interruption } = context;
  if (!isTerminal(host.stdin)) return Buffer.alloc(0);
  const chunks: Buffer[] = [];
  // Outside raw mode, the terminal holds back a line that has not been ended.
  const leaveRawMode = enterRawMode(host.stdin);
  try {
    let chunk = await stdin.bytes.read(FIRST_READ_MILLISECONDS);
    while (chunk?.length) {
      if (chunk.includes(CONTROL_C)) interruption.interrupt();
      chunks.push(chunk);
      chunk = await stdin.bytes.read(PASTE_PAUSE_MILLISECONDS);
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  } finally {
    leaveRawMode();
  }
  return asTyped(Buffer.concat(chunks));
}
