import type { Database, Shell } from '../../core/api/index.ts';
import { fail } from '../../core/errors.ts';
import { afterPolling } from '../../core/interruption.ts';
import { explain } from '../../core/text/explain.ts';
import { withGuardedDraft, type GuardedDraft } from './guarded-draft.ts';

/** The members of the shell that {@link exportToFile} needs. */
type Context = Pick<Shell, 'database' | 'system' | 'output'>;

/** Says what {@link exportToFile} writes, and where. */
export interface FileExport {
  /** The file's path, as the user gave it. */
  readonly name: string;
  /** Writes the content to `path`, which may be a temporary file, and closes it. It is called in a transaction. */
  readonly write: (path: string) => Promise<void>;
  /** Throws the error to show if the file cannot be opened. The default message is `NAME: reason`. */
  readonly refuse?: (error: unknown) => never;
}

/**
 * Writes a file from a transaction, so that either both take effect or neither does. The content is on disk before the
 * commit, and replaces the file after the commit. A device or a pipe has nothing to replace, and is written directly.
 */
export function exportToFile({ database, system, output }: Context, request: FileExport): Promise<void> {
  const { name, write } = request;
  return withGuardedDraft(system, request, async (guarded) => {
    if (!guarded) return database.atomically(() => write(name));
    const { draft, guard } = guarded;
    try {
      await database.atomically(() => prepareCommit(request, guarded));
    } catch (error) {
      const mayHaveCommitted = guard.isProtected && !isRefusal(database, error);
      if (mayHaveCommitted) output.warn(`the commit may have taken effect, so the export is kept in "${draft.path}"`);
      else draft.delete();
      throw error;
    }
    try {
      draft.publish();
    } catch (error) {
      const detail = `The transaction has committed, and the export is kept in "${draft.path}".`;
      fail(`could not replace "${name}": ${explain(error)}`, { detail });
    }
  });
}

async function prepareCommit({ name, write }: FileExport, { draft, guard }: GuardedDraft): Promise<void> {
  await write(draft.path);
  try {
    draft.seal();
  } catch (error) {
    fail(`${name}: ${explain(error)}`);
  }
  // A signal that came while the draft went to disk must still stop the commit.
  await afterPolling();
  // From here on the draft may be the only copy of its rows, so no signal deletes it.
  guard.protect();
}

/** Only an error that the session survives is sure to have rolled the transaction back. */
function isRefusal(database: Database, error: unknown): boolean {
  return database.isServerError(error) && (error.fields.V ?? error.fields.S) === 'ERROR';
}
