import fs from 'node:fs';

/** How gzip data starts, read as Latin-1. */
export const GZIP = '\x1f\x8b';

/** A pipe is never looked into, since that would use up its bytes. */
export function isGzipFile(path: fs.PathLike): boolean {
  if (!fs.statSync(path).isFile()) return false;
  const head = Buffer.alloc(GZIP.length);
  const fd = fs.openSync(path, 'r');
  try {
    fs.readSync(fd, head, 0, head.length, 0);
  } finally {
    fs.closeSync(fd);
  }
  return head.toString('latin1') === GZIP;
}
