import fs from 'node:fs';
import type { System } from '../../core/api/index.ts';

/** Keeps what can be read only once, such as a pipe, in a private file that has no name. Gives its descriptor. */
export async function spool(chunks: AsyncIterable<Buffer>, system: Pick<System, 'env'>): Promise<number> {
  const { tmpdir } = await import('node:os');
  const folder = fs.mkdtempSync(`${system.env.TMPDIR || tmpdir()}/tusq-`);
  let fd: number;
  try {
    fd = fs.openSync(`${folder}/spool`, 'wx+', 0o600);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  try {
    for await (const chunk of chunks) fs.writeFileSync(fd, chunk);
    return fd;
  } catch (error) {
    fs.closeSync(fd);
    throw error;
  }
}
