import fs from 'node:fs';
import type { UnavailablePlugin } from '../api/index.ts';
import { readJson } from '../json-file.ts';
import { BUILT_IN_INDEX } from './built-in.ts';
import type { IndexedPlugin } from './plugin-index.ts';

/** What inspecting a package found. */
export type Finding = IndexedPlugin | UnavailablePlugin;

/** The state of some files, by path. */
export type Stamps = Readonly<Record<string, string>>;

/** The index of the user's plugins. It is a cache, which holds for as long as its stamps do. */
export interface InstalledIndex {
  readonly node: string;
  readonly stamps: Stamps;
  readonly findings: readonly Finding[];
}

export const indexFile = (folder: string): string => `${folder}/index.json`;

/** The list that @oclif/plugin-plugins keeps. */
export const listFile = (folder: string): string => `${folder}/package.json`;

export function stampOf(file: string): string {
  try {
    const { ctimeMs, size } = fs.statSync(file);
    return `${ctimeMs}:${size}`;
  } catch {
    return 'missing';
  }
}

/** The plugins in `folder`. While none changes, this costs one small file and a few `stat` calls. */
export async function installedPlugins(folder: string, root: string): Promise<readonly Finding[]> {
  if (!fs.existsSync(listFile(folder))) return [];
  const index = readJson<InstalledIndex>(indexFile(folder));
  const isCurrent =
    index?.node === process.version &&
    // Another copy of tusq may have made it, or the folder may have been copied.
    [`${root}/${BUILT_IN_INDEX}`, listFile(folder)].every((file) => file in index.stamps) &&
    Object.entries(index.stamps).every(([file, stamp]) => stampOf(file) === stamp);
  return isCurrent ? index.findings : (await import('./refresh.ts')).refreshIndex(folder, root);
}
