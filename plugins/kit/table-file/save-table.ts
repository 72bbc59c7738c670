import { once } from 'node:events';
import type { PrintOptions, Shell, Table, ValueTable, Writer } from '../../../core/api/index.ts';
import { Failure } from '../../../core/errors.ts';
import { BufferedWriter, WriteOrder } from '../../../core/output/writer.ts';
import { explain } from '../../../core/text/explain.ts';
import { withGuardedDraft } from '../guarded-draft.ts';
import { layoutForFile, type FileLayout } from './file-name.ts';

const GZIP_CHUNK_SIZE = 256 * 1024;

/** Undoes what the user has set for reading at a terminal, which would spoil a file. */
const FOR_A_FILE: Partial<PrintOptions> = {
  border: 1,
  csvFieldSeparator: ',',
  displayFalse: undefined,
  displayTrue: undefined,
  expanded: 'off',
  footer: true,
  nullText: '',
  numericLocale: false,
  tableAttributes: undefined,
  title: undefined,
  tuplesOnly: false,
};

type Write = (out: Writer) => Promise<void>;

/** Opens a file for `write`, through gzip if the layout calls for that, and closes it. */
export async function writeFile(
  { output }: Pick<Shell, 'output'>,
  path: string,
  layout: FileLayout,
  write: Write,
): Promise<void> {
  const out = output.openFile(path);
  try {
    await (layout.isGzip ? writeGzipped(out, write) : write(out));
  } finally {
    await out.close();
  }
}

/** Compresses what `write` writes, on another thread. After a failure the stream is visibly cut short. */
async function writeGzipped(out: Writer, write: Write): Promise<void> {
  const gzip = process.getBuiltinModule('node:zlib').createGzip({ chunkSize: GZIP_CHUNK_SIZE });
  gzip.on('data', (chunk: Buffer) => out.write(chunk));
  const sink = {
    // The bytes are copied, because the writer reuses them.
    write: (bytes: Uint8Array, length: number) => gzip.write(Buffer.from(bytes.subarray(0, length))),
    async drain(): Promise<void> {
      if (gzip.writableNeedDrain) await once(gzip, 'drain');
      await out.drain();
    },
  };
  const order = new WriteOrder();
  try {
    await write(new BufferedWriter('gzip', sink, order));
    order.flush();
    await once(gzip.end(), 'end');
  } finally {
    gzip.destroy();
  }
}

/**
 * Writes a table to a file as `tusq export` does: in the format that the name implies, whatever the print settings.
 * After a failure the file is as it was. Nothing is sent to the server, and `~` is not expanded.
 */
export async function saveTable(
  shell: Pick<Shell, 'output' | 'database' | 'printing' | 'system'>,
  table: Table | ValueTable,
  file: string,
): Promise<void> {
  const layout = layoutForFile(shell.printing, file);
  const named = { ...table, name: table.name ?? layout.stem };
  const print = (out: Writer): Promise<void> => shell.printing.print(named, { ...FOR_A_FILE, ...layout.options }, out);
  await withGuardedDraft(shell.system, { name: file }, async (guarded) => {
    if (!guarded) return writeFile(shell, file, layout, print);
    try {
      await writeFile(shell, guarded.draft.path, layout, print);
      guarded.draft.seal();
      guarded.draft.publish();
    } catch (error) {
      throw error instanceof Failure ? error : new Failure(`${file}: ${explain(error)}`);
    }
  });
}
