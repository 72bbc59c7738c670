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

/** The size of a terminal now, with 0 for what it does not know. */
export function terminalSize(fd: number): { columns: number; rows: number } {
  // A stream reads the size once, when it is made. Standard descriptors survive its closing.
  const stream = new (loadTty().WriteStream)(fd);
  const { columns = 0, rows = 0 } = stream;
  stream.destroy();
  return { columns, rows };
}
