import type { Shell } from '../../core/api/index.ts';
import { fail, Failure } from '../../core/errors.ts';
import { decodeBytes } from '../../core/text/bytes.ts';
import { explain } from '../../core/text/explain.ts';
import { DraftFile } from './draft-file.ts';
import { regularFileAt } from './file-operations.ts';

type Context = Pick<Shell, 'database' | 'system' | 'output'>;

export interface FileExport {
  /** The file, as the user named it. */
  readonly name: string;
  /** Runs in a transaction, and must write and close `path`. */
  readonly write: (path: string) => Promise<void>;
  /** Reports that the file cannot be opened, if `NAME: reason` will not do. */
  readonly refuse?: (error: unknown) => never;
}

/**
 * Writes a file from a transaction, so that either both take effect or neither does. The content is on disk before the
 * commit, and replaces the file after it. A device or a pipe has nothing to replace, and is written directly.
 */
export async function exportToFile(context: Context, request: FileExport): Promise<void> {
  const { database, system } = context;
  const { name, write, refuse = (error) => fail(`${name}: ${explain(error)}`) } = request;
  let draft: DraftFile | undefined;
  try {
    const target = regularFileAt(decodeBytes(system.locate(name)));
    const temporaryDirectory = decodeBytes(system.locate(system.env.TMPDIR || '/tmp'));
    if (target !== undefined) draft = await DraftFile.create(target, temporaryDirectory);
  } catch (error) {
    refuse(error);
  }
  if (!draft) return database.atomically(() => write(name));
  try {
    await writeAndCommit(context, request, draft);
    publish(draft, name);
  } finally {
    draft.close();
  }
}

async function writeAndCommit(
  { database, output }: Context,
  { name, write }: FileExport,
  draft: DraftFile,
): Promise<void> {
  let isCommitting = false;
  try {
    await database.atomically(async () => {
      await write(draft.path);
      await draft.seal().catch((error: unknown) => fail(`${name}: ${explain(error)}`));
      isCommitting = true;
    });
  } catch (error) {
    const mayHaveCommitted = isCommitting && !isRefusal(database, error);
    if (mayHaveCommitted) output.warn(`the commit may have taken effect, so the export is kept in "${draft.path}"`);
    else draft.delete();
    // The user knows the file by its own name.
    if (error instanceof Failure) error.message = error.message.replaceAll(draft.path, () => name);
    throw error;
  }
}

/** Only an error that the session survives is sure to have rolled the transaction back. */
function isRefusal(database: Context['database'], error: unknown): boolean {
  if (!database.isServerError(error)) return false;
  const severity = error.fields.V ?? error.fields.S;
  return severity === 'ERROR';
}

function publish(draft: DraftFile, name: string): void {
  try {
    draft.publish();
  } catch (error) {
    fail(`could not replace "${name}": ${explain(error)}`, {
      detail: `The transaction has committed, and the export is kept in "${draft.path}".`,
    });
  }
}
