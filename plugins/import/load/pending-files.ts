import fs from 'node:fs';
import type { System } from 'tusq';
import { openDraft, type DraftFile } from 'tusq/internal';
import { fail } from 'tusq/kit';

/**
 * Files that go with a transaction. Each is written as a draft before the commit, so that a full disk undoes the load,
 * and gets its name after the commit, so that a load that fails leaves the earlier file as it was.
 */
export class PendingFiles {
  private readonly system: System;
  private readonly drafts = new Map<string, DraftFile>();

  constructor(system: System) {
    this.system = system;
  }

  /** Throws the system's error. */
  write(name: string, content: string | Buffer): void {
    const guarded = openDraft(this.system, name);
    // A pipe or a device can have no draft.
    if (!guarded) return fs.writeFileSync(this.system.locate(name), content);
    const { draft, guard } = guarded;
    this.drafts.set(name, draft);
    try {
      fs.writeFileSync(draft.fd, content);
      draft.seal();
    } finally {
      // If the process is ended from here on, the commit may have happened, so the draft is worth keeping.
      guard.release();
    }
  }

  publish(): void {
    for (const [name, draft] of this.drafts) {
      try {
        draft.publish();
      } catch (error) {
        const detail = `The rows were loaded. What was meant for the file is in ${draft.path}.`;
        fail(`${name}: ${this.system.explain(error)}`, { detail });
      } finally {
        draft.close();
      }
    }
  }

  discard(): void {
    for (const draft of this.drafts.values()) {
      draft.close();
      draft.delete();
    }
  }
}
