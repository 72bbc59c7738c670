import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Shell } from 'tusq';
import { Problem } from '../problem.ts';

const CHUNK_SIZE = 64 * 1024;

/** A file that can be read from its start any number of times. */
export class Bytes {
  readonly size: number;
  /** How far the latest reading has come. */
  position = 0;
  private readonly fd: number;
  private readonly shell: Shell;

  constructor(fd: number, shell: Shell) {
    this.fd = fd;
    this.shell = shell;
    this.size = fs.fstatSync(fd).size;
  }

  async *chunks(): AsyncGenerator<Buffer> {
    for (let position = 0; position < this.size;) {
      await nextTurn();
      if (this.shell.interruption.requested) throw new Problem('canceled by user');
      const chunk = Buffer.allocUnsafeSlow(Math.min(CHUNK_SIZE, this.size - position));
      const length = fs.readSync(this.fd, chunk, 0, chunk.length, position);
      if (length === 0) throw new Problem('the file shrank while it was being read');
      this.position = position += length;
      yield chunk.subarray(0, length);
    }
  }

  close(): void {
    fs.closeSync(this.fd);
  }
}

/** A pipe can be read only once, so it is kept in a file that has no name. */
async function spool(chunks: AsyncIterable<Buffer>, { system }: Shell): Promise<number> {
  const name = path.join(system.env.TMPDIR || os.tmpdir(), `tusq-import-${randomUUID()}`);
  const fd = fs.openSync(name, 'wx+', 0o600);
  try {
    fs.unlinkSync(name);
    for await (const chunk of chunks) fs.writeFileSync(fd, chunk);
    return fd;
  } catch (error) {
    fs.closeSync(fd);
    throw error;
  }
}

/** `-` is standard input. */
export async function openBytes(name: string, shell: Shell): Promise<Bytes> {
  const { system } = shell;
  try {
    if (name === '-') return new Bytes(await spool(system.standardInput().bytes(), shell), shell);
    const file = system.openFile(name);
    try {
      if (file.isDirectory) throw new Problem('Is a directory');
      const isRegular = file.size !== undefined;
      return new Bytes(isRegular ? fs.openSync(system.locate(name), 'r') : await spool(file.bytes(), shell), shell);
    } finally {
      file.close();
    }
  } catch (error) {
    throw error instanceof Error && 'errno' in error ? new Problem(system.explain(error)) : error;
  }
}
