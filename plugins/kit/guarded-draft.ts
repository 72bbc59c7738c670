// A draft for content that takes long to write, so that the process may be ended meanwhile.
import fs from 'node:fs';
import path from 'node:path';
import type { System } from '../../core/api/index.ts';
import { fail, Failure } from '../../core/errors.ts';
import { decodeBytes, encodeText } from '../../core/text/bytes.ts';
import { explain } from '../../core/text/explain.ts';
import { platform } from '../../platform/index.ts';
import { DraftFile, draftPathIn } from './draft-file.ts';
import { isWritable, regularFileAt } from './file-operations.ts';

export type GuardedDraft = { readonly draft: DraftFile; readonly guard: DraftGuard };

const FATAL_SIGNALS = ['SIGHUP', 'SIGTERM', 'SIGQUIT'] as const;

/** Deletes an unfinished file if the process is ended. */
class DraftGuard {
  isProtected = false;
  private readonly cancelDeletion: () => void;
  private postponedSignal: NodeJS.Signals | undefined;

  constructor(private readonly file: Buffer) {
    this.cancelDeletion = platform.files.deleteOnDeath(file);
    for (const signal of FATAL_SIGNALS) process.on(signal, this.onSignal);
  }

  /** From now on the file is never deleted, and one fatal signal waits for `release`. */
  protect(): void {
    this.isProtected = true;
    this.cancelDeletion();
  }

  /** Stops watching, and obeys the signal that was made to wait. */
  release(): void {
    this.cancelDeletion();
    for (const signal of FATAL_SIGNALS) process.off(signal, this.onSignal);
    if (this.postponedSignal) process.kill(process.pid, this.postponedSignal);
  }

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    // Another listener decides what the signal means. Under nohup, it means nothing.
    if (process.listenerCount(signal) > 1) return;
    const canWait = this.isProtected && this.postponedSignal === undefined;
    this.postponedSignal = signal;
    if (canWait) return;
    if (!this.isProtected) fs.rmSync(this.file, { force: true });
    this.release();
  };
}

/**
 * Passes `work` a draft of the file `name`, or `undefined` if that is not a regular file. If `work` throws, the draft
 * is deleted, unless it is protected. `refuse` throws the error to show if the draft cannot be created.
 */
export async function withGuardedDraft(
  system: System,
  { name, refuse }: { name: string; refuse?: (error: unknown) => never },
  work: (guarded: GuardedDraft | undefined) => Promise<void>,
): Promise<void> {
  let guarded: GuardedDraft | undefined;
  try {
    guarded = openDraft(system, name);
  } catch (error) {
    refuse?.(error);
    fail(`${name}: ${explain(error)}`);
  }
  if (!guarded) return work(undefined);

  const { draft, guard } = guarded;
  try {
    await work(guarded);
  } catch (error) {
    if (!guard.isProtected) draft.delete();
    // The user knows a file by its own name, and not by its draft's.
    if (error instanceof Failure) error.message = error.message.replaceAll(draft.path, () => name);
    throw error;
  } finally {
    draft.close();
    guard.release();
  }
}

/** Returns `undefined` if `name` is not a regular file. The caller closes the draft and releases the guard. */
export function openDraft(system: System, name: string): GuardedDraft | undefined {
  const target = regularFileAt(decodeBytes(system.locate(name)));
  if (target === undefined) return undefined;
  let folder = path.dirname(target);
  if (fs.existsSync(encodeText(target))) {
    fs.accessSync(encodeText(target), fs.constants.W_OK);
    // The user may be allowed to write the file, but not its folder.
    if (!isWritable(folder)) folder = decodeBytes(system.locate(platform.folders.temporary(system.env)));
  }
  const draftPath = draftPathIn(folder);
  const guard = new DraftGuard(encodeText(draftPath));
  try {
    return { draft: new DraftFile(target, draftPath), guard };
  } catch (error) {
    guard.release();
    throw error;
  }
}
