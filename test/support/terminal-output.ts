import fs from 'node:fs';
import { StringDecoder } from 'node:string_decoder';

/**
 * Gives `take` all that is written to a node-pty terminal, before the terminal reports the program's exit.
 *
 * `onData` alone can lose the end. Node takes a short read from a terminal that has hung up for the end of the file,
 * though more may be waiting, and node-pty stops reading 200 ms after the exit. Both then destroy the socket.
 */
export function onAllOutput(child, take: (text: string) => void) {
  // One decoder sees all the bytes, because the socket may stop in the middle of a character.
  const decoder = new StringDecoder('utf8');
  const takeBytes = (bytes: Buffer) => take(decoder.write(bytes));
  const socket = child._socket;
  socket.setEncoding('latin1');
  child.onData((data) => takeBytes(Buffer.from(data, 'latin1')));

  const destroy = socket.destroy.bind(socket);
  socket.destroy = (error) => {
    if (!socket.destroyed) drain(child.fd, takeBytes);
    return destroy(error);
  };
}

function drain(descriptor: number, take: (bytes: Buffer) => void) {
  const buffer = Buffer.alloc(4096);
  for (;;) {
    const length = readWaiting(descriptor, buffer);
    if (length === 0) return;
    take(buffer.subarray(0, length));
  }
}

/** An empty terminal answers EIO once it has hung up, and EAGAIN while some process still holds it. */
function readWaiting(descriptor: number, buffer: Buffer) {
  try {
    return fs.readSync(descriptor, buffer);
  } catch (error) {
    if (error.code === 'EIO' || error.code === 'EAGAIN') return 0;
    throw error;
  }
}
