import fs from 'node:fs';
import { fail } from '../../core/errors.ts';
import { encodeText } from '../../core/text/bytes.ts';
import { regularFileAt } from './file-operations.ts';

const PRIVATE = 0o600;

/**
 * Replaces a small file in one step, so that it is whole at every moment. A link stays a link, and the file keeps its
 * owner, and its mode unless it is to be private. A new file is private. Throws the system's error.
 */
export function replaceFile(file: string, content: Buffer, { isPrivate = false } = {}): void {
  const old = fs.statSync(encodeText(file), { throwIfNoEntry: false });
  const target = regularFileAt(file) ?? fail('it is not a regular file');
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
