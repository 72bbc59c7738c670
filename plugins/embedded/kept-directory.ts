import fs from 'node:fs';
import path from 'node:path';
import { EmbeddedError } from './embedded-error.ts';

/** A kept directory holds this file, and the cluster in `data`. */
const MARKER = 'tusq-embedded.json';
const LAYOUT = { format: 1, postgres: 18 };
const DRAFT = /^data\.draft-(\d+)$/;

/** Makes `directory` ours if it is new or empty, and refuses it if it holds anything but our kind of database. */
export function claimDirectory(directory: string): void {
  if (fs.statSync(directory, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new EmbeddedError(`"${directory}" is not a directory`);
  }
  fs.mkdirSync(directory, { recursive: true, mode: 0o700 });
  const marker = path.join(directory, MARKER);
  const entries = fs.readdirSync(directory).filter((name) => name !== 'lost+found');
  if (entries.length > 0 && !entries.includes(MARKER)) {
    throw new EmbeddedError(`"${directory}" holds something other than an embedded database`, {
      hint: 'Name a new or empty directory, or one that --embedded made.',
    });
  }
  // It is empty if another shell is writing it just now, with the same content.
  const text = entries.length === 0 ? '' : fs.readFileSync(marker, 'utf8');
  if (text === '') return fs.writeFileSync(marker, `${JSON.stringify(LAYOUT)}\n`);
  const { format, postgres } = parsed(text);
  if (format !== LAYOUT.format || postgres !== LAYOUT.postgres) {
    throw new EmbeddedError(`the embedded database in "${directory}" is not of a format that this tusq can open`, {
      detail: `${MARKER} should say ${JSON.stringify(LAYOUT)}.`,
    });
  }
}

function parsed(text: string): Partial<typeof LAYOUT> {
  try {
    return (JSON.parse(text) as Partial<typeof LAYOUT> | null) ?? {};
  } catch {
    return {};
  }
}

/** The cluster is made under another name and then renamed, so that `data` is never half made. */
export async function ensureCluster(directory: string, create: (draft: string) => Promise<void>): Promise<string> {
  const data = path.join(directory, 'data');
  for (const name of fs.readdirSync(directory)) {
    const owner = DRAFT.exec(name)?.[1];
    if (owner && !isRunning(Number(owner)))
      fs.rmSync(path.join(directory, name), { recursive: true, force: true, maxRetries: 5 });
  }
  if (fs.existsSync(data)) return data;
  const draft = `${data}.draft-${process.pid}`;
  try {
    await create(draft);
    fs.renameSync(draft, data);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    // Another shell may have been quicker.
    if (!fs.existsSync(data)) throw error;
  }
  return data;
}

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
