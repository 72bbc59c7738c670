import fs from 'node:fs';
import path from 'node:path';
import { decodeBytes, encodeText } from '../../core/text/bytes.ts';
import { platform } from '../../platform/index.ts';

const COPY_BUFFER_SIZE = 1 << 20;

/**
 * Returns the file that `name` leads to through symbolic links, which need not exist yet.
 * Returns `undefined` for what cannot be replaced: a device, a pipe, a folder or an open descriptor.
 */
export function regularFileAt(name: string): string | undefined {
  if (name === '' || name.endsWith('/') || name.endsWith(path.sep)) return undefined;
  // This also throws on a circle of links, so the recursion below ends.
  const stats = fs.statSync(encodeText(name), { throwIfNoEntry: false });
  if (stats && !stats.isFile()) return undefined;

  const folder = resolveFolder(path.dirname(name));
  const file = `${folder.replace(/\/$/, '')}/${path.basename(name)}`;
  if (platform.files.isMadeUp(file)) return undefined;
  const isLink = fs.lstatSync(encodeText(file), { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink) return file;
  const target = decodeBytes(fs.readlinkSync(encodeText(file), 'buffer'));
  return regularFileAt(path.isAbsolute(target) ? target : `${folder}/${target}`);
}

/** Resolves the links in a folder's name, unless the result would lead through a folder that is closed to us. */
function resolveFolder(folder: string): string {
  try {
    const resolved = fs.realpathSync.native(encodeText(folder), 'buffer');
    fs.accessSync(resolved);
    return decodeBytes(resolved);
  } catch {
    // If the folder is missing, creating a file in it reports that.
    return folder;
  }
}

export function isWritable(file: string): boolean {
  try {
    fs.accessSync(encodeText(file), fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const buffer = Buffer.allocUnsafe(COPY_BUFFER_SIZE);
  let position = start;
  while (position < end) {
    const length = fs.readSync(from, buffer, 0, Math.min(buffer.length, end - position), position);
    if (length === 0) throw new Error('the file became shorter while it was copied');
    position += fs.writeSync(to, buffer, 0, length, position);
  }
}

/** Gives `file` the content of the descriptor `source`, and leaves it the same file in every other way. */
export function overwrite(file: string, source: number): void {
  const target = fs.openSync(encodeText(file), fs.constants.O_WRONLY);
  try {
    const oldSize = fs.fstatSync(target).size;
    const newSize = fs.fstatSync(source).size;
    // The part that needs new space goes first, so that a full disk is met while the old content is whole.
    try {
      copyRange(source, target, oldSize, newSize);
    } catch (error) {
      fs.ftruncateSync(target, oldSize);
      throw error;
    }
    copyRange(source, target, 0, Math.min(oldSize, newSize));
    fs.ftruncateSync(target, newSize);
    fs.fsyncSync(target);
  } finally {
    fs.closeSync(target);
  }
}

/** Makes a rename in `folder` outlast a power cut, where the folder can be read and its file system has the means. */
export function syncFolder(folder: string): void {
  let fd: number | undefined;
  try {
    fd = fs.openSync(encodeText(folder), 'r');
    fs.fsyncSync(fd);
  } catch {
    // The rename has happened all the same.
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}
