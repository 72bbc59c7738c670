import fs from 'node:fs';
import { decodeBytes, encodeText } from '../../core/text/bytes.ts';

const PRIVATE = 0o600;

/**
 * Replaces a small file in one step, so that it is whole at every moment. A link stays a link, and the file keeps its
 * owner, and its mode unless it is to be private. A new file is private. Throws the system's error.
 */
export function replaceFile(file: string, content: Buffer, { isPrivate = false } = {}): void {
  const old = fs.statSync(encodeText(file), { throwIfNoEntry: false });
  const target = old ? decodeBytes(fs.realpathSync.native(encodeText(file), 'buffer')) : file;
  const draft = encodeText(`${target}.${process.pid}.tmp`);
  try {
    fs.writeFileSync(draft, content, { mode: PRIVATE, flag: 'wx', flush: true });
    if (old && old.uid !== process.geteuid?.()) fs.chownSync(draft, old.uid, old.gid);
    if (old && !isPrivate) fs.chmodSync(draft, old.mode);
    fs.renameSync(draft, encodeText(target));
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
