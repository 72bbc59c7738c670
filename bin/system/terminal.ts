import fs from 'node:fs';
import type * as Tty from 'node:tty';

/** `node:tty` is loaded only for a character device, which spares scripts its start-up cost. */
export function loadTty(): typeof Tty {
  return process.getBuiltinModule('node:tty');
}

export function isTerminal(fd: number): boolean {
  try {
    return fs.fstatSync(fd).isCharacterDevice() && loadTty().isatty(fd);
  } catch {
    return false;
  }
}

/** Returns a terminal's current size. A dimension that the terminal does not report is 0. */
export function terminalSize(fd: number): { columns: number; rows: number } {
  // A stream reads the size once, when it is made. Standard descriptors survive its closing.
  const stream = new (loadTty().WriteStream)(fd);
  const { columns = 0, rows = 0 } = stream;
  stream.destroy();
  return { columns, rows };
}

/** Makes the terminal pass on each key as it is typed, without echo or signals. Returns a function that undoes this. */
export function enterRawMode(fd: number): () => void {
  // Failures come as events, and mean that the terminal has gone, which the next read will tell.
  const stream = new (loadTty().ReadStream)(fd).on('error', () => {}).setRawMode(true);
  return () => {
    stream.setRawMode(false).destroy();
  };
}

/** Converts the returns in keys that were typed in raw mode to newlines, as the terminal normally does. */
export function asTyped(keys: Buffer): Buffer {
  return Buffer.from(keys.toString('latin1').replace(/\r\n?/g, '\n'), 'latin1');
}
