import type { Socket } from 'node:net';
import type { Link } from 'tusq';
import type { Wire } from './wire.ts';

type Stream = Pick<Link, 'listen' | 'write' | 'pause' | 'resume' | 'close'>;

/** Hands a wire that has logged in over to the shell. */
export function streamOf(wire: Wire): Stream {
  const { socket } = wire;
  socket.pause();
  outliveFailedWrites(socket);
  return {
    listen(listener) {
      const end = (): void => listener.end();
      if (wire.unread.length > 0) listener.data(wire.unread);
      wire.receive((chunk) => listener.data(chunk));
      socket.on('error', end).on('end', end).on('close', end).resume();
      if (socket.destroyed) end();
    },
    write(chunks, done) {
      if (chunks.length > 1) socket.cork();
      for (const [index, chunk] of chunks.entries())
        socket.write(chunk, index === chunks.length - 1 ? done : undefined);
      if (chunks.length > 1) socket.uncork();
    },
    pause() {
      socket.pause();
    },
    resume() {
      if (socket.isPaused()) socket.resume();
    },
    close() {
      socket.destroy();
    },
  };
}

/**
 * Node closes a socket when a write to it fails, and so drops what has yet to be read. That is the very part which says
 * why the server hung up. The failure is not lost: reading comes to the end of the connection too.
 */
function outliveFailedWrites(socket: Socket): void {
  const write = socket._write.bind(socket);
  const writeSeveral = socket._writev!.bind(socket);
  socket._write = (chunk: Buffer, encoding, done) => write(chunk, encoding, () => done());
  socket._writev = (chunks, done) => writeSeveral(chunks, () => done());
}
