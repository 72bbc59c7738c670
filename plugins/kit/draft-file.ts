import fs from 'node:fs';
import path from 'node:path';
import { encodeText } from '../../core/text/bytes.ts';
import { hasCode } from '../../core/text/explain.ts';
import { DraftGuard } from './draft-guard.ts';
import { overwrite, syncFolder } from './file-operations.ts';

const PERMISSION_BITS = 0o7777;

function isWritable(folder: string): boolean {
  try {
    fs.accessSync(encodeText(folder), fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The next content of a regular file, kept under another name until it is published. */
export class DraftFile {
  readonly path: string;
  private readonly target: string;
  private readonly fd: number;
  private readonly guard: DraftGuard;
  private canRename: boolean;

  /** The draft stands beside `target`, or in `temporaryDirectory` if only the file itself may be written. */
  static async create(target: string, temporaryDirectory: string): Promise<DraftFile> {
    const exists = fs.existsSync(encodeText(target));
    if (exists) fs.accessSync(encodeText(target), fs.constants.W_OK);
    const isBeside = !exists || isWritable(path.dirname(target));
    const folder = isBeside ? path.dirname(target) : temporaryDirectory;
    // The target's own name is left out, since it may be as long as a name can be.
    const draft = path.join(folder, `tusq-${process.pid}-${Math.random().toString(36).slice(2)}.partial`);
    const guard = await DraftGuard.watch(encodeText(draft));
    try {
      const fd = fs.openSync(encodeText(draft), 'wx+', exists ? 0o600 : 0o666);
      return new DraftFile(draft, target, fd, guard);
    } catch (error) {
      guard.release();
      throw error;
    }
  }

  private constructor(draft: string, target: string, fd: number, guard: DraftGuard) {
    this.path = draft;
    this.target = target;
    this.fd = fd;
    this.guard = guard;
    this.canRename = path.dirname(draft) === path.dirname(target);
  }

  /** Puts the draft on disk. From here on it may be the only copy of its rows, so no signal deletes it. */
  async seal(): Promise<void> {
    const old = fs.statSync(encodeText(this.target), { throwIfNoEntry: false });
    // A rename would leave the file's other hard links with the old content.
    if (old && this.canRename) this.canRename = old.nlink === 1 && this.takeOwnerAndMode(old);
    await new Promise<void>((resolve, reject) => fs.fsync(this.fd, (error) => (error ? reject(error) : resolve())));
    this.guard.protect();
  }

  publish(): void {
    if (this.canRename && this.rename()) return syncFolder(path.dirname(this.target));
    overwrite(this.target, this.fd);
    this.delete();
  }

  delete(): void {
    fs.rmSync(encodeText(this.path), { force: true });
  }

  close(): void {
    fs.closeSync(this.fd);
    this.guard.release();
  }

  /** Only root may give a file away, so this can fail. */
  private takeOwnerAndMode({ uid, gid, mode }: fs.Stats): boolean {
    try {
      // In this order, because a change of owner clears the set-id bits.
      fs.fchownSync(this.fd, uid, gid);
      fs.fchmodSync(this.fd, mode & PERMISSION_BITS);
      return true;
    } catch {
      return false;
    }
  }

  private rename(): boolean {
    try {
      fs.renameSync(encodeText(this.path), encodeText(this.target));
      return true;
    } catch (error) {
      // The file is a mount point, as one that is handed to a container is.
      if (hasCode(error, 'EBUSY')) return false;
      throw error;
    }
  }
}
