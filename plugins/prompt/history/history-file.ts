import fs from 'node:fs';
import { pauseFor } from 'tusq/internal';
import { decodeBytes, hasCode, replaceFile } from 'tusq/kit';
import { formatOf, libedit, type HistoryFormat } from './formats.ts';

const PRIVATE = 0o600;
/** The lock is held for one write. One that stays longer was left by a shell that was killed. */
const LOCK_MILLISECONDS = 2000;
const RETRY_MILLISECONDS = 5;

/** A history file that other shells may be using too. Its methods throw the system's errors. */
export class HistoryFile {
  constructor(private readonly path: Buffer) {}

  read(): string[] {
    if (!this.isRegular()) return [];
    const { format, lines } = this.load();
    return lines.map((line) => format.decode(line));
  }

  /** Each entry is written when it is entered, so that nothing depends on how the shell ends. */
  append(entry: string): void {
    if (fs.existsSync(this.path) && !this.isRegular()) return;
    this.whileLocked(() => {
      const fd = fs.openSync(this.path, 'a+', PRIVATE);
      try {
        const { size, mode, uid } = fs.fstatSync(fd);
        if ((mode & 0o777) !== PRIVATE && uid === process.geteuid?.()) fs.fchmodSync(fd, PRIVATE);
        const format = formatOf(readAt(fd, 0, libedit.header.length));
        const endsMidLine = size > 0 && readAt(fd, size - 1, 1) !== '\n';
        fs.appendFileSync(fd, `${endsMidLine ? '\n' : ''}${format.encode(entry)}\n`, 'latin1');
      } finally {
        fs.closeSync(fd);
      }
    });
  }

  /** Keeps the newest entries. */
  trim(count: number): void {
    if (!this.isRegular()) return;
    this.whileLocked(() => {
      const { format, lines } = this.load();
      if (lines.length <= count) return;
      const kept = lines.slice(lines.length - count).map((line) => `${line}\n`);
      const content = Buffer.from(format.header + kept.join(''), 'latin1');
      replaceFile(decodeBytes(this.path), content, { isPrivate: true });
    });
  }

  private isRegular(): boolean {
    return fs.statSync(this.path, { throwIfNoEntry: false })?.isFile() ?? false;
  }

  private load(): { format: HistoryFormat; lines: string[] } {
    const content = fs.readFileSync(this.path, 'latin1');
    const format = formatOf(content);
    return { format, lines: content.slice(format.header.length).split('\n').filter(Boolean) };
  }

  /** It stands next to the file itself, which the path may be a link to. */
  private lockPath(): Buffer {
    const target = fs.existsSync(this.path) ? fs.realpathSync.native(this.path, 'buffer') : this.path;
    return Buffer.concat([target, Buffer.from('.lock')]);
  }

  /** Without the lock, an entry that one shell appends while another trims would be lost. */
  private whileLocked(work: () => void): void {
    const lock = this.lockPath();
    const isHeld = acquire(lock);
    try {
      work();
    } finally {
      if (isHeld) fs.rmSync(lock, { force: true });
    }
  }
}

/** False where no lock can be made, in which case nobody can replace the file either. */
function acquire(lock: Buffer): boolean {
  for (let waited = 0; waited < LOCK_MILLISECONDS; waited += RETRY_MILLISECONDS) {
    try {
      fs.writeFileSync(lock, '', { flag: 'wx', mode: PRIVATE });
      return true;
    } catch (error) {
      if (!hasCode(error, 'EEXIST')) return false;
      pauseFor(RETRY_MILLISECONDS);
    }
  }
  // The lock is stale, so take it over.
  return true;
}

function readAt(fd: number, position: number, length: number): string {
  const bytes = Buffer.alloc(length);
  const size = fs.readSync(fd, bytes, 0, length, position);
  return bytes.toString('latin1', 0, size);
}
