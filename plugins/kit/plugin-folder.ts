import fs from 'node:fs';
import path from 'node:path';
import { fail } from '../../core/errors.ts';
import { withLock } from './plugin-lock.ts';

/** The part of the folder that installing changes. */
const ENTRIES = ['package.json', 'package-lock.json', 'node_modules', 'origins.json', 'tarballs'];

/** The backup has this name only while it is whole and a change is unfinished. */
export const backupIn = (folder: string): string => `${folder}/backup`;
const partialBackupIn = (folder: string): string => `${folder}/backup.partial`;

const remove = (file: string): void => fs.rmSync(file, { recursive: true, force: true, maxRetries: 3 });

/** Returns false for a link, which it copies itself. On Windows it makes a junction, which needs no privilege. */
function copyIfLink(source: string, target: string): boolean {
  if (!fs.lstatSync(source).isSymbolicLink()) return true;
  fs.symlinkSync(fs.readlinkSync(source), target, 'junction');
  return false;
}

function copyEntries(from: string, to: string): void {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of ENTRIES) {
    const source = path.join(from, entry);
    const target = path.join(to, entry);
    remove(target);
    if (fs.existsSync(source)) fs.cpSync(source, target, { recursive: true, filter: copyIfLink });
  }
}

function makeBackup(folder: string): void {
  const partial = partialBackupIn(folder);
  try {
    copyEntries(folder, partial);
    fs.renameSync(partial, backupIn(folder));
  } finally {
    remove(partial);
  }
}

/** The rename is the moment at which a change, or its undoing, is final. */
function dropBackup(folder: string): void {
  const partial = partialBackupIn(folder);
  remove(partial);
  fs.renameSync(backupIn(folder), partial);
  remove(partial);
}

/** The backup is copied, not moved, so that this can itself be interrupted and done again. */
function restoreAnyBackup(folder: string): void {
  if (!fs.existsSync(backupIn(folder))) return;
  copyEntries(backupIn(folder), folder);
  dropBackup(folder);
}

/** Undoes a change whose process has died. Returns the id of the process if it is still at work. */
export async function undoInterruptedChange(folder: string): Promise<number | undefined> {
  const { holder } = await withLock(folder, 'undo', () => restoreAnyBackup(folder));
  return holder;
}

/** Changes the folder of installed plugins all or nothing, and one process at a time. */
export async function changePluginFolder<Result>(folder: string, change: () => Promise<Result>): Promise<Result> {
  const outcome = await withLock(folder, 'change', async () => {
    restoreAnyBackup(folder);
    makeBackup(folder);
    try {
      const result = await change();
      dropBackup(folder);
      return result;
    } finally {
      // The backup is still there only if the change has failed.
      restoreAnyBackup(folder);
    }
  });
  if (outcome.holder === undefined) return outcome.result;
  return fail(`process ${outcome.holder} is changing the plugins; try again when it has finished`);
}
