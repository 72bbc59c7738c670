import fs from 'node:fs';
import path from 'node:path';
import type { Shell } from 'tusq';

/** Where the package that is installed under each name was packed from. */
export type Origins = Record<string, { spec: string; tarball: string }>;

/** The part of the registry's folder that installing changes. */
const ENTRIES = ['package.json', 'package-lock.json', 'node_modules', 'origins.json', 'tarballs'];

export function readOrigins(folder: string): Origins {
  const file = path.join(folder, 'origins.json');
  return fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, 'utf8')) as Origins) : {};
}

/** Notes or forgets an origin, and drops the tarball that it had. */
export function setOrigin(folder: string, packageName: string, origin: Origins[string] | undefined): void {
  const { [packageName]: previous, ...others } = readOrigins(folder);
  if (previous && previous.tarball !== origin?.tarball) fs.rmSync(path.join(folder, previous.tarball), { force: true });
  // A git URL may hold a token.
  fs.writeFileSync(path.join(folder, 'origins.json'), JSON.stringify({ ...others, [packageName]: origin }), {
    mode: 0o600,
  });
}

function isRunning(processId: number): boolean {
  try {
    return processId > 0 && process.kill(processId, 0);
  } catch {
    return false;
  }
}

/** Keeps other shells from changing the plugins meanwhile. Gives the function that lets them again. */
function lock({ registry, fail }: Shell): () => void {
  const file = path.join(registry.folder, 'lock');
  const holder = fs.existsSync(file) ? Number(fs.readFileSync(file, 'utf8')) : undefined;
  if (holder && isRunning(holder)) fail(`process ${holder} is changing the plugins; try again when it has finished`);
  fs.writeFileSync(file, String(process.pid), { flag: holder === undefined ? 'wx' : 'w' });
  return () => fs.rmSync(file);
}

function copyEntries(from: string, to: string): void {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of ENTRIES) {
    fs.rmSync(path.join(to, entry), { recursive: true, force: true });
    if (fs.existsSync(path.join(from, entry)))
      fs.cpSync(path.join(from, entry), path.join(to, entry), { recursive: true, verbatimSymlinks: true });
  }
}

/** Changes the installed plugins all or nothing. @oclif/plugin-plugins would answer a failed upgrade by uninstalling. */
export async function changePlugins(shell: Shell, change: () => Promise<void>): Promise<void> {
  const { folder } = shell.registry;
  // The backup has its name only while it is whole, so one that is found is from a change that was killed.
  const backup = path.join(folder, 'backup');
  const partial = `${backup}.partial`;
  const dropBackup = (): void => {
    fs.renameSync(backup, partial);
    fs.rmSync(partial, { recursive: true });
  };
  const restore = (): void => {
    copyEntries(backup, folder);
    dropBackup();
  };

  fs.mkdirSync(folder, { recursive: true });
  const unlock = lock(shell);
  try {
    if (fs.existsSync(backup)) {
      restore();
      await shell.registry.rescan();
    }
    copyEntries(folder, partial);
    fs.renameSync(partial, backup);
    try {
      await change();
    } catch (error) {
      restore();
      throw error;
    }
    dropBackup();
  } finally {
    unlock();
  }
}
